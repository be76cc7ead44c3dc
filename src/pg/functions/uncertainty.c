/* RFC 7459's operations on a location's region of uncertainty. */
#include "pg/base/datum.h"
#include "pg/base/row.h"
#include "pg/postgis/region_cache.h"

#include "core/shape/cells.h"
#include "core/shape/gaussian.h"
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

SQL_FUNCTION(pidflo_at_confidence)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
        PG_RETURN_NULL();
    double percent = PG_GETARG_FLOAT8(1);
    if (!(percent > 0 && percent < 100))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("confidence must be a percentage between 0 and 100, not %g", percent)));
    Pdf assumed = pdf_argument(fcinfo, 2, "assume_pdf");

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

static bool model_is_normal(FunctionCallInfo fcinfo, int n)
{
    const char *name = text_to_cstring(PG_GETARG_TEXT_PP(n));
    if (!text_equal_nocase(name, "normal") && !text_equal_nocase(name, "rfc7459"))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("unknown model \"%s\"", name),
                 errhint("A model is normal or rfc7459.")));
    return text_equal_nocase(name, "normal");
}

/* Also the form with no model. */
SQL_FUNCTION(pidflo_probability)
{
    bool is_normal = PG_NARGS() > 2 && model_is_normal(fcinfo, 2);
    const PreparedRegion *region = region_argument(fcinfo, 1);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    Gaussian gaussian;
    if (is_normal && gaussian_of(&summary.place, &gaussian))
        PG_RETURN_FLOAT8(gaussian_mass(arena, &gaussian, region));
    return return_number(fcinfo, place_probability(arena, summary.place, summary.metrics, region));
}

SQL_FUNCTION(pidflo_cells)
{
    int zoom = PG_GETARG_INT32(1);
    if (zoom < 0 || zoom > MAX_ZOOM)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("zoom must be from 0 to %d, not %d", MAX_ZOOM, zoom)));
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    TileShare *cells = NULL;
    int count = datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary)
                    ? place_cells(arena, &summary.place, &summary.metrics, zoom, &cells)
                    : 0;
    rows_begin(fcinfo);
    for (int i = 0; i < count; i++) {
        Row row = {0};
        row_add(&row, Int32GetDatum(cells[i].zoom));
        row_add(&row, Int32GetDatum(cells[i].x));
        row_add(&row, Int32GetDatum(cells[i].y));
        row_add_number(&row, cells[i].share);
        rows_put(fcinfo, &row);
    }
    return (Datum)0;
}
