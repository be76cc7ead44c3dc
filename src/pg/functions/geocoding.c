/* Matching an address with a table of address points. */
#include "pg/base/datum.h"

#include "format/address/check.h"
#include "format/address/street_key.h"
#include "pg/base/row.h"
#include "pg/jsonb/nena.h"

static Address address_argument(FunctionCallInfo fcinfo, int n, Arena *arena)
{
    Jsonb *fields = PG_GETARG_JSONB_P(n);
    return address_of(arena, address_from_jsonb(arena, fields, MISCASED_ARE_EXTENSIONS));
}

SQL_FUNCTION(pidflo_street_key_jsonb)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Address address = address_argument(fcinfo, 0, arena);
    return return_string(fcinfo, street_key_of(arena, &address));
}

SQL_FUNCTION(pidflo_street_key)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *civic = civic_choose(datum_primary(arena, PG_GETARG_DATUM(0)).addresses, NULL);
    if (civic == NULL)
        PG_RETURN_NULL();
    Address address = address_of(arena, civic);
    return return_string(fcinfo, street_key_of(arena, &address));
}

SQL_FUNCTION(pidflo_civic_from_nena)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    PG_RETURN_JSONB_P(address_to_jsonb(arena, address_from_nena(arena, PG_GETARG_JSONB_P(0))));
}

SQL_FUNCTION(pidflo_civic_check)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Address address = address_argument(fcinfo, 0, arena);
    AddressCheck check = address_check(arena, address, address_argument(fcinfo, 1, arena));
    Row row = {0};
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        row_add_strings(&row, check.fields[verdict].items, check.fields[verdict].count);
    return row_return(fcinfo, &row);
}
