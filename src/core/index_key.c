#include "core/index_key.h"

#include <float.h>
#include <string.h>

/* A key's first byte. The values are stored: add at the end. */
typedef enum KeyLayout {
    LAYOUT_FULL = 1, /* an IndexKey */
    LAYOUT_HEADED,   /* a LeafKey with its velocity */
    LAYOUT_UNHEADED  /* a LeafKey whose `east` and `north` are a speed in any direction */
} KeyLayout;

/* The upper half of a float. */
typedef uint16_t ShortFloat;

/* With a layout byte and the server's length byte this makes 40, which needs no padding. */
typedef struct __attribute__((packed)) LeafKey {
    Instant time;
    KeyBox footprint;
    float longitude, latitude;
    ShortFloat east, north, reach;
} LeafKey;

_Static_assert(sizeof(LeafKey) == 38 && sizeof(IndexKey) == 72, "keys are a stored format");

#define NO_TIME INT64_MAX
/* Twice the most that rounding to a ShortFloat changes a number by, as a share of it. */
#define SHORT_EPSILON 0x1p-7F

static float rounded_up(double value)
{
    return extent_around(value, value).high;
}

static float larger(float a, float b)
{
    return a > b ? a : b;
}

double key_top_speed(const IndexKey *key)
{
    double east = larger(-key->east.low, key->east.high);
    double north = larger(-key->north.low, key->north.high);
    return sqrt(east * east + north * north);
}

void key_include(IndexKey *key, const IndexKey *other)
{
    key->first = other->first < key->first ? other->first : key->first;
    key->last = other->last > key->last ? other->last : key->last;
    key->footprint = key_box_union(&key->footprint, &other->footprint);
    key->centroid = key_box_union(&key->centroid, &other->centroid);
    key->east = extent_union(key->east, other->east);
    key->north = extent_union(key->north, other->north);
    key->reach = larger(key->reach, other->reach);
    key->acceleration = larger(key->acceleration, other->acceleration);
}

static IndexKey key_of_time(Instant time)
{
    return (IndexKey){.first = time,
                      .last = time == NO_TIME ? INT64_MIN : time,
                      .footprint = KEY_BOX_EMPTY,
                      .centroid = KEY_BOX_EMPTY,
                      .east = EXTENT_EMPTY,
                      .north = EXTENT_EMPTY};
}

static void set_motion(IndexKey *key, const Dynamic *dynamic)
{
    double speed = is_known(dynamic->speed) ? dynamic->speed : 0;
    if (is_known(dynamic->heading)) {
        if (is_known(dynamic->heading_elevation))
            speed *= cos(dynamic->heading_elevation * RADIANS_PER_DEGREE);
        double east = speed * sin(dynamic->heading * RADIANS_PER_DEGREE);
        double north = speed * cos(dynamic->heading * RADIANS_PER_DEGREE);
        key->east = extent_around(east, east);
        key->north = extent_around(north, north);
    } else {
        key->east = key->north = extent_around(-speed, speed);
    }
    if (is_known(dynamic->acceleration))
        key->acceleration = rounded_up(fabs(dynamic->acceleration));
}

IndexKey key_of_place(Arena *arena, const Place *place, const Figures *figures, double lever)
{
    IndexKey key = key_of_time(place->has_time ? place->time : NO_TIME);
    if (place->shape.kind == SHAPE_NONE)
        return key;
    key.footprint = key_box_of_shape(arena, &place->shape);
    key.centroid = key_box_of_point(figures->centroid);
    key.reach = rounded_up(fmax(figures->uncertainty, 0) + 2 * lever);
    set_motion(&key, &place->dynamic);
    return key;
}

static ShortFloat shorten(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (ShortFloat)((bits + 0x8000) >> 16);
}

/* All that could have been rounded to `value`. */
static Extent blur(float value, float epsilon)
{
    float error = fabsf(value) * epsilon;
    return (Extent){value - error, value + error};
}

static Extent lengthen(ShortFloat stored)
{
    uint32_t bits = (uint32_t)stored << 16;
    float value;
    memcpy(&value, &bits, sizeof value);
    return blur(value, SHORT_EPSILON);
}

size_t key_write(uint8_t *out, const IndexKey *key)
{
    out[0] = LAYOUT_FULL;
    memcpy(out + 1, key, sizeof *key);
    return 1 + sizeof *key;
}

size_t key_write_leaf(uint8_t *out, const IndexKey *key)
{
    if (key->acceleration > 0)
        return key_write(out, key);
    LeafKey leaf = {.time = key->first, .footprint = key->footprint};
    if (key_has_position(key)) {
        leaf.longitude = key->centroid.longitude.low;
        leaf.latitude = key->centroid.latitude.low;
        leaf.east = shorten(key->east.high);
        leaf.north = shorten(key->north.high);
        leaf.reach = shorten(key->reach);
    }
    out[0] = key->east.low < 0 && key->east.high > 0 ? LAYOUT_UNHEADED : LAYOUT_HEADED;
    memcpy(out + 1, &leaf, sizeof leaf);
    return 1 + sizeof leaf;
}

static void read_leaf(const uint8_t *bytes, IndexKey *key)
{
    LeafKey leaf;
    memcpy(&leaf, bytes + 1, sizeof leaf);
    *key = key_of_time(leaf.time);
    key->footprint = leaf.footprint;
    if (key_box_is_empty(&key->footprint))
        return;
    key->centroid = (KeyBox){blur(leaf.longitude, FLT_EPSILON), blur(leaf.latitude, FLT_EPSILON)};
    key->east = lengthen(leaf.east);
    key->north = lengthen(leaf.north);
    key->reach = lengthen(leaf.reach).high;
    if (bytes[0] == LAYOUT_UNHEADED) {
        key->east.low = -key->east.high;
        key->north.low = -key->north.high;
    }
}

bool key_read(const uint8_t *bytes, size_t length, IndexKey *key)
{
    if (length == 1 + sizeof(LeafKey) && (bytes[0] == LAYOUT_HEADED || bytes[0] == LAYOUT_UNHEADED))
        read_leaf(bytes, key);
    else if (length == 1 + sizeof *key && bytes[0] == LAYOUT_FULL)
        memcpy(key, bytes + 1, sizeof *key);
    else
        return false;
    return true;
}
