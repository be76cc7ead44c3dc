/* How much of a shape's footprint lies in a region. */
#ifndef PIDFLO_CORE_SHAPE_OVERLAP_H
#define PIDFLO_CORE_SHAPE_OVERLAP_H

#include "core/geom/prepared_region.h"
#include "core/shape/metrics.h"

/* A share of the exact area, to 0.001. With no area, 1 if the region covers the centroid, else 0.
 */
double shape_overlap(Arena *arena, const Shape *shape, const Metrics *metrics,
                     const PreparedRegion *region);

/* Its two steps, for many regions. `box` holds the polygons, and the share is NaN with no area. */
Geometry shape_measured_polygons(Arena *arena, const Shape *shape);
double polygons_share(Arena *arena, const Geometry *polygons, Bounds box,
                      const PreparedRegion *region);

#endif
