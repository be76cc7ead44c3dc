#include "core/index/box.h"

#include "core/geom/geodesy.h"
#include "core/shape/outline.h"

#include <float.h>

static float nearest_float(double value)
{
    return (float)clamp(value, -FLT_MAX, FLT_MAX);
}

Extent extent_around(double low, double high)
{
    Extent extent = {nearest_float(low), nearest_float(high)};
    if (extent.low > low)
        extent.low = nextafterf(extent.low, -FLT_MAX);
    if (extent.high < high)
        extent.high = nextafterf(extent.high, FLT_MAX);
    return extent;
}

static KeyBox box_of_bounds(Bounds bounds)
{
    return (KeyBox){extent_around(bounds.west, bounds.east),
                    extent_around(bounds.south, bounds.north)};
}

KeyBox key_box_of_point(Position point)
{
    return box_of_bounds(bounds_of_point(point));
}

/* A coordinate that is NaN is passed over. */
static Bounds bounds_with_geometry(Bounds bounds, const Geometry *geometry)
{
    for (int i = 0; i < geometry->part_count; i++)
        bounds = bounds_with_geometry(bounds, &geometry->parts[i]);
    for (int i = 0; i < geometry->line_count; i++)
        for (int j = 0; j < geometry->lines[i].count; j++)
            bounds = bounds_union(bounds_of_point(geometry->lines[i].points[j]), bounds);
    return bounds;
}

KeyBox key_box_of_geometry(const Geometry *geometry)
{
    Bounds bounds =
        bounds_with_geometry((Bounds){INFINITY, INFINITY, -INFINITY, -INFINITY}, geometry);
    return bounds.west <= bounds.east ? box_of_bounds(bounds) : KEY_BOX_EMPTY;
}

/* From the parts in the east to those in the west, unless some part lies in both. */
static Extent across_antimeridian(const Geometry *parts, int count)
{
    Extent wrapped = {180, -180};
    for (int i = 0; i < count; i++) {
        Extent part = key_box_of_geometry(&parts[i]).longitude;
        if (part.low > 0)
            wrapped.low = fminf(wrapped.low, part.low);
        else if (part.high < 0)
            wrapped.high = fmaxf(wrapped.high, part.high);
        else
            return (Extent){-180, 180};
    }
    return wrapped;
}

KeyBox key_box_of_shape(Arena *arena, const Shape *shape)
{
    if (shape->kind == SHAPE_NONE)
        return KEY_BOX_EMPTY;
    Geometry outline = shape_outline(arena, shape, DEFAULT_SEGMENTS).geometry;
    KeyBox box = key_box_of_geometry(&outline);
    if (outline.part_count > 1 && box.longitude.low == -180 && box.longitude.high == 180)
        box.longitude = across_antimeridian(outline.parts, outline.part_count);
    return box;
}

KeyBox key_box_around(const Metrics *metrics)
{
    Bounds bounds = bounds_around(metrics->centroid, metrics->uncertainty);
    if (bounds.west <= -180 || bounds.east >= 180) {
        bounds.west = -180;
        bounds.east = 180;
    }
    return box_of_bounds(bounds);
}

KeyBox key_box_union(const KeyBox *a, const KeyBox *b)
{
    KeyBox both = {extent_union(a->longitude, b->longitude),
                   extent_union(a->latitude, b->latitude)};
    if (key_box_wraps(a) || key_box_wraps(b))
        both.longitude = (Extent){-180, 180};
    return both;
}
