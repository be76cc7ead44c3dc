/*
 * What the index knows of a location, or of all the locations under a page: where, when, and how
 * they move.
 */
#ifndef PIDFLO_CORE_INDEX_KEY_H
#define PIDFLO_CORE_INDEX_KEY_H

#include "core/index/box.h"

/* Both ends are included. */
typedef struct Period {
    Instant first, last;
} Period;

/* What a key with no time has. No condition's period reaches these ends. */
#define PERIOD_NONE ((Period){INT64_MAX, INT64_MIN})

static inline bool period_overlaps(Period a, Period b)
{
    return a.first <= b.last && b.first <= a.last;
}

typedef struct IndexKey {
    Period time;
    KeyBox footprint; /* empty when there is no position, like the next three */
    KeyBox centroid;
    Extent east, north; /* velocity over the ground, m/s */
    float reach;        /* metres from the centroid that hold the shape as it moves */
    float acceleration; /* the largest magnitude */
} IndexKey;

static inline bool key_has_position(const IndexKey *key)
{
    return !key_box_is_empty(&key->centroid);
}

static inline bool key_has_time(const IndexKey *key)
{
    return key->time.first <= key->time.last;
}

static inline IndexKey key_with_no_position(Period time)
{
    return (IndexKey){time, KEY_BOX_EMPTY, KEY_BOX_EMPTY, EXTENT_EMPTY, EXTENT_EMPTY, 0, 0};
}

/* No velocity in the key is faster. */
double key_top_speed(const IndexKey *key);

/* Widens `key` to hold `other`. */
void key_include(IndexKey *key, const IndexKey *other);

/* `frame_distance` is the metres from the centroid to the point that follows the track: a frame's
 * origin. */
IndexKey key_of_place(Arena *arena, const Place *place, const Metrics *metrics,
                      double frame_distance);

#endif
