/* RFC 7459's operations on a region of uncertainty. Each takes a place that has a position. */
#ifndef PIDFLO_CORE_SHAPE_UNCERTAINTY_H
#define PIDFLO_CORE_SHAPE_UNCERTAINTY_H

#include "core/shape/overlap.h"

/* Section 5.2. A point stays a point. */
void place_to_circle(Place *place, const Metrics *metrics);

/* Section 5.3. */
void place_to_2d(Arena *arena, Place *place);

/*
 * Section 5.4, for a `percent` in (0, 100). `assumed` stands in for an unknown pdf. False, with the
 * place untouched, where it would have to be rescaled and the RFC allows none.
 */
bool place_rescale(Place *place, double percent, Pdf assumed);

/*
 * For a form that has no confidence, and so claims the default. A region that states less is
 * rescaled as if it were normal, by its enclosing circle if need be. False when its confidence is
 * unknown.
 */
bool place_widen_to_default(Arena *arena, Place *place);

/* Section 5.5, from 0 to 1. NaN where the confidence is unknown. */
double place_probability(Arena *arena, Place place, Metrics metrics, const PreparedRegion *region);

#endif
