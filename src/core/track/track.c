#include "core/track/track.h"

#include "core/geom/planar.h"

#define UNIX_EPOCH (INT64_C(-946684800) * MICROS_PER_SECOND)
/* Degrees: thousands of times round the globe, and less than a projection's eastings mostly are. */
#define MOST_LONGITUDE 1e6

Instant instant_of_measure(double seconds)
{
    double whole = floor(seconds);
    return UNIX_EPOCH + (Instant)whole * MICROS_PER_SECOND +
           llround((seconds - whole) * MICROS_PER_SECOND);
}

double measure_of_instant(Instant instant)
{
    return (double)(instant - UNIX_EPOCH) / MICROS_PER_SECOND;
}

static bool check_fixes(const Line *track, const char *name, Fault *fault)
{
    for (int i = 0; i < track->count; i++) {
        Position at = track->points[i];
        if (!(fabs(at.y) <= 90 && fabs(at.x) <= MOST_LONGITUDE))
            return fault_set(
                fault, FAULT_ARGUMENT,
                "%s is no trajectory: its point %d, %.15g %.15g, is no longitude and latitude",
                name, i + 1, at.x, at.y);
        if (i > 0 && !(track->m[i] > track->m[i - 1]))
            return fault_set(
                fault, FAULT_ARGUMENT,
                "%s is no trajectory: the M of its point %d, %.15g, is not after the one before",
                name, i + 1, track->m[i]);
    }
    if (track->m[0] >= measure_of_instant(INSTANT_MIN) &&
        track->m[track->count - 1] < measure_of_instant(INSTANT_MAX))
        return true;
    return fault_set(
        fault, FAULT_TIME_RANGE,
        "%s has M from %.15g to %.15g, which as seconds is outside the years 2 to 9999", name,
        track->m[0], track->m[track->count - 1]);
}

bool track_from_geometry(const Geometry *geometry, const char *name, Line *track, Fault *fault)
{
    *track = (Line){0};
    if (geometry_is_empty(geometry))
        return true;
    if (geometry->type != GEOMETRY_LINESTRING || !geometry->has_m || geometry->lines[0].count < 2) {
        fault_set(fault, FAULT_ARGUMENT, "%s is no trajectory: it is not a LineString with M",
                  name);
    } else if (check_fixes(&geometry->lines[0], name, fault)) {
        *track = geometry->lines[0];
        return true;
    }
    fault->hint =
        "A trajectory is a LineString M whose M is seconds since 1970, as pidflo_track gives.";
    return false;
}

Position leg_position(Leg *leg, double seconds)
{
    if (seconds >= leg->end || seconds <= leg->start)
        return seconds >= leg->end ? leg->to : leg->from;
    double share = (seconds - leg->start) / (leg->end - leg->start);
    Position straight = point_between(leg->from, leg->to, share);
    if (is_short_leg(leg->from, leg->to))
        return straight;
    if (leg->way.length == 0)
        leg->way = geodesic_inverse(leg->from, leg->to);
    Position at = geodesic_direct(leg->from, leg->way.start_bearing, share * leg->way.length, NULL);
    return (Position){longitude_near(at.x, straight.x), at.y, straight.z};
}

Line track_trip(const Line *track, int first, int64_t max_gap)
{
    int end = first + 1;
    while (end < track->count &&
           instant_of_measure(track->m[end]) - instant_of_measure(track->m[end - 1]) <= max_gap)
        end++;
    return (Line){end - first, track->points + first, track->m + first};
}

static int64_t floor_divide(int64_t number, int64_t divisor)
{
    return number / divisor - (number % divisor < 0);
}

bool track_resample(Arena *arena, const Line *track, int64_t step, Line *resampled, Fault *fault)
{
    *resampled = (Line){0};
    if (track->count == 0)
        return true;
    int64_t first = -floor_divide(UNIX_EPOCH - instant_of_measure(track->m[0]), step);
    int64_t last = floor_divide(instant_of_measure(track->m[track->count - 1]) - UNIX_EPOCH, step);
    int64_t count = last - first + 1;
    if (count > MAX_RESAMPLED_POINTS)
        return fault_set(fault, FAULT_LIMIT,
                         "a step of %.15g s would give %lld points, and the limit is %d",
                         (double)step / MICROS_PER_SECOND, (long long)count, MAX_RESAMPLED_POINTS);

    resampled->points = ARENA_NEW(arena, Position, count + 1);
    resampled->m = ARENA_NEW(arena, double, count + 1);
    int index = 0;
    Leg leg = track_leg(track, 0);
    for (int64_t multiple = first; multiple <= last; multiple++) {
        double seconds = measure_of_instant(UNIX_EPOCH + multiple * step);
        while (seconds > leg.end && index + 2 < track->count)
            leg = track_leg(track, ++index);
        Position at = leg_position(&leg, seconds);
        int before = resampled->count - 1;
        /* Centuries from 1970, a double no longer tells neighbouring microseconds apart. */
        if (before >= 0 && seconds <= resampled->m[before])
            continue;
        at.x = longitude_near(at.x, before >= 0 ? resampled->points[before].x : 0);
        resampled->points[resampled->count] = at;
        resampled->m[resampled->count++] = seconds;
        arena_poll(arena);
    }
    return true;
}
