/*
 * A plane sweep over monotone chains (Bentley and Ottmann's), which adds up trapezoids.
 *
 * 1. Edges that follow each other eastwards are joined into chains, and the chains are sorted by
 *    their western ends.
 * 2. The sweep line is a meridian. It keeps the chains that it cuts in order from south to north.
 * 3. Each of those has one next event: the end of its edge, or a crossing with the chain above,
 *    which swaps the two. A heap gives the westernmost.
 * 4. Where chains start or end, a walk north counts edges to find what each gap between two chains
 *    is: outside the subject, covered by another owner, or uncovered. A swap changes one gap only.
 * 5. The area under a chain is added to the kind of gap below it and taken from the kind above it.
 *    The sums telescope, which leaves the area of each kind.
 *
 * No crossing point is stored, so rounding can misplace a sliver but cannot break the topology.
 */
#include "core/geom/sweep_area.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Up to this many degrees of latitude, the area of a square degree is taken to change linearly. */
#define LOW_BOX 1.0

/* From west to east. */
typedef struct ChainEdge {
    double x0, y0, x1, y1;
    struct ChainEdge *next;
} ChainEdge;

/* What lies between two neighbouring chains. */
typedef enum Coverage {
    OUTSIDE_SUBJECT,
    COVERED,   /* the subject, where another owner is too */
    UNCOVERED, /* the subject alone */
    COVERAGE_COUNT
} Coverage;

/* Edges of one owner that follow each other eastwards, so that only their start needs sorting. */
typedef struct Chain {
    ChainEdge *edge; /* the one that the sweep line cuts */
    struct Chain *lower, *upper;
    int owner;
    bool enters;     /* its owner is above it */
    bool in_subject; /* above it, like the next */
    int owners_inside;
    Coverage below, above;
    double since; /* the longitude up to which its area has been added up */
    double event;
    bool event_is_crossing;
    int heap_index;
    ChainEdge *last;
    struct Chain *older;
} Chain;

typedef struct SweepLine {
    const Sweep *sweep;
    double x;
    Chain sentinel; /* below the chains that it cuts, and inside nothing */
    Chain **heap;   /* the same chains, by their events */
    int count;
    bool is_classified; /* since a chain last started or ended */
    bool *is_inside;    /* by owner, from the subject on; all false between walks */
    double middle;      /* the box's latitude in radians, with the density there and its slope */
    double density, density_slope;
    double areas[COVERAGE_COUNT];
} SweepLine;

/* Adds the edge to either end of the chain, if it meets that end. */
static bool chain_join(Chain *chain, ChainEdge *edge)
{
    if (chain->last->x1 == edge->x0 && chain->last->y1 == edge->y0) {
        chain->last->next = edge;
        chain->last = edge;
        return true;
    }
    if (chain->edge->x0 == edge->x1 && chain->edge->y0 == edge->y1) {
        edge->next = chain->edge;
        chain->edge = edge;
        return true;
    }
    return false;
}

void sweep_add(Sweep *sweep, int owner, Position from, Position to)
{
    assert(owner >= SWEEP_SUBJECT);
    Position west = from.x < to.x ? from : to;
    Position east = from.x < to.x ? to : from;
    if (west.x == east.x || east.x <= sweep->box.west || west.x >= sweep->box.east)
        return;

    ChainEdge *edge = ARENA_NEW(sweep->arena, ChainEdge, 1);
    *edge = (ChainEdge){west.x, west.y, east.x, east.y, NULL};
    Chain *newest = sweep->chains;
    if (newest != NULL && newest->owner == owner && chain_join(newest, edge))
        return;
    sweep->chains = ARENA_NEW(sweep->arena, Chain, 1);
    *sweep->chains = (Chain){.edge = edge, .last = edge, .owner = owner, .older = newest};
    sweep->chain_count++;
    if (owner >= sweep->owner_count)
        sweep->owner_count = owner + 1;
}

static double edge_y(const ChainEdge *edge, double x)
{
    if (x == edge->x1)
        return edge->y1;
    return edge->y0 + (x - edge->x0) / (edge->x1 - edge->x0) * (edge->y1 - edge->y0);
}

/*
 * The area of a square degree at latitude p goes as cos p - THIRD_HARMONIC cos 3p, to within the
 * fourth power of the eccentricity.
 */
#define THIRD_HARMONIC (ECCENTRICITY_SQUARED / (2 + ECCENTRICITY_SQUARED))

/* The mean of sin between two angles. */
static double mean_sine(double a, double b)
{
    double half = (b - a) / 2;
    return sin(a + half) * (half != 0 ? sin(half) / half : 1);
}

