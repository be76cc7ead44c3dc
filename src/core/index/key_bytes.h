/*
 * A key's bytes, as doc/internals/index-keys.md defines them. A scan looks at one part of each of
 * very many keys, so each part has an inline reader. Readers take only bytes that pass
 * key_is_readable.
 */
#ifndef PIDFLO_CORE_INDEX_KEY_BYTES_H
#define PIDFLO_CORE_INDEX_KEY_BYTES_H

#include "core/index/key.h"

#include <float.h>

/* A key's first byte. The values are stored: add at the end. */
typedef enum KeyLayout {
    LAYOUT_FULL = 1,
    LAYOUT_HEADED,  /* a leaf with its velocity */
    LAYOUT_UNHEADED /* a leaf whose `east` and `north` are a speed in any direction */
} KeyLayout;

/* The upper half of a float. */
typedef uint16_t ShortFloat;

/* With the layout and the server's length byte this makes 40, which needs no padding. */
typedef struct __attribute__((packed)) LeafKey {
    Instant time; /* INT64_MAX for none */
    KeyBox footprint;
    float longitude, latitude;
    ShortFloat east, north, reach;
} LeafKey;

typedef struct __attribute__((packed)) KeyBytes {
    uint8_t layout;
    union __attribute__((packed)) {
        IndexKey full;
        LeafKey leaf;
    };
} KeyBytes;

#define LEAF_KEY_BYTES (1 + sizeof(LeafKey))

_Static_assert(sizeof(LeafKey) == 38 && sizeof(KeyBytes) == 73, "keys are a stored format");

/*
 * Each gives the number of bytes written. The first is exact. The second is for the key of one
 * location: it keeps the time and the footprint exact, and may widen the rest a little.
 */
size_t key_write(KeyBytes *out, const IndexKey *key);
size_t key_write_leaf(KeyBytes *out, const IndexKey *key);

/* False for bytes that are damaged or from a later version. */
static inline bool key_is_readable(const KeyBytes *bytes, size_t length)
{
    if (length == LEAF_KEY_BYTES)
        return bytes->layout == LAYOUT_HEADED || bytes->layout == LAYOUT_UNHEADED;
    return length == sizeof *bytes && bytes->layout == LAYOUT_FULL;
}

IndexKey key_read(const KeyBytes *bytes);

static inline Period key_read_time(const KeyBytes *bytes)
{
    if (bytes->layout == LAYOUT_FULL)
        return bytes->full.time;
    Instant time = bytes->leaf.time;
    return time == INT64_MAX ? PERIOD_NONE : (Period){time, time};
}

static inline KeyBox key_read_footprint(const KeyBytes *bytes)
{
    return bytes->layout == LAYOUT_FULL ? bytes->full.footprint : bytes->leaf.footprint;
}

/* Holds all that could have been rounded to `value`. */
static inline Extent extent_of_rounded(float value, float epsilon)
{
    float error = fabsf(value) * epsilon;
    return (Extent){value - error, value + error};
}

static inline KeyBox key_read_centroid(const KeyBytes *bytes)
{
    if (bytes->layout == LAYOUT_FULL)
        return bytes->full.centroid;
    KeyBox footprint = bytes->leaf.footprint;
    if (key_box_is_empty(&footprint))
        return KEY_BOX_EMPTY;
    return (KeyBox){extent_of_rounded(bytes->leaf.longitude, FLT_EPSILON),
                    extent_of_rounded(bytes->leaf.latitude, FLT_EPSILON)};
}

#endif
