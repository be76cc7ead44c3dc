/* A user's PostGIS geometry as one of the eight shapes. */
#ifndef PIDFLO_CORE_SHAPE_FROM_GEOMETRY_H
#define PIDFLO_CORE_SHAPE_FROM_GEOMETRY_H

#include "core/geom/geometry.h"

/*
 * A point, or a polygon with no hole, as a checked shape on the globe; a collection of one stands
 * for its member. Anything else, or empty, is an argument fault.
 */
bool geometry_to_shape(Arena *arena, const Geometry *geometry, Shape *shape, Fault *fault);

#endif
