#include "core/plane.h"

#include <stdlib.h>

typedef struct Edge {
    double left, right, bottom, top;
    const Position *ends; /* two in a row */
    const Position *next; /* the `ends` of the edge after it */
} Edge;

/* Returns false to stop the search. */
typedef bool (*PairVisitor)(const Position *a, const Position *b, void *context);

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
    return between(edge[0], edge[1], (x - edge[0].x) / (edge[1].x - edge[0].x)).y;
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
            *inner = between(passes.points[k - 1], passes.points[k], 0.5);
            if ((passes.points[k].y - passes.points[k - 1].y) * width > hair_area)
                return true;
        }
    }
    return false;
}

static Edge edge_at(const Line *ring, int i, double margin)
{
    const Position *p = &ring->points[i];
    int left = p[1].x < p[0].x;
    int low = p[1].y < p[0].y;
    return (Edge){p[left].x - margin,
                  p[1 - left].x + margin,
                  p[low].y - margin,
                  p[1 - low].y + margin,
                  p,
                  i + 2 < ring->count ? p + 1 : ring->points};
}

static int compare_edges(const void *a, const void *b)
{
    double difference = ((const Edge *)a)->left - ((const Edge *)b)->left;
    return (difference > 0) - (difference < 0);
}

/* Visits the pairs of edges, neighbours aside, whose boxes overlap. False if it was stopped. */
static bool each_close_pair(Arena *arena, const Line *rings, int ring_count, double margin,
                            PairVisitor visit, void *context)
{
    int count = 0;
    for (int r = 0; r < ring_count; r++)
        count += rings[r].count - 1;
    Edge *edges = ARENA_NEW(arena, Edge, count);
    Edge *end = edges;
    for (int r = 0; r < ring_count; r++)
        for (int i = 0; i + 1 < rings[r].count; i++)
            *end++ = edge_at(&rings[r], i, margin);

    /* A few edges are compared sooner than sorted. */
    bool is_sorted = count > 24;
    if (is_sorted)
        qsort(edges, (size_t)count, sizeof *edges, compare_edges);
    for (const Edge *a = edges; a < end; a++) {
        if (is_sorted)
            arena_poll(arena);
        for (const Edge *b = a + 1; b < end && (b->left <= a->right || !is_sorted); b++)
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
    double first = turn(of[0], of[1], edge[0]);
    double second = turn(of[0], of[1], edge[1]);
    return (first > clear && second > clear) || (first < -clear && second < -clear);
}

static bool stay_apart(const Position *a, const Position *b, void *context)
{
    double tolerance = *(const double *)context;
    return is_to_one_side(a, b, tolerance) || is_to_one_side(b, a, tolerance);
}

/* In a triangle every two edges are neighbours. */
static bool is_collapsed(const Line *ring, double tolerance)
{
    if (ring->count != 4)
        return ring->count < 4;
    const Position *p = ring->points;
    return fabs(turn(p[0], p[1], p[2])) <= tolerance * (taxicab_length(p) + taxicab_length(p + 1));
}

bool rings_touch(Arena *arena, const Line *rings, int count, double tolerance)
{
    for (int i = 0; i < count; i++)
        if (is_collapsed(&rings[i], tolerance))
            return true;
    return !each_close_pair(arena, rings, count, tolerance, stay_apart, &tolerance);
}

/*
 * Where strokes end: at each crossing, on both its edges, and at each edge's end. A place's x is
 * the edge's number, y the share of it (infinite at its end) and z an index into `points`.
 */
typedef struct Crossings {
    Arena *arena;
    const Position *start;
    int allowed;
    Line places;
    Line points; /* one for both edges, or the boundary would not close */
} Crossings;

/* How far along `edge` the line through `other` crosses it; NaN if it does not. */
static double crossing_share(const Position *edge, const Position *other)
{
    double first = turn(other[0], other[1], edge[0]);
    double second = turn(other[0], other[1], edge[1]);
    return (first > 0) != (second > 0) ? first / (first - second) : NAN;
}

static bool note_crossing(const Position *a, const Position *b, void *context)
{
    Crossings *found = context;
    Position on_a = {(double)(a - found->start), crossing_share(a, b), 0};
    if (!is_known(on_a.y))
        return true;
    Position on_b = {(double)(b - found->start), crossing_share(b, a), 0};
    if (!is_known(on_b.y))
        return true;
    on_a.z = on_b.z = found->points.count;
    line_add(found->arena, &found->points, between(a[0], a[1], on_a.y));
    line_add(found->arena, &found->places, on_a);
    line_add(found->arena, &found->places, on_b);
    return found->allowed-- > 0;
}

/* A fixed sequence in [-1, 1). */
static double next_jitter(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*state >> 11) * 0x1p-52 - 1;
}

/*
 * The ring with every point moved a little, so that edges either cross or miss: none touches or
 * overlaps. It starts at its leftmost point, where the inside is the inside of the corner.
 */
static Line in_general_position(Arena *arena, const Line *ring, double tolerance)
{
    int count = ring->count - 1;
    Position *moved = ARENA_NEW(arena, Position, 2 * count);
    uint64_t state = 1;
    int leftmost = 0;
    for (int i = 0; i < count; i++) {
        moved[i] = ring->points[i];
        moved[i].x += tolerance * next_jitter(&state);
        moved[i].y += tolerance * next_jitter(&state);
        moved[count + i] = moved[i];
        if (moved[i].x < moved[leftmost].x)
            leftmost = i;
    }
    return (Line){.count = ring->count, .points = moved + leftmost};
}

bool ring_untangle(Arena *arena, const Line *ring, double tolerance, int limit, Boundary *boundary)
{
    Line general = in_general_position(arena, ring, tolerance);
    const Position *p = general.points;
    int edge_count = general.count - 1;
    Crossings found = {
        arena, p, limit, {.count = edge_count, .points = ARENA_NEW(arena, Position, edge_count)}};
    for (int i = 0; i < edge_count; i++)
        found.places.points[i] = (Position){i, INFINITY, 0};
    if (!each_close_pair(arena, &general, 1, 0, note_crossing, &found))
        return false;
    sort_points(&found.places);

    *boundary = (Boundary){found.places.count, ARENA_NEW(arena, Stroke, found.places.count)};
    bool inside_is_left = turn(p[edge_count - 1], p[0], p[1]) > 0;
    Position from = p[0];
    for (int i = 0; i < boundary->count; i++) {
        Position place = found.places.points[i];
        bool is_crossing = isfinite(place.y);
        Position to = is_crossing ? found.points.points[(int)place.z] : p[(int)place.x + 1];
        boundary->strokes[i] = inside_is_left ? (Stroke){from, to} : (Stroke){to, from};
        inside_is_left ^= is_crossing;
        from = to;
    }
    return true;
}
