/* When a track is inside a region. */
#ifndef PIDFLO_CORE_TRACK_VISITS_H
#define PIDFLO_CORE_TRACK_VISITS_H

#include "core/base/array.h"
#include "core/geom/prepared_region.h"
#include "core/track/track.h"

/* Seconds since 1970. */
typedef struct Visit {
    double entered, left;
} Visit;

typedef ARRAY(Visit) VisitArray;

/* In order of time. The border counts as inside, but a touch that takes no time is no visit. */
VisitArray track_visits(Arena *arena, const Line *track, const PreparedRegion *region);

#endif
