/*
 * How much of one area lies inside others, from their edges alone. Edges are straight in longitude
 * and latitude. A meridian sweeps east across them, and no intersection is ever built.
 */
#ifndef PIDFLO_CORE_GEOM_SWEEP_AREA_H
#define PIDFLO_CORE_GEOM_SWEEP_AREA_H

#include "core/geom/geodesy.h"

/* The owner of the edges of the area that is measured. The others are numbered from 0. */
enum {
    SWEEP_SUBJECT = -1
};

/* Start with `Sweep sweep = {.arena = arena, .box = the subject's box};`. */
typedef struct Sweep {
    Arena *arena;
    Bounds box;
    /* In place of area on the ellipsoid: the mean weight below an edge, for each unit of x. */
    double (*weigh)(Position from, Position to);
    struct Chain *chains; /* the newest first */
    int chain_count;
    int owner_count;
} Sweep;

/*
 * An owner's edges close into rings, which may run either way round, touch and cross. It holds the
 * points that are inside an odd number of them. Edges that join up are best added in order.
 */
void sweep_add(Sweep *sweep, int owner, Position from, Position to);

/* The share of the subject's area on the ellipsoid that any other owner holds; NaN for no area. */
double sweep_share(Sweep *sweep);

#endif
