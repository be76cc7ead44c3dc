/*
 * Polygon offsetting by the raw offset curve and its winding numbers.
 *
 * 1. A raw curve runs beside the ring on each side, round the outside of each turn and through the
 *    vertex on its inside. The two wind around just the points that are near an edge.
 * 2. The curves are noded, and at each crossing each strand goes on along the other. That splits
 *    them into loops that do not cross.
 * 3. The largest loop is the outline. A clockwise loop that the others wind around once is a hole,
 *    unless it lies inside the ring.
 *
 * The vertices are first perturbed, so that no crossing falls on a vertex or along an edge.
 */
#include "core/geom/offset_ring.h"

#include "core/base/array.h"
#include "core/geom/planar.h"

#include <stdlib.h>

/* How far a vertex is moved, as a share of the distance or slack. */
#define PERTURBATION 1e-3
/* Holes are filled unless they are this much of the outline's area together... */
#define HOLES_WORTH_KEEPING 0.1
/* ...and each this much. */
#define SMALLEST_HOLE 1e-3

enum {
    MOST_OFFSET_CROSSINGS = 200000,
    MOST_CLOSE_PAIRS = 20000000
};

static Position moved(Position point, double angle, double distance)
{
    return (Position){point.x + distance * cos(angle), point.y + distance * sin(angle), NAN};
}

/* Steps of this many radians, pi (3 - sqrt 5), never come back to a direction. */
#define GOLDEN_ANGLE 2.399963

static Line perturbed(Arena *arena, const Line *ring, double perturbation)
{
    Line result = {0};
    for (int i = 0; i + 1 < ring->count; i++)
        line_add(arena, &result, moved(ring->points[i], GOLDEN_ANGLE * i + 1, perturbation));
    line_close(arena, &result);
    return result;
}

static double right_hand_angle(Position from, Position to)
{
    return atan2(from.x - to.x, to.y - from.y);
}

/* `step` is the most that one corner may turn by. */
static Line raw_curve(Arena *arena, const Line *ring, double distance, double step)
{
    const Position *p = ring->points;
    Line curve = {0};
    double before = right_hand_angle(p[ring->count - 2], p[0]);
    for (int i = 0; i + 1 < ring->count; i++) {
        double after = right_hand_angle(p[i], p[i + 1]);
        double turn = remainder(after - before, 2 * M_PI);
        if (turn < 0) {
            line_add(arena, &curve, moved(p[i], before, distance));
            line_add(arena, &curve, p[i]);
            line_add(arena, &curve, moved(p[i], after, distance));
        } else {
            int corners = 1 + (int)(turn / step);
            double half = turn / corners / 2;
            for (int k = 0; k < corners; k++)
                line_add(arena, &curve,
                         moved(p[i], before + (2 * k + 1) * half, distance / cos(half)));
        }
        before = after;
    }
    line_close(arena, &curve);
    return curve;
}

/* A vertex of a raw curve, or a crossing as one of its two strands meets it. */
typedef struct CurveNode {
    const Position *edge;
    double share; /* of the way along that */
    Position at;
    int crossing; /* its number, or -1 */
    struct CurveNode *next;
    bool is_visited;
} CurveNode;

typedef struct CurveNodes {
    Arena *arena;
    ARRAY(CurveNode) all;
    int crossing_count;
    int pair_count;
} CurveNodes;

static bool note_crossing(const Position *a, const Position *b, void *context)
{
    CurveNodes *nodes = context;
    if (++nodes->pair_count > MOST_CLOSE_PAIRS)
        return false;
    double a0 = orient2d(b[0], b[1], a[0]), a1 = orient2d(b[0], b[1], a[1]);
    if ((a0 > 0) == (a1 > 0))
        return true;
    double b0 = orient2d(a[0], a[1], b[0]), b1 = orient2d(a[0], a[1], b[1]);
    if ((b0 > 0) == (b1 > 0))
        return true;
    int number = nodes->crossing_count++;
    Position at = point_between(a[0], a[1], a0 / (a0 - a1));
    ARRAY_APPEND(nodes->arena, &nodes->all, (CurveNode){a, a0 / (a0 - a1), at, number});
    ARRAY_APPEND(nodes->arena, &nodes->all, (CurveNode){b, b0 / (b0 - b1), at, number});
    return number < MOST_OFFSET_CROSSINGS;
}

static int compare_nodes(const void *a, const void *b)
{
    const CurveNode *first = a, *second = b;
    if (first->edge != second->edge)
        return first->edge < second->edge ? -1 : 1;
    return (first->share > second->share) - (first->share < second->share);
}