/* Rounding can put the end of a steep edge far outside the box. */
static double y_in_box(const Bounds *box, const ChainEdge *edge, double x)
{
    return clamp(edge_y(edge, x), box->south, box->north);
}

/* The mean area, per unit of longitude, between a fixed parallel and an edge from y0 to y1. */
static double mean_height(const SweepLine *line, double y0, double y1)
{
    const Bounds *box = &line->sweep->box;
    double a = y0 * RADIANS_PER_DEGREE;
    double b = y1 * RADIANS_PER_DEGREE;
    if (box->north - box->south > LOW_BOX)
        return mean_sine(a, b) - THIRD_HARMONIC / 3 * mean_sine(3 * a, 3 * b);

    /* Sines would cancel to nothing for a small shape, above all near a pole. */
    a -= line->middle;
    b -= line->middle;
    return line->density * (a + b) / 2 + line->density_slope * (a * a + a * b + b * b) / 6;
}

/* The area under a chain counts for the gap below it, and against the gap above. */
static void accumulate_area(SweepLine *line, Chain *chain, double x)
{
    if (chain->below != chain->above && x > chain->since) {
        const Sweep *sweep = line->sweep;
        Position from = {chain->since, y_in_box(&sweep->box, chain->edge, chain->since)};
        Position to = {x, y_in_box(&sweep->box, chain->edge, x)};
        double area = (to.x - from.x) * (sweep->weigh != NULL ? sweep->weigh(from, to)
                                                              : mean_height(line, from.y, to.y));
        line->areas[chain->below] += area;
        line->areas[chain->above] -= area;
    }
    chain->since = x;
}

/* Finds what the chain separates from here on, given the one below it. */
static void classify_chain(SweepLine *line, Chain *chain)
{
    const Chain *lower = chain->lower;
    bool is_subject = chain->owner == SWEEP_SUBJECT;
    chain->in_subject = is_subject ? chain->enters : lower->in_subject;
    chain->owners_inside = lower->owners_inside;
    if (!is_subject)
        chain->owners_inside += chain->enters ? 1 : -1;
    Coverage above = OUTSIDE_SUBJECT;
    if (chain->in_subject)
        above = chain->owners_inside > 0 ? COVERED : UNCOVERED;
    if (chain->below != lower->above || chain->above != above) {
        accumulate_area(line, chain, line->x);
        chain->below = lower->above;
        chain->above = above;
    }
}

static void classify_chains(SweepLine *line)
{
    for (Chain *chain = line->sentinel.upper; chain != NULL; chain = chain->upper) {
        bool *is_inside = &line->is_inside[chain->owner - SWEEP_SUBJECT];
        chain->enters = *is_inside = !*is_inside;
        classify_chain(line, chain);
    }
    line->is_classified = true;
}

static void heap_put(SweepLine *line, Chain *chain, int index)
{
    line->heap[index] = chain;
    chain->heap_index = index;
}

/* Rounding can put a crossing at the very end of an edge, and it must not be missed. */
static bool is_sooner(const Chain *a, const Chain *b)
{
    return a->event != b->event ? a->event < b->event : a->event_is_crossing > b->event_is_crossing;
}

