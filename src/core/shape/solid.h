/* The three solids as closed surfaces in longitude, latitude and altitude. */
#ifndef PIDFLO_CORE_SHAPE_SOLID_H
#define PIDFLO_CORE_SHAPE_SOLID_H

#include "core/geom/geometry.h"

enum {
    /* An ellipsoid has half the square of this many faces. */
    MAX_SOLID_SEGMENTS = 1024
};

/*
 * For a shape with an altitude, given its valid footprint: a PolyhedralSurface Z whose faces look
 * outwards, with walls where the antimeridian cuts it. With no volume it is the footprint, with Z.
 */
Geometry shape_solid(Arena *arena, const Shape *shape, const Geometry *footprint, int segments);

#endif
