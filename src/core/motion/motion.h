/*
 * Where a location is after some time, going by its Dynamic. RFC 5962 defines no such thing:
 * doc/internals/models.md gives our model. Negative seconds go back. Every result can be stored.
 */
#ifndef PIDFLO_CORE_MOTION_MOTION_H
#define PIDFLO_CORE_MOTION_MOTION_H

#include "core/motion/frame.h"
#include "core/shape/metrics.h"

static inline double seconds_between(Instant from, Instant to)
{
    return (double)(to - from) / MICROS_PER_SECOND;
}

/*
 * Metres covered along the track, up to MAX_METRES: negative going back, and 0 with no speed. It
 * never decreases as `seconds` grows.
 */
double motion_distance(const Dynamic *dynamic, double seconds);

/*
 * Changes a place that has a position, leaves its time alone, and gives whether it moved or grew.
 * The shape's centroid is what follows the track. `drift` is finite and not negative.
 */
bool place_advance(Arena *arena, Place *place, Position centroid, double seconds, double drift);

/* The same for a relative location whose reference has a position. The offset never changes. */
bool relative_advance(Arena *arena, Relative *relative, double seconds, double drift);

/* Metres by which a frame's climb or descent can shift its target over the ground, at most. */
double relative_climb_blur(Arena *arena, const Relative *relative, const Frame *frame);

#endif
