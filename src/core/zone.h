/*
 * A region of interest, indexed so that only its edges near a location are ever looked at. Edges
 * are straight in longitude and latitude. It holds what any of its polygons does, and a polygon
 * holds what an odd number of its rings enclose, so an invalid geometry has a meaning too.
 */
#ifndef PIDFLO_ZONE_H
#define PIDFLO_ZONE_H

#include "core/geometry.h"
#include "core/sweep.h"

typedef struct Zone {
    struct ZoneNode *nodes;
    int node_count;
} Zone;

/* Fails unless it has a polygon or is empty. The zone shares the geometry's points. */
bool zone_prepare(Arena *arena, const Geometry *geometry, Zone *zone, Fault *fault);

typedef enum ZoneSide {
    ZONE_OUTSIDE,
    ZONE_INSIDE,
    ZONE_BORDER /* an edge touches the box */
} ZoneSide;

ZoneSide zone_side(const Zone *zone, Bounds box);

/* Adds edges that hold the same part of the sweep's box as the zone does. */
void zone_add_edges(const Zone *zone, Sweep *sweep);

#endif
