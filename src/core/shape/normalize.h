/*
 * A shape or place that was computed or decoded has not been through the parser. These hold it to
 * the parser's rules, so that it can be stored and read back equal.
 */
#ifndef PIDFLO_CORE_SHAPE_NORMALIZE_H
#define PIDFLO_CORE_SHAPE_NORMALIZE_H

#include "core/base/model.h"

/* Checks the shape's values, and turns a clockwise ring round. */
bool shape_normalize(Arena *arena, Shape *shape, Fault *fault);

/* The same for a place's shape. It also checks the confidence, the motion and the time. */
bool place_normalize(Arena *arena, Place *place, Fault *fault);

#endif
