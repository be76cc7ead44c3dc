/* Equality, order and hash. */
#include "pg/base/datum.h"

#include "common/hashfn.h"

/* NOLINTBEGIN(bugprone-macro-parentheses): an operator takes none */
#define COMPARISON(name, sign)                                                                     \
    SQL_FUNCTION(name)                                                                             \
    {                                                                                              \
        PG_RETURN_BOOL(datum_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1)) sign 0);              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

COMPARISON(pidflo_eq, ==)
COMPARISON(pidflo_ne, !=)
COMPARISON(pidflo_lt, <)
COMPARISON(pidflo_le, <=)
COMPARISON(pidflo_gt, >)
COMPARISON(pidflo_ge, >=)

SQL_FUNCTION(pidflo_cmp)
{
    int order = datum_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
    PG_RETURN_INT32((order > 0) - (order < 0));
}

SQL_FUNCTION(pidflo_smaller)
{
    Datum a = PG_GETARG_DATUM(0);
    Datum b = PG_GETARG_DATUM(1);
    return datum_compare(a, b) > 0 ? b : a;
}

SQL_FUNCTION(pidflo_larger)
{
    Datum a = PG_GETARG_DATUM(0);
    Datum b = PG_GETARG_DATUM(1);
    return datum_compare(a, b) < 0 ? b : a;
}

static uint64 hash_datum(Datum datum, uint64 seed)
{
    StoredKey key;
    struct varlena *copy = datum_key(datum, &key);
    uint64 hash =
        hash_bytes_extended((const unsigned char *)key.content.data, (int)key.content.length, seed);
    if (copy != NULL)
        pfree(copy);
    uint64 time = (uint64)key.time;
    return hash ^ hash_bytes_uint32_extended((uint32)(time ^ time >> 32), seed);
}

/* The hash class requires this to be the low half of the extended hash with seed 0. */
SQL_FUNCTION(pidflo_hash)
{
    PG_RETURN_UINT32((uint32)hash_datum(PG_GETARG_DATUM(0), 0));
}

SQL_FUNCTION(pidflo_hash_extended)
{
    PG_RETURN_UINT64(hash_datum(PG_GETARG_DATUM(0), (uint64)PG_GETARG_INT64(1)));
}
