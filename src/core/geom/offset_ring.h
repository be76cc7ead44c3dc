/* The outline of everything within a distance of a ring in a plane. */
#ifndef PIDFLO_CORE_GEOM_OFFSET_RING_H
#define PIDFLO_CORE_GEOM_OFFSET_RING_H

#include "core/geom/geometry.h"

/*
 * A closed, counter-clockwise ring around all that `ring` encloses an odd number of times, and all
 * within `distance` of its edges. Its corners stand up to `slack` further out. A large hole is
 * joined to it by an edge that is drawn there and back. Fails if the work would be out of
 * proportion.
 */
bool ring_offset(Arena *arena, const Line *ring, double distance, double slack, Line *outline);

#endif
