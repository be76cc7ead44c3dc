#include "core/geom/planar.h"

#include <stdlib.h>

typedef struct BoxedEdge {
    double left, right, bottom, top;
    const Position *ends; /* two in a row */
    const Position *next; /* the `ends` of the edge after it */
} BoxedEdge;

double line_extent(const Line *line)
{
    double extent = 0;
    for (int i = 0; i < line->count; i++) {
        double reach = fabs(line->points[i].x) + fabs(line->points[i].y);
        extent = reach > extent ? reach : extent;
    }
    return extent;
}

/* The edge's y just to the right of `x`; NaN if it is not there. */
static double height_at(const Position *edge, double x)
{
    if ((edge[0].x <= x) == (edge[1].x <= x))
        return NAN;
    return point_between(edge[0], edge[1], (x - edge[0].x) / (edge[1].x - edge[0].x)).y;
}

bool line_passes_below(const Line *line, Position point)
{
    bool odd = false;
    for (int i = 1; i < line->count; i++)
        odd ^= height_at(&line->points[i - 1], point.x) < point.y;
    return odd;
}

bool lines_pass_below(const Geometry *lines, Position point)
{
    bool odd = false;
    for (int i = 0; i < lines->line_count; i++)
        odd ^= line_passes_below(&lines->lines[i], point);
    return odd;
}

static int compare_points(const void *first, const void *second)
{
    const Position *a = first;
    const Position *b = second;
    double difference = a->x != b->x ? a->x - b->x : a->y - b->y;
    return (difference > 0) - (difference < 0);
}

static void sort_points(Line *line)
{
    if (line->count > 1)
        qsort(line->points, (size_t)line->count, sizeof(Position), compare_points);
}

/* Where the polygon's edges pass `x`, from the bottom up. */
static void find_passes(Arena *arena, const Geometry *polygon, double x, Line *passes)
{
    passes->count = 0;
    for (const Line *ring = polygon->lines; ring < polygon->lines + polygon->line_count; ring++) {
        for (int i = 1; i < ring->count; i++) {
            double y = height_at(&ring->points[i - 1], x);
            if (is_known(y))
                line_add(arena, passes, (Position){x, y, NAN});
        }
    }
    sort_points(passes);
}

/* Looks through the upright strips between the shell's vertices for a piece with some area. */
bool polygon_inner_point(Arena *arena, const Geometry *polygon, Position *inner)
{
    const Line *shell = &polygon->lines[0];
    Line corners = {0};
    double length = 0;
    for (int i = 1; i < shell->count; i++) {
        line_add(arena, &corners, shell->points[i]);
        length += taxicab_length(&shell->points[i - 1]);
    }
    sort_points(&corners);
    double hair_area = ROUNDING * line_extent(shell) * length;

    Line passes = {0};
    for (int i = 1; i < corners.count; i++) {
        arena_poll(arena);
        double width = corners.points[i].x - corners.points[i - 1].x;
        find_passes(arena, polygon, corners.points[i].x - width / 2, &passes);
        for (int k = 1; k < passes.count; k += 2) {
            *inner = point_between(passes.points[k - 1], passes.points[k], 0.5);
            if ((passes.points[k].y - passes.points[k - 1].y) * width > hair_area)
                return true;
        }
    }
    return false;
}

static BoxedEdge edge_at(const Line *ring, int i, double margin)
{
    const Position *edge = &ring->points[i];
    const Position *following = i + 2 < ring->count ? edge + 1 : ring->points;
    return (BoxedEdge){lesser(edge[0].x, edge[1].x) - margin,
                       greater(edge[0].x, edge[1].x) + margin,
                       lesser(edge[0].y, edge[1].y) - margin,
                       greater(edge[0].y, edge[1].y) + margin,
                       edge,
                       following};
}

static int compare_edges(const void *a, const void *b)
{
    double difference = ((const BoxedEdge *)a)->left - ((const BoxedEdge *)b)->left;
    return (difference > 0) - (difference < 0);
}

/*
 * Sweep and prune: with the edges sorted by their left end, each is compared only with those that
 * start before it ends.
 */
bool each_close_pair(Arena *arena, const Line *rings, int ring_count, double margin,
                     PairVisitor visit, void *context)
{
    int count = 0;
    for (int r = 0; r < ring_count; r++)
        count += rings[r].count - 1;
    BoxedEdge *edges = ARENA_NEW(arena, BoxedEdge, count);
    BoxedEdge *end = edges;
    for (int r = 0; r < ring_count; r++)
        for (int i = 0; i + 1 < rings[r].count; i++)
            *end++ = edge_at(&rings[r], i, margin);

    /* A few edges are compared sooner than sorted. */
    bool is_sorted = count > 24;
    if (is_sorted)
        qsort(edges, (size_t)count, sizeof *edges, compare_edges);
    for (const BoxedEdge *a = edges; a < end; a++) {
        if (is_sorted)
            arena_poll(arena);
        for (const BoxedEdge *b = a + 1; b < end && (b->left <= a->right || !is_sorted); b++)
            if (b->bottom <= a->top && a->bottom <= b->top && b->left <= a->right &&
                a->left <= b->right && a->next != b->ends && b->next != a->ends &&
                !visit(a->ends, b->ends, context))
                return false;
    }
    return true;
}

static bool is_to_one_side(const Position *edge, const Position *of, double tolerance)
{
    double clear = tolerance * taxicab_length(of);
    double first = orient2d(of[0], of[1], edge[0]);
    double second = orient2d(of[0], of[1], edge[1]);
    return (first > clear && second > clear) || (first < -clear && second < -clear);
}

static bool stay_apart(const Position *a, const Position *b, void *context)
{
    double tolerance = *(const double *)context;
    return is_to_one_side(a, b, tolerance) || is_to_one_side(b, a, tolerance);
}

/* Whether a ring has no area. A triangle needs its own test, as all its edges are neighbours. */
static bool is_collapsed(const Line *ring, double tolerance)
{
    if (ring->count != 4)
        return ring->count < 4;
    const Position *p = ring->points;
    return fabs(orient2d(p[0], p[1], p[2])) <=
           tolerance * (taxicab_length(p) + taxicab_length(p + 1));
}

bool rings_touch(Arena *arena, const Line *rings, int count, double tolerance)
{
    for (int i = 0; i < count; i++)
        if (is_collapsed(&rings[i], tolerance))
            return true;
    return !each_close_pair(arena, rings, count, tolerance, stay_apart, &tolerance);
}
