/*
 * A region of interest, indexed so that only its edges near a location are ever looked at. Edges
 * are straight in longitude and latitude. It holds what any of its polygons does, and a polygon
 * holds what an odd number of its rings enclose, so an invalid geometry has a meaning too.
 */
#ifndef PIDFLO_CORE_GEOM_PREPARED_REGION_H
#define PIDFLO_CORE_GEOM_PREPARED_REGION_H

#include "core/geom/geometry.h"
#include "core/geom/sweep_area.h"

typedef struct PreparedRegion {
    struct RegionNode *nodes;
    int node_count;
} PreparedRegion;

/* Fails unless it has a polygon or is empty. The region shares the geometry's points. */
bool region_prepare(Arena *arena, const Geometry *geometry, PreparedRegion *region, Fault *fault);

typedef enum RegionSide {
    REGION_OUTSIDE,
    REGION_INSIDE,
    REGION_BORDER /* an edge touches the box */
} RegionSide;

RegionSide region_side(const PreparedRegion *region, Bounds box);

/* False for an empty region. */
bool region_extent(const PreparedRegion *region, Bounds *extent);

/* Gives edges that hold the same part of the box as the region, each with a sweep's owner. */
typedef void (*EdgeVisitor)(int owner, Position from, Position to, void *context);
void region_each_edge(const PreparedRegion *region, Bounds box, EdgeVisitor visit, void *context);

#endif
