#include "pg/postgis/footprint.h"

#include "pg/postgis/repair.h"

static void fill_altitude(Position *point, void *altitude)
{
    if (!is_known(point->z))
        point->z = *(const double *)altitude;
}

static Geometry repaired(Postgis *postgis, Arena *arena, const Shape *shape, Geometry drawn)
{
    drawn.has_z = shape_has_altitude(shape);
    Geometry polygons = repair_polygons(postgis, arena, &drawn);
    /* An overlay need not give an altitude to the points that it adds. */
    double altitude = shape_level(shape);
    geometry_each_point(&polygons, fill_altitude, &altitude);
    geometry_orient(&polygons);
    Geometry valid = outline_of_polygons(arena, shape, polygons);
    valid.has_z = false;
    return valid;
}

Geometry footprint_of(Postgis *postgis, Arena *arena, const Shape *shape, int segments)
{
    Outline outline = shape_outline(arena, shape, segments);
    return outline.needs_repair ? repaired(postgis, arena, shape, outline.geometry)
                                : outline.geometry;
}

Geometry footprint_uncut(Postgis *postgis, Arena *arena, const Shape *shape, int segments)
{
    Outline outline = shape_outline(arena, shape, segments);
    return outline.needs_repair ? repaired(postgis, arena, shape, outline.geometry) : outline.uncut;
}

int segments_argument(FunctionCallInfo fcinfo, int n, int most)
{
    int segments = PG_GETARG_INT32(n);
    if (segments < MIN_SEGMENTS || segments > most)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("segments must be from %d to %d, not %d", MIN_SEGMENTS, most, segments)));
    return segments;
}
