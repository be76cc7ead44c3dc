/* Questions about a PostGIS trajectory. */
#include "pg/base/row.h"
#include "pg/postgis/bridge.h"
#include "pg/postgis/region_cache.h"

#include "core/track/approach.h"
#include "core/track/stops.h"
#include "core/track/visits.h"
#include "pg/base/interval.h"

#include "utils/timestamp.h"

/* Not kept in fn_extra, which the result's type or the region takes. A track is far more work. */
static Postgis *postgis_for_call(FunctionCallInfo fcinfo)
{
    return postgis_for_type(declared_argument_type(fcinfo->flinfo->fn_oid, 0),
                            CurrentMemoryContext);
}

static Line track_argument(FunctionCallInfo fcinfo, int n, const char *name, Postgis *postgis,
                           Arena *arena)
{
    Geometry geometry = postgis_read(postgis, arena, PG_GETARG_DATUM(n));
    Line track;
    Fault fault;
    if (!track_from_geometry(&geometry, name, &track, &fault))
        raise_fault(&fault);
    return track;
}

static int64 duration_argument(FunctionCallInfo fcinfo, int n, const char *name, bool may_be_zero)
{
    int64 micros = interval_micros(PG_GETARG_INTERVAL_P(n));
    if (micros < (may_be_zero ? 0 : 1))
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s of %.15g s is not %s", name, interval_seconds(PG_GETARG_INTERVAL_P(n)),
                        may_be_zero ? "0 or more" : "over 0")));
    return micros;
}

static Datum track_datum(Postgis *postgis, Arena *arena, Line line)
{
    Geometry track = geometry_of_line(arena, GEOMETRY_LINESTRING, line);
    track.has_z = is_known(line.points[0].z);
    track.has_m = true;
    return postgis_write(postgis, arena, &track, SRID_WGS84);
}

static void row_add_measure(Row *row, double seconds)
{
    row_add(row, TimestampTzGetDatum(instant_of_measure(seconds)));
}

SQL_FUNCTION(pidflo_trips)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Postgis *postgis = postgis_for_call(fcinfo);
    int64 max_gap = duration_argument(fcinfo, 1, "max_gap", true);
    Line track = track_argument(fcinfo, 0, "track", postgis, arena);
    rows_begin(fcinfo);
    for (int first = 0, ordinal = 0; first < track.count;) {
        Line trip = track_trip(&track, first, max_gap);
        first += trip.count;
        arena_poll(arena);
        if (trip.count < 2)
            continue;
        /* Each starts on the map, wherever the ones before it went. */
        for (int i = 0; i < trip.count; i++)
            trip.points[i].x = longitude_near(trip.points[i].x, i > 0 ? trip.points[i - 1].x : 0);
        Row row = {0};
        row_add(&row, Int32GetDatum(++ordinal));
        row_add(&row, track_datum(postgis, arena, trip));
        rows_put(fcinfo, &row);
    }
    return (Datum)0;
}

SQL_FUNCTION(pidflo_visits)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Line track = track_argument(fcinfo, 0, "track", postgis_for_call(fcinfo), arena);
    VisitArray visits = track_visits(arena, &track, region_argument(fcinfo, 1));
    rows_begin(fcinfo);
    for (int i = 0; i < visits.count; i++) {
        Row row = {0};
        row_add_measure(&row, visits.items[i].entered);
        row_add_measure(&row, visits.items[i].left);
        rows_put(fcinfo, &row);
    }
    return (Datum)0;
}

SQL_FUNCTION(pidflo_stops)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Postgis *postgis = postgis_for_call(fcinfo);
    double radius = PG_GETARG_FLOAT8(1);
    if (!isfinite(radius) || radius < 0)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("radius must be a finite length of 0 or more, not %g", radius)));
    int64 min_duration = duration_argument(fcinfo, 2, "min_duration", true);
    Line track = track_argument(fcinfo, 0, "track", postgis, arena);
    StopArray stops = track_stops(arena, &track, radius, min_duration);
    rows_begin(fcinfo);
    for (int i = 0; i < stops.count; i++) {
        Geometry center = geometry_point(arena, stops.items[i].center);
        Row row = {0};
        row_add(&row, TimestampTzGetDatum(stops.items[i].started));
        row_add(&row, TimestampTzGetDatum(stops.items[i].ended));
        row_add(&row, postgis_write(postgis, arena, &center, SRID_WGS84));
        rows_put(fcinfo, &row);
        arena_poll(arena);
    }
    return (Datum)0;
}

SQL_FUNCTION(pidflo_closest_approach)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Postgis *postgis = postgis_for_call(fcinfo);
    Line a = track_argument(fcinfo, 0, "a", postgis, arena);
    Line b = track_argument(fcinfo, 1, "b", postgis, arena);
    Approach approach;
    if (!tracks_closest_approach(arena, &a, &b, &approach))
        PG_RETURN_NULL();
    Row row = {0};
    row_add_measure(&row, approach.seconds);
    row_add_number(&row, approach.metres);
    return row_return(fcinfo, &row);
}

SQL_FUNCTION(pidflo_resample)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Postgis *postgis = postgis_for_result(fcinfo);
    int64 step = duration_argument(fcinfo, 1, "step", false);
    Line track = track_argument(fcinfo, 0, "track", postgis, arena);
    Line resampled;
    Fault fault;
    if (!track_resample(arena, &track, step, &resampled, &fault))
        raise_fault(&fault);
    if (resampled.count < 2)
        PG_RETURN_NULL();
    return track_datum(postgis, arena, resampled);
}
