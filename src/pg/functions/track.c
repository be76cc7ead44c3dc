/*
 * pidflo_track. Its state is the fixes themselves, as any of them may yet tie with a later row and
 * need its place in the btree order.
 */
#include "pg/functions/fixes.h"
#include "pg/postgis/bridge.h"

#include "core/track/track.h"

typedef struct Waypoint {
    Instant time;
    Position centroid;
    Datum location;
} Waypoint;

static StringInfo aggregate_state(FunctionCallInfo fcinfo)
{
    MemoryContext caller = MemoryContextSwitchTo(aggregate_context(fcinfo));
    StringInfo fixes = PG_ARGISNULL(0) ? makeStringInfo() : (StringInfo)PG_GETARG_POINTER(0);
    MemoryContextSwitchTo(caller);
    return fixes;
}

SQL_FUNCTION(pidflo_track_step)
{
    StringInfo fixes = aggregate_state(fcinfo);
    Summary summary;
    if (!PG_ARGISNULL(1) && datum_is_fix(PG_GETARG_DATUM(1), &summary))
        fixes_append(fixes, PG_GETARG_DATUM(1));
    PG_RETURN_POINTER(fixes);
}

SQL_FUNCTION(pidflo_track_combine)
{
    StringInfo fixes = aggregate_state(fcinfo);
    if (!PG_ARGISNULL(1)) {
        StringInfo other = (StringInfo)PG_GETARG_POINTER(1);
        appendBinaryStringInfo(fixes, other->data, other->len);
    }
    PG_RETURN_POINTER(fixes);
}

SQL_FUNCTION(pidflo_track_serialize)
{
    StringInfo fixes = (StringInfo)PG_GETARG_POINTER(0);
    PG_RETURN_BYTEA_P(bytea_from_span((Span){fixes->data, fixes->len}));
}

SQL_FUNCTION(pidflo_track_deserialize)
{
    PG_RETURN_POINTER(fixes_from_span(span_from_bytea(PG_GETARG_BYTEA_PP(0))));
}

static int compare_waypoints(const void *a, const void *b, void *arena)
{
    const Waypoint *first = a;
    const Waypoint *second = b;
    arena_poll(arena);
    if (first->time != second->time)
        return first->time < second->time ? -1 : 1;
    return datum_compare(first->location, second->location);
}

static int sorted_waypoints(Arena *arena, StringInfoData fixes, Waypoint **waypoints)
{
    int count = 0;
    Datum location = 0;
    while (fixes_next(&fixes, &location))
        count++;
    *waypoints = ARENA_NEW(arena, Waypoint, count);

    fixes.cursor = 0;
    for (int i = 0; fixes_next(&fixes, &location); i++) {
        Summary summary;
        datum_summary(NULL, location, &summary);
        (*waypoints)[i] = (Waypoint){summary.place.time, summary.metrics.centroid, location};
        arena_poll(arena);
    }
    qsort_arg(*waypoints, count, sizeof(Waypoint), compare_waypoints, arena);
    return count;
}

SQL_FUNCTION(pidflo_track_final)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Waypoint *waypoints = NULL;
    int count = sorted_waypoints(arena, *(StringInfo)PG_GETARG_POINTER(0), &waypoints);

    Line line = {.points = ARENA_NEW(arena, Position, count), .m = ARENA_NEW(arena, double, count)};
    for (int i = 0; i < count; i++) {
        /* Centuries from 1970, a double no longer tells neighbouring microseconds apart. */
        double m = measure_of_instant(waypoints[i].time);
        if (line.count == 0 || m > line.m[line.count - 1]) {
            Position point = waypoints[i].centroid;
            /* Longitudes run on past 180, so that each leg goes the short way. */
            if (line.count > 0)
                point.x = longitude_near(point.x, line.points[line.count - 1].x);
            line.points[line.count] = point;
            line.m[line.count++] = m;
        }
    }
    if (line.count < 2)
        PG_RETURN_NULL();
    Geometry track = geometry_of_line(arena, GEOMETRY_LINESTRING, line);
    track.has_m = true;
    return postgis_write(postgis_for_result(fcinfo), arena, &track, SRID_WGS84);
}
