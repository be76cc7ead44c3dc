/* RFC 7459's operations on a region of uncertainty. Each takes a place that has a position. */
#ifndef PIDFLO_UNCERTAINTY_H
#define PIDFLO_UNCERTAINTY_H

#include "core/figures.h"

/* Section 5.2. A point stays a point. */
void place_to_circle(Place *place, const Figures *figures);

/* Section 5.3. */
void place_to_2d(Arena *arena, Place *place);

/*
 * Section 5.4, for a `percent` in (0, 100). `assumed` stands in for an unknown pdf. False, with the
 * place untouched, where the RFC allows no rescaling.
 */
bool place_rescale(Place *place, double percent, Pdf assumed);

/* Section 5.5's first step: in 2D, and at 95% if it is normal and can be rescaled. */
void place_standardize(Arena *arena, Place *place);

#endif
