/*
 * The conditions, as a scan without the index tests them. No position, or no time, gives NULL, so
 * that a negated condition does not take an unknown place for one outside.
 */
#include "pg/index/query.h"

#include "pg/functions/motion.h"
#include "pg/postgis/footprint.h"
#include "pg/postgis/region_cache.h"

#include "core/geom/geodesy.h"
#include "pg/index/key.h"

#include "utils/timestamp.h"

static const QueryGeometry *geometry_argument(FunctionCallInfo fcinfo, int n)
{
    return query_geometry_argument(fcinfo, n, InvalidOid);
}

static bool is_strictly_inside(Extent inner, Extent outer)
{
    return outer.low < inner.low && inner.high < outer.high;
}

/* `outer` was rounded outward by less than one step, so this is inside the exact box too. */
static bool box_is_inside(const KeyBox *inner, const KeyBox *outer)
{
    return is_strictly_inside(inner->longitude, outer->longitude) &&
           is_strictly_inside(inner->latitude, outer->latitude);
}

static Datum return_box_overlaps(FunctionCallInfo fcinfo, Datum location, const KeyBox *box)
{
    Summary summary;
    if (!datum_is_positioned(NULL, location, &summary))
        PG_RETURN_NULL();
    KeyBox around = key_box_around(&summary.metrics);
    if (!key_box_overlaps(&around, box))
        PG_RETURN_BOOL(false);
    if (box_is_inside(&around, box))
        PG_RETURN_BOOL(true);

    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    datum_summary(arena, location, &summary);
    KeyBox footprint = key_box_of_shape(arena, &summary.place.shape);
    PG_RETURN_BOOL(key_box_overlaps(&footprint, box));
}

SQL_FUNCTION(pidflo_box_overlaps)
{
    return return_box_overlaps(fcinfo, PG_GETARG_DATUM(0), &geometry_argument(fcinfo, 1)->box);
}

SQL_FUNCTION(pidflo_box_overlaps_commuted)
{
    return return_box_overlaps(fcinfo, PG_GETARG_DATUM(1), &geometry_argument(fcinfo, 0)->box);
}

static Datum return_diagonal(FunctionCallInfo fcinfo, KeyBox box)
{
    Position ends[] = {{box.longitude.low, box.latitude.low, NAN},
                       {box.longitude.high, box.latitude.high, NAN}};
    Line line = {.count = 2, .points = ends};
    Geometry diagonal = {.type = GEOMETRY_LINESTRING, .line_count = 1, .lines = &line};
    Scratch scratch;
    return postgis_write(postgis_for_result(fcinfo), scratch_arena(&scratch), &diagonal,
                         SRID_WGS84);
}

SQL_FUNCTION(pidflo_box_diagonal)
{
    Summary summary;
    if (!datum_is_positioned(NULL, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    return return_diagonal(fcinfo, key_box_around(&summary.metrics));
}

SQL_FUNCTION(pidflo_during)
{
    Summary summary;
    datum_summary(NULL, PG_GETARG_DATUM(0), &summary);
    if (!summary.place.has_time)
        PG_RETURN_NULL();
    Period period = period_of_range(PG_GETARG_DATUM(1));
    PG_RETURN_BOOL(period.first <= summary.place.time && summary.place.time <= period.last);
}

/* False when either side has none. */
static bool read_points(Datum location, const QueryGeometry *query, Position *centroid)
{
    if (!query_has_point(query))
        return false;
    Summary summary;
    datum_summary(NULL, location, &summary);
    *centroid = summary.metrics.centroid;
    return summary.place.shape.kind != SHAPE_NONE;
}

static Datum return_distance(FunctionCallInfo fcinfo, int location, int geometry)
{
    const QueryGeometry *query = geometry_argument(fcinfo, geometry);
    Position centroid;
    if (!read_points(PG_GETARG_DATUM(location), query, &centroid))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(geodesic_distance(centroid, query_point(query)));
}

SQL_FUNCTION(pidflo_point_distance)
{
    return return_distance(fcinfo, 0, 1);
}

SQL_FUNCTION(pidflo_point_distance_commuted)
{
    return return_distance(fcinfo, 1, 0);
}

static double metres_argument(FunctionCallInfo fcinfo, int n)
{
    double metres = PG_GETARG_FLOAT8(n);
    if (isnan(metres))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("metres must not be NaN")));
    return metres;
}

SQL_FUNCTION(pidflo_point_dwithin)
{
    const QueryGeometry *query = geometry_argument(fcinfo, 1);
    double metres = metres_argument(fcinfo, 2);
    Position centroid;
    if (!read_points(PG_GETARG_DATUM(0), query, &centroid))
        PG_RETURN_NULL();
    KeyBox box = key_box_of_point(centroid);
    PG_RETURN_BOOL(distance_at_least(&query->origin, &box) <= metres &&
                   geodesic_distance(centroid, query_point(query)) <= metres);
}

