/* The primary location's civic address. */
#include "pg/base/datum.h"

#include "format/tree/civic.h"
#include "pg/jsonb/address.h"

static const Element *address_argument(FunctionCallInfo fcinfo, Arena *arena)
{
    if (PG_ARGISNULL(0))
        return NULL;
    return civic_choose(datum_primary(arena, PG_GETARG_DATUM(0)).addresses,
                        string_argument(fcinfo, 1));
}

SQL_FUNCTION(pidflo_civic)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *address = address_argument(fcinfo, arena);
    if (address == NULL)
        PG_RETURN_NULL();
    PG_RETURN_JSONB_P(address_to_jsonb(arena, address));
}

SQL_FUNCTION(pidflo_address)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *address = address_argument(fcinfo, arena);
    return return_string(fcinfo, address != NULL ? civic_line(arena, address) : NULL);
}
