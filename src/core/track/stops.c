/*
 * Stay-point detection, in two passes.
 *
 * 1. A run takes in each next fix that is within the radius of its running mean. That mean is a
 *    first guess at a centre, but it drifts, and may leave the run's early fixes behind.
 * 2. The run is found again around that fixed centre, which then moves to the run's mean for as
 *    long as that loses no fix. So all of a stop is within the radius.
 *
 * Each fix is looked at only a few times.
 */
#include "core/track/stops.h"

enum {
    RECENTRINGS = 3
};

/* Fixes are Earth-centred vectors. */
typedef struct StopSearch {
    const Vector *fixes;
    int count;
    double radius;
    int earliest; /* no run reaches back past this fix */
} StopSearch;

typedef struct Run {
    int first, last;
    Vector center;
} Run;

/* A micrometre more, so that rounding in a mean does not part equal fixes. */
static bool is_within(const StopSearch *search, int fix, Vector center)
{
    Vector between = vector_add(search->fixes[fix], -1, center);
    return vector_dot(between, between) <= (search->radius + 1e-6) * (search->radius + 1e-6);
}

static Vector mean_with(const StopSearch *search, const Run *run, int fix)
{
    return vector_add(run->center, 1.0 / (fix - run->first + 1),
                      vector_add(search->fixes[fix], -1, run->center));
}

static Run run_by_running_mean(const StopSearch *search, int first)
{
    Run run = {first, first, search->fixes[first]};
    for (; run.last + 1 < search->count; run.last++) {
        Vector mean = mean_with(search, &run, run.last + 1);
        if (!is_within(search, run.last + 1, mean))
            break;
        run.center = mean;
    }
    return run;
}

/* The fixes next to `seed` that are within the radius of the centre. None, if the seed is not. */
static Run run_around(const StopSearch *search, int seed, Vector center)
{
    Run run = {seed, seed - 1, center};
    while (run.last + 1 < search->count && is_within(search, run.last + 1, center))
        run.last++;
    while (run.last >= seed && run.first > search->earliest &&
           is_within(search, run.first - 1, center))
        run.first--;
    return run;
}

/* Moves the centre to the run's own mean, for as long as that loses no fix. */
static Run recentred(const StopSearch *search, Run run, int seed)
{
    for (int i = 0; i < RECENTRINGS; i++) {
        Run mean = {run.first, run.last, search->fixes[run.first]};
        for (int fix = run.first + 1; fix <= run.last; fix++)
            mean.center = mean_with(search, &mean, fix);
        Run wider = run_around(search, seed, mean.center);
        if (wider.first > run.first || wider.last < run.last)
            break;
        bool is_same = wider.first == run.first && wider.last == run.last;
        run = wider;
        if (is_same)
            break;
    }
    return run;
}

StopArray track_stops(Arena *arena, const Line *track, double radius, int64_t min_duration)
{
    StopArray stops = {0};
    if (track->count == 0)
        return stops;
    Vector *fixes = ARENA_NEW(arena, Vector, track->count);
    Vicinity vicinity = vicinity_of(track->points[0]);
    for (int i = 0; i < track->count; i++)
        fixes[i] = ground_vector_along(&vicinity, track->points[i]);

    StopSearch search = {fixes, track->count, radius};
    Run guess = {0, -1};
    for (int seed = 0; seed < track->count; seed++) {
        if (seed > guess.last)
            guess = run_by_running_mean(&search, seed);
        if (!is_within(&search, seed, guess.center))
            continue;
        Run run = recentred(&search, run_around(&search, seed, guess.center), seed);
        Stop stop = {instant_of_measure(track->m[run.first]),
                     instant_of_measure(track->m[run.last])};
        bool is_stop = run.last > run.first && stop.ended - stop.started >= min_duration;
        if (is_stop) {
            stop.center = position_from_ecef(run.center);
            ARRAY_APPEND(arena, &stops, stop);
        }
        search.earliest = is_stop ? run.last + 1 : seed;
        seed = run.last;
        arena_poll(arena);
    }
    return stops;
}
