/* The numbers that stand for a shape (RFC 7459 section 5), on the globe or in a frame. */
#ifndef PIDFLO_CORE_SHAPE_METRICS_H
#define PIDFLO_CORE_SHAPE_METRICS_H

#include "core/base/model.h"

typedef struct Metrics {
    Position centroid;           /* a prism's is at half its height; all NaN for SHAPE_NONE */
    double uncertainty;          /* holds the footprint, about the centroid; NaN for a point */
    double vertical_uncertainty; /* half the vertical extent; NaN for a flat kind */
} Metrics;

/* Takes no memory, and no time to speak of, unless the shape is an arc band or has a ring. */
Metrics shape_metrics(Arena *arena, const Shape *shape);

/* The circle about the centroid that holds a region, or the sphere for a solid. */
Shape shape_enclosure(const Shape *shape, const Metrics *metrics);

/* Square metres of the exact footprint; 0 for a point. */
double shape_area(Arena *arena, const Shape *shape);

#endif
