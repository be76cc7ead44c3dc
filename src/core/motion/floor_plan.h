/* Between a frame's metres and the coordinates of its map (RFC 7035 section 4.11.2). */
#ifndef PIDFLO_CORE_MOTION_FLOOR_PLAN_H
#define PIDFLO_CORE_MOTION_FLOOR_PLAN_H

#include "core/geom/geometry.h"
#include "core/motion/frame.h"

/*
 * Both change the geometry in place. They give false, and leave it useless, when the map cannot be
 * used or a coordinate is out of range.
 */
bool floor_plan_from_frame(const Map *map, Geometry *geometry);

/*
 * A vertex with no z is at the frame's z = `level`. Longitudes stay
 * within 180 degrees of the origin's, so they can pass the antimeridian.
 */
bool floor_plan_to_globe(const Map *map, const Frame *frame, double level, Geometry *geometry);

#endif
