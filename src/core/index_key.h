/*
 * What the index knows of a location, or of all the locations under a page: where, when, and how
 * they move. Keys are stored; doc/index.md defines their bytes.
 */
#ifndef PIDFLO_INDEX_KEY_H
#define PIDFLO_INDEX_KEY_H

#include "core/index_box.h"

typedef struct IndexKey {
    Instant first, last; /* first > last when there is no time */
    KeyBox footprint;    /* empty when there is no position, like the next three */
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
    return key->first <= key->last;
}

/* No velocity in the key is faster. */
double key_top_speed(const IndexKey *key);

/* Widens `key` to hold `other`. */
void key_include(IndexKey *key, const IndexKey *other);

/* `lever` is the metres from the centroid to the point that follows the track: a frame's origin. */
IndexKey key_of_place(Arena *arena, const Place *place, const Figures *figures, double lever);

enum {
    KEY_MAX_BYTES = 1 + sizeof(IndexKey)
};

/*
 * Each gives the number of bytes written. The first is exact. The second is for the key of one
 * location: it keeps the time and the footprint exact, and may widen the rest a little.
 */
size_t key_write(uint8_t *out, const IndexKey *key);
size_t key_write_leaf(uint8_t *out, const IndexKey *key);

/* False for bytes that are damaged or from a later version. */
bool key_read(const uint8_t *bytes, size_t length, IndexKey *key);

#endif
