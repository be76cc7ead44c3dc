/* Where a track stays in one place. */
#ifndef PIDFLO_CORE_TRACK_STOPS_H
#define PIDFLO_CORE_TRACK_STOPS_H

#include "core/base/array.h"
#include "core/track/track.h"

typedef struct Stop {
    Instant started, ended;
    Position center;
} Stop;

typedef ARRAY(Stop) StopArray;

/*
 * Runs of two or more fixes that stay within `radius` metres of their centre, and last at least
 * `min_duration` microseconds. In order of time; no two share a fix.
 */
StopArray track_stops(Arena *arena, const Line *track, double radius, int64_t min_duration);

#endif
