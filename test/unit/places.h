/* Seeded places and shapes, weighted towards where the mathematics is hard. */
#ifndef PIDFLO_PLACES_H
#define PIDFLO_PLACES_H

#include "core/base/model.h"

/* Spread evenly over the orders of magnitude. */
double random_size(double least, double most);

/* On or near a pole or the antimeridian more often than not. It has no altitude. */
Position random_place(void);

/* A flat kind with an area that lies within `size` of `center`. A polygon is simple. */
Shape random_shape(Arena *arena, ShapeKind kind, Position center, double size);

/* From longitude and latitude pairs. */
Shape polygon_from_pairs(Arena *arena, const double *pairs, int count);

#endif