/* Moves the chain up or down to where its event belongs. */
static void heap_sift(SweepLine *line, Chain *chain)
{
    Chain **heap = line->heap;
    int at = chain->heap_index;
    for (; at > 0 && is_sooner(chain, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap_put(line, heap[(at - 1) / 2], at);
    for (int child; (child = 2 * at + 1) < line->count; at = child) {
        if (child + 1 < line->count && is_sooner(heap[child + 1], heap[child]))
            child++;
        if (!is_sooner(heap[child], chain))
            break;
        heap_put(line, heap[child], at);
    }
    heap_put(line, chain, at);
}

/*
 * Two edges cross if they are the wrong way round where the first of them ends. That does not
 * depend on where the line is, so no pair of edges is swapped twice.
 */
static void schedule(SweepLine *line, Chain *chain)
{
    if (chain == &line->sentinel)
        return;
    const ChainEdge *own = chain->edge;
    const ChainEdge *other = chain->upper != NULL ? chain->upper->edge : own;
    double end = lesser(own->x1, other->x1);
    bool may_cross = other != own && greater(own->y0, own->y1) >= lesser(other->y0, other->y1);
    double excess = may_cross ? edge_y(own, end) - edge_y(other, end) : 0;
    chain->event = own->x1;
    chain->event_is_crossing = excess > 0;
    if (chain->event_is_crossing) {
        double gap = greater(edge_y(other, line->x) - edge_y(own, line->x), 0);
        chain->event = lesser(line->x + gap / (gap + excess) * (end - line->x), end);
    }
    heap_sift(line, chain);
}

static void link_above(Chain *lower, Chain *chain)
{
    chain->lower = lower;
    chain->upper = lower->upper;
    if (lower->upper != NULL)
        lower->upper->lower = chain;
    lower->upper = chain;
}

static void unlink_chain(Chain *chain)
{
    chain->lower->upper = chain->upper;
    if (chain->upper != NULL)
        chain->upper->lower = chain->lower;
}

static void start_chain(SweepLine *line, Chain *chain)
{
    double y = edge_y(chain->edge, line->x);
    Chain *lower = &line->sentinel;
    while (lower->upper != NULL && edge_y(lower->upper->edge, line->x) <= y)
        lower = lower->upper;
    link_above(lower, chain);
    chain->since = line->x;
    heap_put(line, chain, line->count++);
    schedule(line, chain);
    schedule(line, lower);
    line->is_classified = false;
}

static void swap_with_upper(SweepLine *line, Chain *rising)
{
    Chain *sinking = rising->upper;
    unlink_chain(rising);
    link_above(sinking, rising);
    if (rising->owner == sinking->owner) {
        sinking->enters = rising->enters;
        rising->enters = !rising->enters;
    }
    if (line->is_classified) {
        classify_chain(line, sinking);
        classify_chain(line, rising);
    }
    schedule(line, sinking->lower);
    schedule(line, sinking);
    schedule(line, rising);
}

/* Steps the chain to its next edge, or drops it if there is none. */
static void end_edge(SweepLine *line, Chain *chain)
{
    accumulate_area(line, chain, line->x);
    chain->edge = chain->edge->next;
    if (chain->edge != NULL) {
        schedule(line, chain);
    } else {
        unlink_chain(chain);
        Chain *moved = line->heap[--line->count];
        moved->heap_index = chain->heap_index;
        if (moved != chain)
            heap_sift(line, moved);
        line->is_classified = false;
    }
    schedule(line, chain->lower);
}

static int compare_starts(const void *a, const void *b)
{
    const ChainEdge *first = (*(Chain *const *)a)->edge;
    const ChainEdge *second = (*(Chain *const *)b)->edge;
    if (first->x0 != second->x0)
        return first->x0 < second->x0 ? -1 : 1;
    return (first->y0 > second->y0) - (first->y0 < second->y0);
}

static Chain **chains_by_start(const Sweep *sweep)
{
    Chain **sorted = ARENA_NEW(sweep->arena, Chain *, sweep->chain_count);
    int count = 0;
    for (Chain *chain = sweep->chains; chain != NULL; chain = chain->older)
        sorted[count++] = chain;
    qsort(sorted, count, sizeof(Chain *), compare_starts);
    return sorted;
}

static SweepLine sweep_line_for(const Sweep *sweep)
{
    double middle = (sweep->box.south + sweep->box.north) / 2 * RADIANS_PER_DEGREE;
    int owners = sweep->owner_count - SWEEP_SUBJECT;
    SweepLine line = {.sweep = sweep,
                      .x = sweep->box.west,
                      .heap = ARENA_NEW(sweep->arena, Chain *, sweep->chain_count),
                      .is_inside = ARENA_NEW(sweep->arena, bool, owners),
                      .middle = middle,
                      .density = cos(middle),
                      .density_slope = -sin(middle)};
    memset(line.is_inside, 0, owners * sizeof(bool));
    return line;
}

double sweep_share(Sweep *sweep)
{
    Chain **waiting = chains_by_start(sweep);
    Chain **end = waiting + sweep->chain_count;
    SweepLine line = sweep_line_for(sweep);
    for (;;) {
        double start = waiting < end ? (*waiting)->edge->x0 : INFINITY;
        Chain *next = line.count > 0 && line.heap[0]->event <= start ? line.heap[0] : NULL;
        double x = next != NULL ? next->event : start;
        /* Only when all that happens at one longitude is done do the rings close again. */
        if (x > line.x && !line.is_classified)
            classify_chains(&line);
        if (x >= sweep->box.east)
            break;
        line.x = greater(x, line.x);
        if (next == NULL)
            start_chain(&line, *waiting++);
        else if (next->event_is_crossing)
            swap_with_upper(&line, next);
        else
            end_edge(&line, next);
        arena_poll(sweep->arena);
    }

    /* The subject ends at the box's side, but other owners' edges may bound it up to there. */
    for (int i = 0; i < line.count; i++)
        accumulate_area(&line, line.heap[i], sweep->box.east);
    double covered = fmax(line.areas[COVERED], 0);
    double area = covered + fmax(line.areas[UNCOVERED], 0);
    return area > 0 ? covered / area : NAN;
}
