/* pidflo_at and the operators that move a location in time. */
#include "pg/functions/motion.h"

#include "core/motion/motion.h"
#include "core/motion/relative.h"
#include "core/shape/normalize.h"
#include "pg/base/interval.h"
#include "pg/postgis/point.h"

#include "common/int.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

/* How far to go, and the time that the result then has, if its source has one. */
typedef struct Step {
    double seconds;
    double drift;
    Instant time;
} Step;

static void raise_time_range(void)
{
    ereport(ERROR, (errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE),
                    errmsg("time of a location must be in the years 2 to 9999")));
}

Instant instant_checked(int64 timestamp)
{
    if (!instant_in_range(timestamp))
        raise_time_range();
    return timestamp;
}

int64 max_age_argument(FunctionCallInfo fcinfo, int n)
{
    int64 micros = PG_ARGISNULL(n) ? NO_MAX_AGE : interval_micros(PG_GETARG_INTERVAL_P(n));
    if (micros < 0)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("max_age must not be negative")));
    return micros;
}

static Step step_to(const Place *place, Instant time, double drift)
{
    return (Step){seconds_between(place->time, time), drift, time};
}

/* False unless it is relative, and its reference has a position for the frame to move from. */
static bool read_moving_frame(Arena *arena, Datum location, const Summary *summary,
                              Location *source, Relative *relative)
{
    if (!summary->is_relative)
        return false;
    *source = datum_primary(arena, location);
    return location_relative(arena, source, relative) &&
           relative->reference.shape.kind != SHAPE_NONE;
}

static Datum relative_at(Arena *arena, const Location *source, Relative *relative, Instant time,
                         bool keep_address)
{
    relative->baseline.time = time;
    Derivation derivation = {.place = &relative->baseline,
                             .offset = &relative->offset,
                             .offset_confidence = &relative->offset_confidence,
                             .reference = &relative->reference,
                             .map = element_child(source->relative, TAG_MAP)};
    if (keep_address) {
        derivation.addresses = location_baseline_addresses(source);
        derivation.reference_addresses = element_child(source->relative, TAG_REFERENCE);
    }
    return datum_derive(arena, source, &derivation);
}

/* An offset from an address means nothing once the address is dropped, so its baseline goes on
 * alone. */
static Datum datum_after(Arena *arena, Datum location, const Summary *summary, Step step)
{
    Location source = {0};
    Relative relative;
    if (read_moving_frame(arena, location, summary, &source, &relative)) {
        bool has_changed = relative_advance(arena, &relative, step.seconds, step.drift);
        return relative_at(arena, &source, &relative, step.time, !has_changed);
    }
    Place place = summary->place;
    bool has_changed =
        place_advance(arena, &place, summary->metrics.centroid, step.seconds, step.drift);
    if (!has_changed && source.relative != NULL)
        return relative_at(arena, &source, &relative, step.time, true);
    place.time = step.time;
    return datum_with_place(arena, location, &place, !has_changed);
}

/* The centroid of datum_after's result. Only a relative location is stored on the way. */
static Position centroid_after(Arena *arena, Datum location, Summary *summary, Step step)
{
    if (summary->is_relative) {
        datum_summary(NULL, datum_after(arena, location, summary, step), summary);
        return summary->metrics.centroid;
    }
    Fault fault;
    Place *place = &summary->place;
    place_advance(arena, place, summary->metrics.centroid, step.seconds, step.drift);
    if (!place_normalize(arena, place, &fault))
        raise_fault(&fault);
    Position centroid = shape_metrics(arena, &place->shape).centroid;
    /* Storing would turn -0 into 0. */
    return (Position){centroid.x + 0.0, centroid.y + 0.0, NAN};
}

/* What a function returns. point_support.c says who asks for a point. */
typedef enum Result {
    RESULT_LOCATION,
    RESULT_POINT
} Result;

static Datum return_step(FunctionCallInfo fcinfo, Arena *arena, Summary *summary, Step step,
                         Result result)
{
    if (result == RESULT_POINT)
        return return_point(fcinfo, centroid_after(arena, PG_GETARG_DATUM(0), summary, step));
    return datum_after(arena, PG_GETARG_DATUM(0), summary, step);
}

Datum datum_at(Arena *arena, Datum location, const Summary *summary, Instant time, double drift)
{
    return datum_after(arena, location, summary, step_to(&summary->place, time, drift));
}