/* The curves lie one after the other in memory, so their nodes sort in the order of travel. */
static void link_nodes(CurveNodes *nodes, const Line *curves)
{
    CurveNode *all = nodes->all.items;
    int count = nodes->all.count, second_start = 0;
    qsort(all, (size_t)count, sizeof *all, compare_nodes);
    for (int i = 0; i < count; i++) {
        all[i].next = &all[i + 1];
        second_start += all[i].edge < curves[1].points;
    }
    all[second_start - 1].next = all;
    all[count - 1].next = &all[second_start];

    CurveNode **met = ARENA_NEW(nodes->arena, CurveNode *, nodes->crossing_count + 1);
    for (int i = 0; i < nodes->crossing_count; i++)
        met[i] = NULL;
    for (CurveNode *node = all; node < all + count; node++) {
        CurveNode *other = node->crossing >= 0 ? met[node->crossing] : NULL;
        if (other != NULL) {
            CurveNode *onward = other->next;
            other->next = node->next;
            node->next = onward;
        } else if (node->crossing >= 0) {
            met[node->crossing] = node;
        }
    }
}

static bool loops_of(Arena *arena, Line left, Line right, Geometry *loops)
{
    Position *points = ARENA_NEW(arena, Position, left.count + right.count);
    Line curves[] = {{left.count, points}, {right.count, points + left.count}};
    CurveNodes nodes = {arena};
    for (int i = 0; i < left.count + right.count; i++) {
        points[i] = i < left.count ? left.points[i] : right.points[i - left.count];
        if (i != left.count - 1 && i != left.count + right.count - 1)
            ARRAY_APPEND(arena, &nodes.all, (CurveNode){&points[i], -1, points[i], -1});
    }
    if (!each_close_pair(arena, curves, 2, 0, note_crossing, &nodes))
        return false;
    link_nodes(&nodes, curves);

    for (int i = 0; i < nodes.all.count; i++) {
        Line loop = {0};
        for (CurveNode *at = &nodes.all.items[i]; !at->is_visited; at = at->next) {
            at->is_visited = true;
            line_add(arena, &loop, at->at);
        }
        if (loop.count >= 3) {
            line_close(arena, &loop);
            geometry_add_line(arena, loops, loop);
        }
    }
    return loops->line_count > 0;
}

static bool is_hole(const Geometry *loops, const double *areas, int index, const Line *ring)
{
    const Position *p = loops->lines[index].points;
    const Position *longest = p;
    for (int i = 1; i + 1 < loops->lines[index].count; i++)
        longest = taxicab_length(p + i) > taxicab_length(longest) ? p + i : longest;
    Position probe = point_between(longest[0], longest[1], 0.5);
    int winding = 0;
    for (int i = 0; i < loops->line_count; i++)
        if (fabs(areas[i]) > fabs(areas[index]) && line_passes_below(&loops->lines[i], probe))
            winding += areas[i] > 0 ? 1 : -1;
    return winding == 1 && !line_passes_below(ring, probe);
}

/* From the outline's vertex that is nearest to the hole's first. */
static Line joined(Arena *arena, const Line *outline, const Line *hole)
{
    Position bridge_end = hole->points[0];
    const Position *p = outline->points;
    int nearest = 0;
    for (int i = 1; i + 1 < outline->count; i++)
        if (hypot(p[i].x - bridge_end.x, p[i].y - bridge_end.y) <
            hypot(p[nearest].x - bridge_end.x, p[nearest].y - bridge_end.y))
            nearest = i;
    Line both = {0};
    for (int i = 0; i <= nearest; i++)
        line_add(arena, &both, p[i]);
    for (int i = 0; i < hole->count; i++)
        line_add(arena, &both, hole->points[i]);
    for (int i = nearest; i < outline->count; i++)
        line_add(arena, &both, p[i]);
    return both;
}

static Line outline_of(Arena *arena, const Geometry *loops, const Line *ring)
{
    double *areas = ARENA_NEW(arena, double, loops->line_count);
    int largest = 0;
    for (int i = 0; i < loops->line_count; i++) {
        areas[i] = line_signed_area(&loops->lines[i]);
        largest = areas[i] > areas[largest] ? i : largest;
    }
    Line holed = loops->lines[largest];
    double saved = 0;
    for (int i = 0; i < loops->line_count; i++) {
        arena_poll(arena);
        if (-areas[i] > SMALLEST_HOLE * areas[largest] && is_hole(loops, areas, i, ring)) {
            holed = joined(arena, &holed, &loops->lines[i]);
            saved -= areas[i];
        }
    }
    return saved > HOLES_WORTH_KEEPING * areas[largest] ? holed : loops->lines[largest];
}

bool ring_offset(Arena *arena, const Line *ring, double distance, double slack, Line *outline)
{
    if (ring->count < 3)
        return false;
    double perturbation = PERTURBATION * lesser(distance, slack);
    double step = lesser(2 * acos(distance / (distance + slack)), M_PI / 4);
    Line path = perturbed(arena, ring, perturbation);
    Line right = raw_curve(arena, &path, distance + perturbation, step);
    line_reverse(&path);
    Line left = raw_curve(arena, &path, distance + perturbation, step);
    Geometry loops = {.type = GEOMETRY_POLYGON};
    if (!loops_of(arena, left, right, &loops))
        return false;
    *outline = outline_of(arena, &loops, ring);
    return true;
}
