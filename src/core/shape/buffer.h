/* A shape enlarged to hold everything within some distance of it. */
#ifndef PIDFLO_CORE_SHAPE_BUFFER_H
#define PIDFLO_CORE_SHAPE_BUFFER_H

#include "core/geom/geodesy.h"

/*
 * For a shape on the globe. `vertical` applies only to a shape with an altitude; NaN counts as 0
 * in both. The result passes shape_check, and is the shape itself when there is nothing to add.
 */
Shape shape_buffer(Arena *arena, const Shape *shape, double horizontal, double vertical);

/* A circle; or with an altitude and a `vertical` that is known, a sphere or an ellipsoid. */
Shape shape_around(Position center, double radius, double vertical);

/*
 * The corners of a grown ring stand outside the circle that holds the true buffer. This is the most
 * that they do, for a shape of that uncertainty whose buffer reaches no further than `reach`.
 */
static inline double buffer_overshoot(double uncertainty, double reach)
{
    double angle = uncertainty * (1 / EQUATORIAL_RADIUS);
    return 0.01 * uncertainty + reach * (0.005 + angle * angle / 3);
}

#endif
