#include "pg/base/datum.h"

#include "format/common/validation.h"
#include "format/tree/rules.h"
#include "format/xml/write.h"

#include "mb/pg_wchar.h"

void datum_summary(Arena *arena, Datum datum, Summary *summary)
{
    Fault fault;
    if (!stored_summary(arena, datum_bytes(datum), summary, &fault))
        raise_fault(&fault);
}

Element *datum_document(Arena *arena, Datum datum)
{
    Fault fault;
    Element *presence = stored_read(arena, datum_bytes(datum), &fault);
    if (presence == NULL)
        raise_fault(&fault);
    return presence;
}

Location datum_primary(Arena *arena, Datum datum)
{
    Location primary;
    document_primary(arena, datum_document(arena, datum), &primary);
    return primary;
}

Location datum_joint_source(Arena *arena, Datum datum, Datum other)
{
    Location first = datum_primary(arena, datum);
    Location second = datum_primary(arena, other);
    return location_with_stricter_rules(arena, &first, &second);
}

const char *document_text(Arena *arena, const Element *presence, bool indent)
{
    /* Character references hold in any encoding. */
    XmlStyle style = {.indent = indent, .ascii = GetDatabaseEncoding() != PG_UTF8};
    return xml_write(arena, presence, style).data;
}

/* References make the text longer, and cannot stand in a name. */
static bool fits_database_encoding(Arena *arena, const Element *presence, Fault *fault)
{
    if (GetDatabaseEncoding() == PG_UTF8)
        return true;
    if (!xml_fits_limits(arena, presence, (XmlStyle){.ascii = true}, fault))
        return false;
    return server_can_hold(document_text(arena, presence, false)) ||
           refuse(fault, RULE_ENCODING, 0, "an XML name has a character that encoding %s lacks",
                  GetDatabaseEncodingName());
}

struct varlena *datum_try_store(Arena *arena, const Element *presence, Fault *fault)
{
    Sink stored = {.arena = arena};
    if (!stored_write(&stored, presence, fault) || !fits_database_encoding(arena, presence, fault))
        return NULL;
    return bytea_from_span(sink_span(&stored));
}

Datum datum_store(Arena *arena, const Element *presence)
{
    Fault fault;
    struct varlena *value = datum_try_store(arena, presence, &fault);
    if (value == NULL)
        raise_fault(&fault);
    return PointerGetDatum(value);
}

Datum datum_with_place(Arena *arena, Datum source, const Place *place, bool keep_address)
{
    Fault fault;
    Sink stored = {.arena = arena};
    if (!stored_derive(&stored, datum_bytes(source), place, keep_address, &fault))
        raise_fault(&fault);
    return PointerGetDatum(bytea_from_span(sink_span(&stored)));
}

Datum datum_with_joint_place(Arena *arena, Datum source, Datum other, const Place *place)
{
    if (stored_differ_in_place_alone(datum_bytes(source), datum_bytes(other)))
        return datum_with_place(arena, source, place, false);
    Location joint = datum_joint_source(arena, source, other);
    return datum_derive(arena, &joint, &(Derivation){.place = place});
}

Datum datum_derive(Arena *arena, const Location *source, const Derivation *derivation)
{
    Fault fault;
    const Element *presence = document_derive(arena, source, derivation, &fault);
    if (presence == NULL)
        raise_fault(&fault);
    return datum_store(arena, presence);
}

struct varlena *datum_key(Datum datum, StoredKey *key)
{
    Fault fault;
    struct varlena *value = PG_DETOAST_DATUM_PACKED(datum);
    if (!stored_key(span_from_bytea(value), key, &fault))
        raise_fault(&fault);
    return PointerGetDatum(value) != datum ? value : NULL;
}

int datum_compare(Datum a, Datum b)
{
    StoredKey keys[2];
    struct varlena *copies[] = {datum_key(a, &keys[0]), datum_key(b, &keys[1])};
    int order = stored_key_compare(&keys[0], &keys[1]);
    for (int i = 0; i < 2; i++)
        if (copies[i] != NULL)
            pfree(copies[i]);
    return order;
}