SQL_FUNCTION(pidflo_reach_diagonal)
{
    double metres = metres_argument(fcinfo, 1);
    Summary summary;
    if (!datum_is_positioned(NULL, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    return return_diagonal(fcinfo, search_near(summary.metrics.centroid, metres).area);
}

/* PostGIS prepares only the last geometry, which is no help in a join that goes round many. */
static RegionSide side_of_area(FunctionCallInfo fcinfo, QueryGeometry *query, const KeyBox *box)
{
    if (query->is_rectangle)
        return box_is_inside(box, &query->box) ? REGION_INSIDE : REGION_BORDER;
    if (!query->is_area)
        return REGION_BORDER;
    if (query->regions == NULL)
        query->regions = region_cache_create(fcinfo->flinfo, 1);
    const PreparedRegion *region = region_cache_get(query->regions, PG_GETARG_DATUM(1));
    Bounds bounds = {box->longitude.low, box->latitude.low, box->longitude.high,
                     box->latitude.high};
    return region != NULL ? region_side(region, bounds) : REGION_BORDER;
}

/* With the second argument. A box settles most cases, and those on a border are PostGIS's. */
static bool shape_intersects(FunctionCallInfo fcinfo, Arena *arena, const Shape *shape,
                             const Metrics *metrics, QueryGeometry *query)
{
    KeyBox around = key_box_around(metrics);
    if (!key_box_overlaps(&around, &query->box))
        return false;
    RegionSide side = side_of_area(fcinfo, query, &around);
    if (side != REGION_BORDER)
        return side == REGION_INSIDE;
    Geometry footprint = footprint_of(query->postgis, arena, shape, DEFAULT_SEGMENTS);
    if (!OidIsValid(query->intersects.fn_oid))
        postgis_find(query->postgis, "st_intersects",
                     (Oid[]){query->postgis->type, query->postgis->type}, 2, &query->intersects);
    return DatumGetBool(FunctionCall2(&query->intersects,
                                      postgis_write(query->postgis, arena, &footprint, query->srid),
                                      PG_GETARG_DATUM(1)));
}

SQL_FUNCTION(pidflo_intersects)
{
    QueryGeometry *query = query_geometry_argument(fcinfo, 1, InvalidOid);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    PG_RETURN_BOOL(shape_intersects(fcinfo, arena, &summary.place.shape, &summary.metrics, query));
}

/* Also pidflo_may_be_in, which has a mover. */
SQL_FUNCTION(pidflo_intersects_at)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1) || PG_ARGISNULL(2) ||
        (PG_NARGS() > 4 && PG_ARGISNULL(4)))
        PG_RETURN_NULL();
    MoverKind mover = PG_NARGS() > 4 ? mover_of_datum(PG_GETARG_DATUM(4)) : MOVER_NONE;
    QueryGeometry *query = query_geometry_argument(fcinfo, 1, InvalidOid);
    Instant time = instant_checked(PG_GETARG_TIMESTAMPTZ(2));
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(arena, PG_GETARG_DATUM(0), &summary);
    if (!place_is_fresh(&summary.place, time, max_age_argument(fcinfo, 3)))
        PG_RETURN_NULL();
    Place place = summary.place;
    if (mover != MOVER_NONE)
        place_predict(arena, &place, summary.metrics.centroid, time, &movers[mover]);
    else
        place = datum_place_at(arena, PG_GETARG_DATUM(0), &summary, time);
    Metrics metrics = shape_metrics(arena, &place.shape);
    PG_RETURN_BOOL(shape_intersects(fcinfo, arena, &place.shape, &metrics, query));
}

static Datum return_search(Search search)
{
    SearchDatum *datum = palloc0(sizeof *datum);
    SET_VARSIZE(datum, sizeof *datum);
    datum->search = search;
    PG_RETURN_POINTER(datum);
}

SQL_FUNCTION(pidflo_search_near)
{
    const QueryGeometry *query = geometry_argument(fcinfo, 0);
    double metres = metres_argument(fcinfo, 1);
    if (!query_has_point(query))
        PG_RETURN_NULL();
    return return_search(search_near(query_point(query), metres));
}

SQL_FUNCTION(pidflo_search_predicted)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1) || (PG_NARGS() > 3 && PG_ARGISNULL(3)))
        PG_RETURN_NULL();
    MoverKind mover = PG_NARGS() > 3 ? mover_of_datum(PG_GETARG_DATUM(3)) : MOVER_NONE;
    const QueryGeometry *query = geometry_argument(fcinfo, 0);
    Instant time = instant_checked(PG_GETARG_TIMESTAMPTZ(1));
    int64 max_age = max_age_argument(fcinfo, 2);
    if (key_box_is_empty(&query->box))
        PG_RETURN_NULL();
    return return_search(search_predicted(query->box, time, max_age, mover));
}

SQL_FUNCTION(pidflo_may_match)
{
    Scratch scratch;
    IndexKey key = location_key(scratch_arena(&scratch), PG_GETARG_DATUM(0));
    KeyBytes bytes;
    key_write_leaf(&bytes, &key);
    PG_RETURN_BOOL(search_may_match(search_of_datum(PG_GETARG_DATUM(1)), &bytes));
}

SQL_FUNCTION(pidflo_search_no_text)
{
    ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                    errmsg("type pidflo_search is internal and has no text form")));
}
