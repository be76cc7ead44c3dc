/*
 * PostGIS is asked for two points, once. If they differ only in the coordinates at their ends, any
 * other is a copy with its own coordinates there. If they do not, PostGIS makes every point.
 */
#include "pg/postgis/point.h"

enum {
    COORDINATES_BYTES = 2 * sizeof(double),
    LONGEST_START = 48
};

/* What comes before the coordinates. */
typedef struct PointStart {
    bool is_tried;
    size_t length; /* 0 if points are not made that way */
    char bytes[LONGEST_START];
} PointStart;

static struct varlena *point_from_postgis(FunctionCallInfo fcinfo, Position position)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Geometry point = geometry_point(arena, position);
    return (struct varlena *)DatumGetPointer(
        postgis_write(postgis_for_result(fcinfo), arena, &point, SRID_WGS84));
}

static PointStart find_start(FunctionCallInfo fcinfo)
{
    const Position samples[] = {{-123.456789012345, 65.4321098765432, NAN}, {1e-3, -7.5, NAN}};
    PointStart start = {.is_tried = true};
    for (int i = 0; i < 2; i++) {
        const char *point = (const char *)point_from_postgis(fcinfo, samples[i]);
        const double coordinates[] = {samples[i].x, samples[i].y};
        size_t length = VARSIZE_ANY(point) - COORDINATES_BYTES;
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): it is the bytes that count */
        if (length > LONGEST_START || memcmp(point + length, coordinates, COORDINATES_BYTES) != 0 ||
            (i > 0 && (length != start.length || memcmp(point, start.bytes, length) != 0)))
            return (PointStart){.is_tried = true};
        start.length = length;
        memcpy(start.bytes, point, length);
    }
    return start;
}

Datum return_point(FunctionCallInfo fcinfo, Position position)
{
    static PointStart start;
    if (!is_known(position.x))
        PG_RETURN_NULL();
    if (!start.is_tried)
        start = find_start(fcinfo);
    if (start.length == 0)
        PG_RETURN_POINTER(point_from_postgis(fcinfo, position));
    char *point = palloc(LONGEST_START + COORDINATES_BYTES);
    memcpy(point, start.bytes, LONGEST_START);
    memcpy(point + start.length, (double[]){position.x, position.y}, COORDINATES_BYTES);
    PG_RETURN_POINTER(point);
}
