/* Bounding boxes in single precision, as the index and `&&` have them. */
#ifndef PIDFLO_CORE_INDEX_BOX_H
#define PIDFLO_CORE_INDEX_BOX_H

#include "core/geom/geometry.h"
#include "core/shape/metrics.h"

/* Of latitude, roughly: for weighing and estimating, never for an answer. */
#define METRES_PER_DEGREE 111195.0

/* Both ends are included. */
typedef struct Extent {
    float low, high;
} Extent;

#define EXTENT_EMPTY ((Extent){INFINITY, -INFINITY})

/* The least extent that holds both numbers, as PostGIS rounds its boxes. */
Extent extent_around(double low, double high);

static inline Extent extent_union(Extent a, Extent b)
{
    float low = a.low < b.low ? a.low : b.low;
    float high = a.high > b.high ? a.high : b.high;
    return (Extent){low, high};
}

static inline bool extent_overlaps(Extent a, Extent b)
{
    return a.low <= b.high && b.low <= a.high;
}

static inline double extent_width(Extent extent)
{
    return (double)extent.high - extent.low;
}

static inline double extent_middle(Extent extent)
{
    return ((double)extent.low + extent.high) / 2;
}

/* Degrees. A footprint across the antimeridian has its low longitude above its high one. */
typedef struct KeyBox {
    Extent longitude, latitude;
} KeyBox;

#define KEY_BOX_EMPTY ((KeyBox){EXTENT_EMPTY, EXTENT_EMPTY})

static inline bool key_box_is_empty(const KeyBox *box)
{
    return box->latitude.low > box->latitude.high;
}

static inline bool key_box_wraps(const KeyBox *box)
{
    return box->longitude.low > box->longitude.high && !key_box_is_empty(box);
}

KeyBox key_box_of_point(Position point);

/* Empty for an empty geometry, and it never wraps. */
KeyBox key_box_of_geometry(const Geometry *geometry);

/* The box of a shape's outline, which is what `&&` tests. Empty for SHAPE_NONE. */
KeyBox key_box_of_shape(Arena *arena, const Shape *shape);

/* Holds the same and more, with no outline to draw. It never wraps. */
KeyBox key_box_around(const Metrics *metrics);

/* `box` does not wrap. */
static inline bool key_box_overlaps(const KeyBox *footprint, const KeyBox *box)
{
    if (!extent_overlaps(footprint->latitude, box->latitude))
        return false;
    if (key_box_wraps(footprint))
        return extent_overlaps((Extent){footprint->longitude.low, 180}, box->longitude) ||
               extent_overlaps((Extent){-180, footprint->longitude.high}, box->longitude);
    return extent_overlaps(footprint->longitude, box->longitude);
}

KeyBox key_box_union(const KeyBox *a, const KeyBox *b);

#endif
