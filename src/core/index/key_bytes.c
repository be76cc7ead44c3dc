#include "core/index/key_bytes.h"

#include <string.h>

/* Twice the most that rounding to a ShortFloat changes a number by, as a share of it. */
#define SHORT_EPSILON 0x1p-7F

static ShortFloat shorten(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (ShortFloat)((bits + 0x8000) >> 16);
}

static Extent lengthen(ShortFloat stored)
{
    uint32_t bits = (uint32_t)stored << 16;
    float value;
    memcpy(&value, &bits, sizeof value);
    return extent_of_rounded(value, SHORT_EPSILON);
}

size_t key_write(KeyBytes *out, const IndexKey *key)
{
    out->layout = LAYOUT_FULL;
    out->full = *key;
    return sizeof *out;
}

size_t key_write_leaf(KeyBytes *out, const IndexKey *key)
{
    if (key->acceleration > 0)
        return key_write(out, key);
    LeafKey leaf = {.time = key->time.first, .footprint = key->footprint};
    if (key_has_position(key)) {
        leaf.longitude = key->centroid.longitude.low;
        leaf.latitude = key->centroid.latitude.low;
        leaf.east = shorten(key->east.high);
        leaf.north = shorten(key->north.high);
        leaf.reach = shorten(key->reach);
    }
    out->layout = key->east.low < 0 && key->east.high > 0 ? LAYOUT_UNHEADED : LAYOUT_HEADED;
    out->leaf = leaf;
    return LEAF_KEY_BYTES;
}

static Extent read_velocity(const KeyBytes *bytes, ShortFloat stored)
{
    Extent velocity = lengthen(stored);
    return bytes->layout == LAYOUT_UNHEADED ? (Extent){-velocity.high, velocity.high} : velocity;
}

IndexKey key_read(const KeyBytes *bytes)
{
    if (bytes->layout == LAYOUT_FULL)
        return bytes->full;
    KeyBox footprint = bytes->leaf.footprint;
    if (key_box_is_empty(&footprint))
        return key_with_no_position(key_read_time(bytes));
    return (IndexKey){.time = key_read_time(bytes),
                      .footprint = footprint,
                      .centroid = key_read_centroid(bytes),
                      .east = read_velocity(bytes, bytes->leaf.east),
                      .north = read_velocity(bytes, bytes->leaf.north),
                      .reach = lengthen(bytes->leaf.reach).high};
}
