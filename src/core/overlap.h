/* How much of a shape's footprint lies in a region. */
#ifndef PIDFLO_OVERLAP_H
#define PIDFLO_OVERLAP_H

#include "core/figures.h"
#include "core/zone.h"

/* A share of the exact area, to 0.001. With no area, 1 if the zone covers the centroid, else 0. */
double shape_overlap(Arena *arena, const Shape *shape, const Figures *figures, const Zone *zone);

#endif
