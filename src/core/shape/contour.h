/* A ring that follows an arc band or another ring at a distance. */
#ifndef PIDFLO_CORE_SHAPE_CONTOUR_H
#define PIDFLO_CORE_SHAPE_CONTOUR_H

#include "core/shape/metrics.h"

/*
 * A sound polygon with no altitude that holds everything within `margin` of the footprint, and
 * little more. False when the shape is too wide or too intricate for one.
 */
bool shape_contour(Arena *arena, const Shape *shape, const Metrics *metrics, double margin,
                   Shape *contour);

#endif
