/*
 * A region prepared for many tests against small boxes, as GEOS prepares a geometry.
 *
 * The index is a bounding-volume hierarchy over runs of consecutive edges, so it is built with no
 * sorting. A search descends only into the runs whose box meets its own. Any other run is replaced
 * by the one edge that joins its ends: from outside the run's box, a ray crosses both an odd number
 * of times or both an even number, so the even-odd rule gives the same answer.
 */
#include "core/geom/prepared_region.h"

#include "core/geom/planar.h"

enum {
    LEAF_EDGES = 8
};

/* Far more than any way of writing longitudes needs, and less than projected coordinates have. */
#define MOST_DEGREES 1000.0

/* Nodes are in depth-first order. One that spans whole rings has no points. */
typedef struct RegionNode {
    Bounds box;
    const Position *first, *last;
    int polygon;
    int after; /* the node that follows its descendants */
} RegionNode;

typedef struct PolygonRing {
    const Line *line;
    int polygon;
} PolygonRing;

static bool bounds_meet(const Bounds *a, const Bounds *b)
{
    return a->west <= b->east && b->west <= a->east && a->south <= b->north && b->south <= a->north;
}

static Bounds add_run(PreparedRegion *region, const Position *first, const Position *last,
                      int polygon)
{
    RegionNode *node = &region->nodes[region->node_count++];
    Bounds box;
    if (last - first <= LEAF_EDGES) {
        box = bounds_of_points(first, last);
    } else {
        const Position *middle = first + (last - first) / 2;
        box = add_run(region, first, middle, polygon);
        box = bounds_union(box, add_run(region, middle, last, polygon));
    }
    *node = (RegionNode){box, first, last, polygon, region->node_count};
    return box;
}

static Bounds add_rings(PreparedRegion *region, const PolygonRing *rings, int count)
{
    if (count == 1) {
        const Position *points = rings->line->points;
        return add_run(region, points, points + rings->line->count - 1, rings->polygon);
    }
    RegionNode *node = &region->nodes[region->node_count++];
    Bounds box = add_rings(region, rings, count / 2);
    box = bounds_union(box, add_rings(region, rings + count / 2, count - count / 2));
    *node = (RegionNode){.box = box, .after = region->node_count};
    return box;
}

static int list_rings(Arena *arena, const Geometry *polygons, PolygonRing **rings)
{
    int count = 0;
    for (int i = 0; i < polygons->part_count; i++)
        count += polygons->parts[i].line_count;
    PolygonRing *next = *rings = ARENA_NEW(arena, PolygonRing, count);
    for (int i = 0; i < polygons->part_count; i++)
        for (int j = 0; j < polygons->parts[i].line_count; j++)
            *next++ = (PolygonRing){&polygons->parts[i].lines[j], i};
    return count;
}

static bool check_degrees(Bounds box, Fault *fault)
{
    double most = fmax(fmax(-box.west, box.east), fmax(-box.south, box.north));
    if (most <= MOST_DEGREES)
        return true;
    fault_set(fault, FAULT_ARGUMENT, "region reaches %g, which is no longitude or latitude", most);
    fault->hint = "If it is projected, give it its SRID and convert it with ST_Transform.";
    return false;
}

bool region_prepare(Arena *arena, const Geometry *geometry, PreparedRegion *region, Fault *fault)
{
    Geometry polygons = geometry_polygons(arena, geometry);
    PolygonRing *rings = NULL;
    int ring_count = list_rings(arena, &polygons, &rings);
    *region = (PreparedRegion){0};
    if (ring_count == 0) {
        fault_set(fault, FAULT_ARGUMENT, "region must be a polygon or a multipolygon");
        fault->hint = "A point or a line has no area. ST_Buffer gives it one.";
        return geometry_is_empty(geometry);
    }

    /* Halving leaves a leaf at least half full, and a tree has under two nodes a leaf. */
    size_t leaves = 0;
    for (int i = 0; i < ring_count; i++) {
        const Line *line = rings[i].line;
        if (!same_point(line->points[0], line->points[line->count - 1]))
            return fault_set(fault, FAULT_ARGUMENT, "region has a ring that is not closed");
        leaves += 1 + line->count / (LEAF_EDGES / 2);
    }
    region->nodes = ARENA_NEW(arena, RegionNode, 2 * leaves);
    return check_degrees(add_rings(region, rings, ring_count), fault);
}

/* Goes through the edges of the region as they are seen from a box, polygon by polygon. */
typedef struct EdgeWalk {
    const PreparedRegion *region;
    Bounds box;
    int next_node;
    const RegionNode *node; /* the one that the edge is in */
    const Position *from, *to;
} EdgeWalk;

static bool walk_next(EdgeWalk *walk)
{
    if (walk->node != NULL && walk->to != walk->node->last) {
        walk->from = walk->to++;
        return true;
    }
    while (walk->next_node < walk->region->node_count) {
        const RegionNode *node = &walk->region->nodes[walk->next_node++];
        bool is_near = bounds_meet(&node->box, &walk->box);
        if (is_near && node->after != walk->next_node)
            continue;
        walk->next_node = node->after;
        if (node->first != node->last) {
            walk->node = node;
            walk->from = node->first;
            walk->to = is_near ? node->first + 1 : node->last;
            return true;
        }
    }
    return false;
}

static bool edge_touches(Position from, Position to, const Bounds *box)
{
    Bounds span = bounds_union(bounds_of_point(from), bounds_of_point(to));
    if (!bounds_meet(&span, box))
        return false;
    /* The two corners that lie furthest to its left and to its right. */
    Position left = {box->east, box->south};
    Position right = {box->west, box->north};
    if (to.y > from.y) {
        left.x = box->west;
        right.x = box->east;
    }
    if (to.x > from.x) {
        left.y = box->north;
        right.y = box->south;
    }
    return orient2d(from, to, left) >= 0 && orient2d(from, to, right) <= 0;
}

static bool edge_passes_below(Position from, Position to, Position point)
{
    return (from.x <= point.x) != (to.x <= point.x) &&
           (orient2d(from, to, point) > 0) == (to.x > from.x);
}

RegionSide region_side(const PreparedRegion *region, Bounds box)
{
    Position corner = {box.west, box.south};
    bool is_inside = false;
    int polygon = 0;
    for (EdgeWalk walk = {region, box}; walk_next(&walk);) {
        if (walk.node->polygon != polygon && is_inside)
            break;
        polygon = walk.node->polygon;
        if (edge_touches(*walk.from, *walk.to, &box))
            return REGION_BORDER;
        is_inside ^= edge_passes_below(*walk.from, *walk.to, corner);
    }
    return is_inside ? REGION_INSIDE : REGION_OUTSIDE;
}

bool region_extent(const PreparedRegion *region, Bounds *extent)
{
    if (region->node_count > 0)
        *extent = region->nodes[0].box;
    return region->node_count > 0;
}

void region_each_edge(const PreparedRegion *region, Bounds box, EdgeVisitor visit, void *context)
{
    /* Owners are numbered afresh, so that far polygons cost the sweep nothing. */
    int owner = -1;
    int polygon = -1;
    for (EdgeWalk walk = {region, box}; walk_next(&walk);) {
        if (walk.node->polygon != polygon)
            owner++;
        polygon = walk.node->polygon;
        visit(owner, *walk.from, *walk.to, context);
    }
}
