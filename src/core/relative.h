/* RFC 7035: between an offset in a reference's frame and a place on the globe. */
#ifndef PIDFLO_RELATIVE_H
#define PIDFLO_RELATIVE_H

#include "core/model.h"

/* The frame's motion and orientation: the baseline's, with the reference's laid over it. */
Dynamic relative_dynamic(const Relative *relative);

/*
 * The target's place, whose shape passes shape_check. `anchor`, if not NULL, stands for the
 * reference's position. With neither, the shape is SHAPE_NONE and the rest is still filled in.
 */
Place relative_resolve(Arena *arena, const Relative *relative, const Shape *anchor);

#endif
