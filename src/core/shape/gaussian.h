/* The normal distribution that a circle, an ellipse or one of their solids stands for. */
#ifndef PIDFLO_CORE_SHAPE_GAUSSIAN_H
#define PIDFLO_CORE_SHAPE_GAUSSIAN_H

#include "core/geom/prepared_region.h"

/* Over the ground. */
typedef struct Gaussian {
    Position center;
    double along, across; /* standard deviations in metres: the larger, at the bearing `axis` */
    SinCos axis;
} Gaussian;

/*
 * The one of which the shape holds the stated share. False for another kind of shape, a rectangular
 * pdf or an unknown confidence, and where it would be too wide for the globe.
 */
bool gaussian_of(const Place *place, Gaussian *gaussian);

/* Its mass in the region, from 0 to 1. */
double gaussian_mass(Arena *arena, const Gaussian *gaussian, const PreparedRegion *region);

#endif
