/* The primary location's shape: its parameters, its metrics, and as PostGIS geometry. */
#include "pg/base/datum.h"
#include "pg/base/row.h"
#include "pg/postgis/footprint.h"
#include "pg/postgis/point.h"

#include "core/geom/geodesy.h"
#include "core/shape/solid.h"

static Metrics metrics_argument(FunctionCallInfo fcinfo)
{
    Summary summary;
    datum_summary(NULL, PG_GETARG_DATUM(0), &summary);
    return summary.metrics;
}

SQL_FUNCTION(pidflo_kind)
{
    Summary summary;
    datum_summary(NULL, PG_GETARG_DATUM(0), &summary);
    return return_string(fcinfo, shape_traits[summary.place.shape.kind].name);
}

SQL_FUNCTION(pidflo_shape)
{
    Summary summary;
    if (!datum_is_positioned(NULL, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();

    const Shape *shape = &summary.place.shape;
    Row row = {0};
    row_add_string(&row, shape_traits[shape->kind].name);
    row_add_number(&row, shape->center.x);
    row_add_number(&row, shape->center.y);
    row_add_number(&row, shape->center.z);
    for (int i = 0; i < MEASURE_COUNT; i++)
        row_add_number(&row, shape->measures[i]);
    return row_return(fcinfo, &row);
}

SQL_FUNCTION(pidflo_longitude)
{
    return return_number(fcinfo, metrics_argument(fcinfo).centroid.x);
}

SQL_FUNCTION(pidflo_latitude)
{
    return return_number(fcinfo, metrics_argument(fcinfo).centroid.y);
}

SQL_FUNCTION(pidflo_altitude)
{
    return return_number(fcinfo, metrics_argument(fcinfo).centroid.z);
}

SQL_FUNCTION(pidflo_uncertainty)
{
    double radius;
    if (stored_radius(datum_bytes(PG_GETARG_DATUM(0)), &radius))
        PG_RETURN_FLOAT8(radius);
    return return_number(fcinfo, metrics_argument(fcinfo).uncertainty);
}

SQL_FUNCTION(pidflo_vertical_uncertainty)
{
    return return_number(fcinfo, metrics_argument(fcinfo).vertical_uncertainty);
}

SQL_FUNCTION(pidflo_area)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(shape_area(arena, &summary.place.shape));
}

SQL_FUNCTION(pidflo_distance)
{
    Summary a, b;
    if (!datum_is_positioned(NULL, PG_GETARG_DATUM(0), &a) ||
        !datum_is_positioned(NULL, PG_GETARG_DATUM(1), &b))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(geodesic_distance(a.metrics.centroid, b.metrics.centroid));
}

SQL_FUNCTION(pidflo_point)
{
    return return_point(fcinfo, metrics_argument(fcinfo).centroid);
}

/* Also the cast, which has no second argument. */
SQL_FUNCTION(pidflo_geometry)
{
    int segments = PG_NARGS() > 1 ? segments_argument(fcinfo, 1, MAX_SEGMENTS) : DEFAULT_SEGMENTS;
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();
    Postgis *postgis = postgis_for_result(fcinfo);
    Geometry footprint = footprint_of(postgis, arena, &summary.place.shape, segments);
    return postgis_write(postgis, arena, &footprint, SRID_WGS84);
}

SQL_FUNCTION(pidflo_cast_to_geography)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    /* Geography takes a ring's small side for its inside. */
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary) ||
        summary.metrics.uncertainty >= HALF_MERIDIAN / 2)
        PG_RETURN_NULL();
    Postgis *postgis = postgis_for_result(fcinfo);
    Geometry footprint = footprint_uncut(postgis, arena, &summary.place.shape, DEFAULT_SEGMENTS);
    return postgis_write(postgis, arena, &footprint, SRID_WGS84);
}

SQL_FUNCTION(pidflo_geometry_3d)
{
    int segments = segments_argument(fcinfo, 1, MAX_SOLID_SEGMENTS);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(arena, PG_GETARG_DATUM(0), &summary);
    const Shape *shape = &summary.place.shape;
    if (!shape_has_altitude(shape))
        PG_RETURN_NULL();
    Postgis *postgis = postgis_for_result(fcinfo);
    Geometry footprint = footprint_of(postgis, arena, shape, segments);
    Geometry solid = shape_solid(arena, shape, &footprint, segments);
    return postgis_write(postgis, arena, &solid, SRID_WGS84);
}
