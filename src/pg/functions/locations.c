/* The several locations of one document. */
#include "pg/base/datum.h"

#include "format/parse/isolate.h"
#include "pg/base/row.h"

static Datum isolate(const Location *location)
{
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
    Location *locations;
    int count = document_locations(arena, datum_document(arena, PG_GETARG_DATUM(0)), &locations);

    rows_begin(fcinfo);
    for (int i = 0; i < count; i++) {
        Datum location = isolate(&locations[i]);
        Row row = {0};
        row_add(&row, Int32GetDatum(i + 1));
        row_add_string(&row, element_name(locations[i].holder));
        row_add_string(&row, element_child_text(locations[i].holder, TAG_ID));
        row_add(&row, location);
        rows_put(fcinfo, &row);
        pfree(DatumGetPointer(location));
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
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location *locations;
    int count = document_locations(arena, datum_document(arena, PG_GETARG_DATUM(0)), &locations);

    for (int i = 0; i < count; i++)
        if ((holder == TAG_NONE || locations[i].holder->tag == holder) &&
            (!positioned || location_has_position(&locations[i])))
            return isolate(&locations[i]);
    PG_RETURN_NULL();
}
