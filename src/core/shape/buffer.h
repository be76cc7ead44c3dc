/* A shape enlarged to hold everything within some distance of it. */
#ifndef PIDFLO_CORE_SHAPE_BUFFER_H
#define PIDFLO_CORE_SHAPE_BUFFER_H

#include "core/base/model.h"

/*
 * For a shape on the globe. `vertical` applies only to a shape with an altitude; NaN counts as 0
 * in both. The result passes shape_check, and is the shape itself when there is nothing to add.
 */
Shape shape_buffer(Arena *arena, const Shape *shape, double horizontal, double vertical);

#endif
