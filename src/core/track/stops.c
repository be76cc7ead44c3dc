/*
 * A run takes in each next fix that is within the radius of the run's mean so far. The mean soon
 * settles where the target does, so the run's start is then judged again by the final mean. Each
 * fix is looked at a few times at most.
 */
#include "core/track/stops.h"

typedef struct Run {
    int first, last;
    Vector sum; /* of its fixes, in Earth-centred coordinates */
} Run;

static Vector mean_of(const Run *run)
{
    return vector_add((Vector){0}, 1.0 / (run->last - run->first + 1), run->sum);
}

/* A micrometre more, so that rounding in the mean does not part equal fixes. */
static bool is_within(Vector a, Vector b, double radius)
{
    Vector between = vector_add(a, -1, b);
    return vector_dot(between, between) <= (radius + 1e-6) * (radius + 1e-6);
}

static Run run_from(const Vector *fixes, int count, int first, double radius)
{
    Run run = {first, first, fixes[first]};
    while (run.last + 1 < count && is_within(fixes[run.last + 1], mean_of(&run), radius))
        run.sum = vector_add(run.sum, 1, fixes[++run.last]);
    return run;
}

/* Drops the approach from the start of the run, or takes in fixes back to `earliest`. */
static Run settled(Run run, const Vector *fixes, int earliest, double radius)
{
    Vector center = mean_of(&run);
    while (run.first < run.last && !is_within(fixes[run.first], center, radius))
        run.sum = vector_add(run.sum, -1, fixes[run.first++]);
    while (run.first > earliest && is_within(fixes[run.first - 1], center, radius))
        run.sum = vector_add(run.sum, 1, fixes[--run.first]);
    return run;
}

StopArray track_stops(Arena *arena, const Line *track, double radius, int64_t min_duration)
{
    StopArray stops = {0};
    if (track->count == 0)
        return stops;
    /* From the first fix, so that sums keep their digits. */
    Vector *fixes = ARENA_NEW(arena, Vector, track->count);
    Vector origin = ground_vector(track->points[0]);
    for (int i = 0; i < track->count; i++)
        fixes[i] = vector_add(ground_vector(track->points[i]), -1, origin);

    for (int first = 0, earliest = 0; first < track->count;) {
        Run run = settled(run_from(fixes, track->count, first, radius), fixes, earliest, radius);
        Stop stop = {instant_of_measure(track->m[run.first]),
                     instant_of_measure(track->m[run.last])};
        bool is_stop = run.last > run.first && stop.ended - stop.started >= min_duration;
        if (is_stop) {
            stop.center = position_from_ecef(vector_add(origin, 1, mean_of(&run)));
            ARRAY_APPEND(arena, &stops, stop);
        }
        earliest = is_stop ? run.last + 1 : first;
        first = run.last + 1;
        arena_poll(arena);
    }
    return stops;
}
