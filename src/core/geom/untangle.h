/* The repair of a ring that crosses itself, by the even-odd rule. */
#ifndef PIDFLO_CORE_GEOM_UNTANGLE_H
#define PIDFLO_CORE_GEOM_UNTANGLE_H

#include "core/geom/geometry.h"

/* A piece of a boundary, with the inside on its left. */
typedef struct DirectedEdge {
    Position from, to;
} DirectedEdge;

/* The edges are in no useful order, which sums such as area and centroid do not need. */
typedef struct Boundary {
    int count;
    DirectedEdge *edges;
} Boundary;

/*
 * The boundary of what a closed ring encloses an odd number of times. `tolerance` is how far a
 * point may be moved. Fails when the ring crosses itself more than `most_crossings` times.
 */
bool ring_untangle(Arena *arena, const Line *ring, double tolerance, int most_crossings,
                   Boundary *boundary);

#endif
