/* Between a pidflo datum and the library's values. All raise their faults. */
#ifndef PIDFLO_PG_BASE_DATUM_H
#define PIDFLO_PG_BASE_DATUM_H

#include "pg/base/call.h"

#include "format/storage/order.h"
#include "format/storage/stored.h"
#include "format/tree/build.h"

/* The stored bytes, detoasted into the current memory context if need be. */
static inline Span datum_bytes(Datum datum)
{
    const struct varlena *value = (const struct varlena *)DatumGetPointer(datum);
    if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value))
        value = PG_DETOAST_DATUM_PACKED(datum);
    return (Span){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

/* The quick way in. With no arena, a ring's vertices are not read. */
void datum_summary(Arena *arena, Datum datum, Summary *summary);

/* The same, and whether it has a position. */
static inline bool datum_is_positioned(Arena *arena, Datum datum, Summary *summary)
{
    datum_summary(arena, datum, summary);
    return summary->place.shape.kind != SHAPE_NONE;
}

/* These two decode the whole tree. */
Element *datum_document(Arena *arena, Datum datum);
Location datum_primary(Arena *arena, Datum datum);

/* The first one's primary location, with the stricter of the two's usage rules. */
Location datum_joint_source(Arena *arena, Datum datum, Datum other);

/* PIDF-LO as UTF-8 that the database's encoding can hold. */
const char *document_text(Arena *arena, const Element *presence, bool indent);

/* NULL with a fault when the document cannot be stored; the second raises it. */
struct varlena *datum_try_store(Arena *arena, const Element *presence, Fault *fault);
Datum datum_store(Arena *arena, const Element *presence);

/* The document derived from `source` whose location is `place`. Quick for simple documents. */
Datum datum_with_place(Arena *arena, Datum source, const Place *place, bool keep_address);

/* The same with no address, for a place that also rests on `other`. */
Datum datum_with_joint_place(Arena *arena, Datum source, Datum other, const Place *place);

/* document_derive, then stored. */
Datum datum_derive(Arena *arena, const Location *source, const Derivation *derivation);

/* Gives the copy that detoasting made, or NULL: index support functions must free it. */
struct varlena *datum_key(Datum datum, StoredKey *key);

/* The order of the btree class. */
int datum_compare(Datum a, Datum b);

#endif
