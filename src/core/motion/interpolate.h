/* Where a target was between two of its fixes. */
#ifndef PIDFLO_CORE_MOTION_INTERPOLATE_H
#define PIDFLO_CORE_MOTION_INTERPOLATE_H

#include "core/shape/metrics.h"

/* A place that has a position and a time. A ring's vertices are not used. */
typedef struct Fix {
    const Place *place;
    const Metrics *metrics;
} Fix;

/*
 * A point, circle or solid on the geodesic between the centroids, moving as the leg does, for a
 * `time` from the first fix's to the second's. If they are at one instant, the first alone counts.
 */
Place place_between(Fix from, Fix to, Instant time);

#endif
