/*
 * Ring repair by noding and the even-odd rule.
 *
 * 1. Perturb the vertices into general position. Any two edges then cross or miss, and none touch
 *    or overlap, so there are no special cases.
 * 2. Node the ring: find every crossing, and cut both edges there.
 * 3. Walk round from the leftmost vertex. Nothing lies to the left of it, so the inside of its
 *    corner is the inside of the ring. At every crossing the inside changes to the other side of
 *    the walk.
 *
 * Each piece is then directed to have the inside on its left. That is all that the shoelace formula
 * needs, so the pieces are never joined into rings.
 */
#include "core/geom/untangle.h"

#include "core/base/array.h"
#include "core/geom/planar.h"

#include <assert.h>
#include <stdlib.h>

/* A place on the ring where one directed edge ends and the next starts. */
typedef struct RingNode {
    int edge;
    double share; /* how far along that edge; infinite for its end, which sorts after crossings */
    Position at;
} RingNode;

typedef struct Noding {
    Arena *arena;
    const Position *vertices;
    int crossings_left; /* before the limit is passed */
    ARRAY(RingNode) nodes;
} Noding;

/* A fixed sequence in [-1, 1), from Knuth's MMIX generator, so that every run gives one result. */
static double next_jitter(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(*state >> 11) * 0x1p-52 - 1;
}

/* The ring with every point moved a little, and starting at its leftmost point. */
static Line in_general_position(Arena *arena, const Line *ring, double tolerance)
{
    /* The points are written twice over, so that the ring can start at any of them. */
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

/* How far along `edge` the line through `other` crosses it; NaN if it does not. */
static double crossing_share(const Position *edge, const Position *other)
{
    double first = orient2d(other[0], other[1], edge[0]);
    double second = orient2d(other[0], other[1], edge[1]);
    return (first > 0) != (second > 0) ? first / (first - second) : NAN;
}

static bool add_crossing(const Position *a, const Position *b, void *context)
{
    Noding *noding = context;
    double along_a = crossing_share(a, b);
    if (!is_known(along_a))
        return true;
    double along_b = crossing_share(b, a);
    if (!is_known(along_b))
        return true;

    /* Both edges get the very same point, or rounding would leave the boundary open. */
    Position at = point_between(a[0], a[1], along_a);
    ARRAY_APPEND(noding->arena, &noding->nodes,
                 (RingNode){(int)(a - noding->vertices), along_a, at});
    ARRAY_APPEND(noding->arena, &noding->nodes,
                 (RingNode){(int)(b - noding->vertices), along_b, at});
    return noding->crossings_left-- > 0;
}

static int compare_along_ring(const void *first, const void *second)
{
    const RingNode *a = first;
    const RingNode *b = second;
    if (a->edge != b->edge)
        return a->edge - b->edge;
    return (a->share > b->share) - (a->share < b->share);
}

bool ring_untangle(Arena *arena, const Line *ring, double tolerance, int most_crossings,
                   Boundary *boundary)
{
    assert(ring->count >= 4 && same_point(ring->points[0], ring->points[ring->count - 1]));
    Line perturbed = in_general_position(arena, ring, tolerance);
    const Position *vertices = perturbed.points;
    int edge_count = perturbed.count - 1;

    Noding noding = {.arena = arena, .vertices = vertices, .crossings_left = most_crossings};
    for (int i = 0; i < edge_count; i++)
        ARRAY_APPEND(arena, &noding.nodes, (RingNode){i, INFINITY, vertices[i + 1]});
    if (!each_close_pair(arena, &perturbed, 1, 0, add_crossing, &noding))
        return false;
    qsort(noding.nodes.items, (size_t)noding.nodes.count, sizeof(RingNode), compare_along_ring);

    *boundary = (Boundary){noding.nodes.count, ARENA_NEW(arena, DirectedEdge, noding.nodes.count)};
    bool inside_is_left = orient2d(vertices[edge_count - 1], vertices[0], vertices[1]) > 0;
    Position from = vertices[0];
    for (int i = 0; i < boundary->count; i++) {
        const RingNode *node = &noding.nodes.items[i];
        boundary->edges[i] =
            inside_is_left ? (DirectedEdge){from, node->at} : (DirectedEdge){node->at, from};
        bool is_crossing = isfinite(node->share);
        if (is_crossing)
            inside_is_left = !inside_is_left;
        from = node->at;
    }
    return true;
}
