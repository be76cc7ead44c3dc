/* The several locations of one document. */
#include "pg/base/datum.h"

#include "format/parse/isolate.h"
#include "pg/base/row.h"

/* A minimal document is its one location. */
static Datum isolate(Datum loc, const Location *location)
{
    Span stored = datum_bytes(loc);
    if (stored_is_minimal(stored))
        return PointerGetDatum(bytea_from_span(stored));
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Fault fault;
    const Element *presence = document_isolate(arena, location, &fault);
    if (presence == NULL)
        raise_fault(&fault);
    Datum value = datum_store(arena, presence);
    arena_release(arena);
    return value;
}

SQL_FUNCTION(pidflo_locations)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Datum loc = PointerGetDatum(PG_GETARG_VARLENA_PP(0));
    Location *locations;
    int count = document_locations(arena, datum_document(arena, loc), &locations);

    rows_begin(fcinfo);
    for (int i = 0; i < count; i++) {
        Datum location = isolate(loc, &locations[i]);
        Row row = {0};
        row_add(&row, Int32GetDatum(i + 1));
        row_add_string(&row, element_name(locations[i].holder));
        row_add_string(&row, element_child_text(locations[i].holder, TAG_ID));
        row_add(&row, location);
        rows_put(fcinfo, &row);
        pfree(DatumGetPointer(location));
        arena_poll(arena);
    }
    return (Datum)0;
}

static Tag holder_argument(FunctionCallInfo fcinfo, int n)
{
    const char *name = string_argument(fcinfo, n);
    Tag holder = name != NULL ? tag_of_child(TAG_PRESENCE, name) : TAG_NONE;
    if (name != NULL && !tag_is_holder(holder))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("unknown holder \"%s\"", server_from_utf8(name)),
                        errhint("A holder is device, tuple or person.")));
    return holder;
}

SQL_FUNCTION(pidflo_pick)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(2))
        PG_RETURN_NULL();
    Tag holder = holder_argument(fcinfo, 1);
    bool positioned = PG_GETARG_BOOL(2);
    Datum loc = PointerGetDatum(PG_GETARG_VARLENA_PP(0));
    if (holder == TAG_NONE && !positioned && stored_is_minimal(datum_bytes(loc)))
        PG_RETURN_POINTER(bytea_from_span(datum_bytes(loc)));
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location *locations;
    int count = document_locations(arena, datum_document(arena, loc), &locations);

    for (int i = 0; i < count; i++)
        if ((holder == TAG_NONE || locations[i].holder->tag == holder) &&
            (!positioned || location_has_position(&locations[i])))
            return isolate(loc, &locations[i]);
    PG_RETURN_NULL();
}
