/* A shape enlarged to hold everything within some distance of it. */
#ifndef PIDFLO_GROW_H
#define PIDFLO_GROW_H

#include "core/model.h"

/*
 * For a shape on the globe. `vertical` applies only to a shape with an altitude; NaN counts as 0
 * in both. The result passes shape_check, and is the shape itself when there is nothing to add.
 */
Shape shape_grow(Arena *arena, const Shape *shape, double horizontal, double vertical);

#endif
