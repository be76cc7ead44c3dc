/* A user's geometry that stands for the position of an RFC 7035 reference. */
#ifndef PIDFLO_CORE_MOTION_ANCHOR_H
#define PIDFLO_CORE_MOTION_ANCHOR_H

#include "core/geom/geometry.h"

/*
 * As geometry_to_shape, but an area with holes or in several parts, which no shape can hold, gives
 * the circle about its centroid: a reference counts only by that.
 */
bool anchor_from_geometry(Arena *arena, const Geometry *geometry, Shape *anchor, Fault *fault);

#endif
