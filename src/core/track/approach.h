/* When two targets are nearest each other. */
#ifndef PIDFLO_CORE_TRACK_APPROACH_H
#define PIDFLO_CORE_TRACK_APPROACH_H

#include "core/track/track.h"

typedef struct Approach {
    double seconds; /* since 1970; the first such time */
    double metres;  /* along the geodesic */
} Approach;

/* False when the tracks have no time in common. */
bool tracks_closest_approach(Arena *arena, const Line *a, const Line *b, Approach *approach);

#endif