Place datum_place_at(Arena *arena, Datum location, const Summary *summary, Instant time)
{
    Place place = summary->place;
    double seconds = seconds_between(place.time, time);
    Location source;
    Relative relative;
    if (read_moving_frame(arena, location, summary, &source, &relative)) {
        relative_advance(arena, &relative, seconds, 0);
        place = relative_resolve(arena, &relative, NULL);
    } else {
        place_advance(arena, &place, summary->metrics.centroid, seconds, 0);
    }
    place.time = time;
    return place;
}

static Datum return_at(FunctionCallInfo fcinfo, int64 max_age, double drift, Result result)
{
    Instant time = instant_checked(PG_GETARG_TIMESTAMPTZ(1));
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(arena, PG_GETARG_DATUM(0), &summary);
    if (!place_is_fresh(&summary.place, time, max_age))
        PG_RETURN_NULL();
    return return_step(fcinfo, arena, &summary, step_to(&summary.place, time, drift), result);
}

static Datum return_at_with_options(FunctionCallInfo fcinfo, Result result)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1) || PG_ARGISNULL(3))
        PG_RETURN_NULL();
    int64 max_age = max_age_argument(fcinfo, 2);
    double drift = PG_GETARG_FLOAT8(3);
    if (!isfinite(drift) || drift < 0)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("drift must be a finite speed of 0 or more, not %g", drift)));
    return return_at(fcinfo, max_age, drift, result);
}

SQL_FUNCTION(pidflo_at)
{
    return return_at_with_options(fcinfo, RESULT_LOCATION);
}

SQL_FUNCTION(pidflo_point_of_at)
{
    return return_at_with_options(fcinfo, RESULT_POINT);
}

SQL_FUNCTION(pidflo_at_time)
{
    return return_at(fcinfo, NO_MAX_AGE, 0, RESULT_LOCATION);
}

SQL_FUNCTION(pidflo_point_of_at_time)
{
    return return_at(fcinfo, NO_MAX_AGE, 0, RESULT_POINT);
}

MoverKind mover_of_datum(Datum name)
{
    const char *given = TextDatumGetCString(name);
    MoverKind mover = mover_named(given);
    if (mover == MOVER_NONE)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("unknown mover \"%s\"", given),
                 errhint("A mover is road, foot or sea.")));
    return mover;
}

Datum datum_predict(Arena *arena, Datum location, const Summary *summary, Instant time,
                    const Mover *mover)
{
    Place place = summary->place;
    bool has_changed = place_predict(arena, &place, summary->metrics.centroid, time, mover);
    return datum_with_place(arena, location, &place, !has_changed);
}

SQL_FUNCTION(pidflo_predict)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1) || PG_ARGISNULL(3))
        PG_RETURN_NULL();
    Instant time = instant_checked(PG_GETARG_TIMESTAMPTZ(1));
    const Mover *mover = &movers[mover_of_datum(PG_GETARG_DATUM(3))];
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(arena, PG_GETARG_DATUM(0), &summary);
    if (!place_is_fresh(&summary.place, time, max_age_argument(fcinfo, 2)))
        PG_RETURN_NULL();
    return datum_predict(arena, PG_GETARG_DATUM(0), &summary, time, mover);
}

/* `direction` is 1 or -1. With no timestamp there is no time to run out of range. */
static Datum return_after(FunctionCallInfo fcinfo, int direction, Result result)
{
    const Interval *span = PG_GETARG_INTERVAL_P(1);
    if (INTERVAL_NOT_FINITE(span))
        raise_time_range();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    if (!datum_is_positioned(arena, PG_GETARG_DATUM(0), &summary))
        PG_RETURN_NULL();

    int64 micros = direction * interval_micros(span);
    Step step = {.seconds = llabs(micros) < INT64_MAX ? seconds_between(0, micros)
                                                      : direction * interval_seconds(span)};
    if (summary.place.has_time && (pg_add_s64_overflow(summary.place.time, micros, &step.time) ||
                                   !instant_in_range(step.time)))
        raise_time_range();
    return return_step(fcinfo, arena, &summary, step, result);
}

SQL_FUNCTION(pidflo_plus_interval)
{
    return return_after(fcinfo, 1, RESULT_LOCATION);
}

SQL_FUNCTION(pidflo_point_of_plus_interval)
{
    return return_after(fcinfo, 1, RESULT_POINT);
}

SQL_FUNCTION(pidflo_minus_interval)
{
    return return_after(fcinfo, -1, RESULT_LOCATION);
}

SQL_FUNCTION(pidflo_point_of_minus_interval)
{
    return return_after(fcinfo, -1, RESULT_POINT);
}
