/* RFC 7035's coordinate system: the tangent plane at an origin, turned and tilted. */
#ifndef PIDFLO_CORE_MOTION_FRAME_H
#define PIDFLO_CORE_MOTION_FRAME_H

#include "core/geom/geodesy.h"

typedef struct Frame {
    Position origin;
    Tangent tangent;
    double orientation; /* the bearing of y */
    SinCos tilt;        /* of y above the horizon */
    Vector x, y, z;     /* the axes, in ECEF */
} Frame;

Frame frame_at(Position origin, const Dynamic *dynamic);

/* Has an altitude only if the origin and the offset both do. */
Position frame_to_globe(const Frame *frame, Position offset);

/* What to add to a bearing at the origin for the same direction at `place`. */
double frame_convergence(const Frame *frame, Position place);

/* Never fails: the result passes shape_check and ring_survey. */
Shape frame_shape_to_globe(Arena *arena, const Frame *frame, const Shape *offset);

/* Its inverse. False when no offset gives that shape. */
bool frame_shape_from_globe(Arena *arena, const Frame *frame, const Shape *shape, Shape *offset);

#endif
