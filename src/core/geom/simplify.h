/* Fewer vertices for a ring in a plane. */
#ifndef PIDFLO_CORE_GEOM_SIMPLIFY_H
#define PIDFLO_CORE_GEOM_SIMPLIFY_H

#include "core/geom/geometry.h"

/* A closed ring without the vertices that matter less than `tolerance`. Gives how far it strays. */
double ring_simplify(Arena *arena, const Line *ring, double tolerance, Line *simple);

#endif
