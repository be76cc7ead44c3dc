/* RFC 7459's operations on a location's region of uncertainty. */
#include "pg/base/datum.h"
#include "pg/postgis/region_cache.h"

#include "core/shape/overlap.h"
#include "core/shape/uncertainty.h"

#include "utils/builtins.h"

SQL_FUNCTION(pidflo_to_circle)
{
    Summary summary;
    if (!datum_is_positioned(NULL, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    place_to_circle(&summary.place, &summary.metrics);
    Scratch scratch;
    return datum_with_place(scratch_arena(&scratch), PG_GETARG_DATUM(0), &summary.place, true);
}

SQL_FUNCTION(pidflo_to_2d)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    place_to_2d(arena, &summary.place);
    return datum_with_place(arena, PG_GETARG_DATUM(0), &summary.place, true);
}

static Pdf pdf_argument(FunctionCallInfo fcinfo, int n)
{
    if (PG_ARGISNULL(n))
        return PDF_UNKNOWN;
    const char *name = text_to_cstring(PG_GETARG_TEXT_PP(n));
    for (Pdf pdf = 0; pdf < PDF_COUNT; pdf++)
        if (text_equal_nocase(name, pdf_names[pdf]))
            return pdf;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("assume_pdf must be normal or rectangular, not \"%s\"", name)));
}

SQL_FUNCTION(pidflo_at_confidence)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
        PG_RETURN_NULL();
    double percent = PG_GETARG_FLOAT8(1);
    if (!(percent > 0 && percent < 100))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("confidence must be a percentage between 0 and 100, not %g", percent)));
    Pdf assumed = pdf_argument(fcinfo, 2);

    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary) ||
        !place_rescale(&summary.place, percent, assumed))
        PG_RETURN_NULL();
    return datum_with_place(arena, PG_GETARG_DATUM(0), &summary.place, true);
}

SQL_FUNCTION(pidflo_overlap)
{
    const PreparedRegion *region = region_argument(fcinfo, 1);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(shape_overlap(arena, &summary.place.shape, &summary.metrics, region));
}

SQL_FUNCTION(pidflo_probability)
{
    const PreparedRegion *region = region_argument(fcinfo, 1);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    return return_number(fcinfo, place_probability(arena, summary.place, summary.metrics, region));
}
