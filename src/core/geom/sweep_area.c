/*
 * A plane sweep over monotone chains (Bentley and Ottmann's), which adds up trapezoids.
 *
 * 1. Edges that follow each other eastwards are joined into chains, and the chains are sorted by
 *    their western ends.
 * 2. The sweep line is a meridian. It stops at every vertex, and keeps the chains that it cuts in
 *    order from south to north. The strip between two stops is a slab.
 * 3. Inside a slab, neighbouring chains that cross are swapped, the westernmost crossing first.
 * 4. Whenever the order changes, a walk north counts edges to find what each gap between two chains
 *    is: outside the subject, covered by another owner, or uncovered.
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
    ChainEdge *last;
    int owner;
    struct Chain *older;
    double y_west, y_east; /* at the sides of the slab */
    Coverage below, above;
    double since; /* the longitude up to which its area has been added up */
} Chain;

typedef struct SweepLine {
    const Sweep *sweep;
    Chain **chains; /* those that it cuts, from south to north */
    int count;
    bool is_classified; /* since their order last changed */
    bool *is_inside;    /* by owner; all false between walks */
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
static double radians_in_box(const Bounds *box, double y)
{
    return clamp(y, box->south, box->north) * RADIANS_PER_DEGREE;
}

/* The mean area, per unit of longitude, between a fixed parallel and an edge from y0 to y1. */
static double mean_height(const SweepLine *line, double y0, double y1)
{
    const Bounds *box = &line->sweep->box;
    double a = radians_in_box(box, y0);
    double b = radians_in_box(box, y1);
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
    if (chain->below != chain->above) {
        double area = (x - chain->since) *
                      mean_height(line, edge_y(chain->edge, chain->since), edge_y(chain->edge, x));
        line->areas[chain->below] += area;
        line->areas[chain->above] -= area;
    }
    chain->since = x;
}

/* Walks north to find what each chain separates from `x` on. */
static void classify_chains(SweepLine *line, double x)
{
    Coverage below = OUTSIDE_SUBJECT;
    bool in_subject = false;
    int owners_inside = 0;
    for (int i = 0; i < line->count; i++) {
        Chain *chain = line->chains[i];
        if (chain->owner == SWEEP_SUBJECT) {
            in_subject = !in_subject;
        } else {
            bool *is_inside = &line->is_inside[chain->owner];
            *is_inside = !*is_inside;
            owners_inside += *is_inside ? 1 : -1;
        }
        Coverage above = OUTSIDE_SUBJECT;
        if (in_subject)
            above = owners_inside > 0 ? COVERED : UNCOVERED;
        if (chain->below != below || chain->above != above) {
            accumulate_area(line, chain, x);
            chain->below = below;
            chain->above = above;
        }
        below = above;
    }
    line->is_classified = true;
}

/* The lower of the two neighbours that cross first, or -1; and how far across the slab they do. */
static int first_crossing(const SweepLine *line, double *fraction)
{
    int first = -1;
    for (int i = 0; i + 1 < line->count; i++) {
        const Chain *lower = line->chains[i];
        const Chain *upper = line->chains[i + 1];
        if (lower->y_east <= upper->y_east)
            continue;
        double gap = fmax(upper->y_west - lower->y_west, 0);
        double at = gap / (gap + (lower->y_east - upper->y_east));
        if (first < 0 || at < *fraction) {
            first = i;
            *fraction = at;
        }
    }
    return first;
}

/* No edge starts or ends inside a slab. Each swap undoes one inversion, so the loop ends. */
static void cross_slab(SweepLine *line, double west, double east)
{
    Chain **chains = line->chains;
    for (int i = 0; i < line->count; i++)
        chains[i]->y_east = edge_y(chains[i]->edge, east);

    for (double x = west;;) {
        double fraction = 1;
        int lower = first_crossing(line, &fraction);
        double until = lower < 0 ? east : fmin(west + fraction * (east - west), east);
        if (until > x) {
            if (!line->is_classified)
                classify_chains(line, x);
            x = until;
        }
        if (lower < 0)
            break;
        Chain *rising = chains[lower];
        chains[lower] = chains[lower + 1];
        chains[lower + 1] = rising;
        line->is_classified = false;
        arena_poll(line->sweep->arena);
    }
}

static void insert_chain(SweepLine *line, Chain *chain, double x)
{
    chain->since = x;
    chain->y_west = edge_y(chain->edge, x);
    int at = line->count++;
    for (; at > 0 && line->chains[at - 1]->y_west > chain->y_west; at--)
        line->chains[at] = line->chains[at - 1];
    line->chains[at] = chain;
    line->is_classified = false;
}

/* Steps each chain whose edge ends at `x` to its next, and drops those that have none. */
static void advance_chains(SweepLine *line, double x)
{
    int kept = 0;
    for (int i = 0; i < line->count; i++) {
        Chain *chain = line->chains[i];
        chain->y_west = chain->y_east;
        if (chain->edge->x1 == x) {
            accumulate_area(line, chain, x);
            chain->edge = chain->edge->next;
        }
        if (chain->edge != NULL)
            line->chains[kept++] = chain;
        else
            line->is_classified = false;
    }
    line->count = kept;
}

static double nearest_end(const SweepLine *line, double limit)
{
    for (int i = 0; i < line->count; i++)
        if (line->chains[i]->edge->x1 < limit)
            limit = line->chains[i]->edge->x1;
    return limit;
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
    SweepLine line = {.sweep = sweep,
                      .chains = ARENA_NEW(sweep->arena, Chain *, sweep->chain_count),
                      .is_inside = ARENA_NEW(sweep->arena, bool, sweep->owner_count),
                      .middle = middle,
                      .density = cos(middle),
                      .density_slope = -sin(middle)};
    memset(line.is_inside, 0, sweep->owner_count * sizeof(bool));
    return line;
}

double sweep_share(Sweep *sweep)
{
    Chain **waiting = chains_by_start(sweep);
    Chain **end = waiting + sweep->chain_count;
    SweepLine line = sweep_line_for(sweep);
    for (double x = sweep->box.west; x < sweep->box.east;) {
        for (; waiting < end && (*waiting)->edge->x0 <= x; waiting++)
            insert_chain(&line, *waiting, x);
        double east = nearest_end(&line, waiting < end ? (*waiting)->edge->x0 : sweep->box.east);
        cross_slab(&line, x, east);
        advance_chains(&line, east);
        x = east;
        arena_poll(sweep->arena);
    }

    /* The subject ends at the box's side, but other owners' edges may bound it up to there. */
    for (int i = 0; i < line.count; i++)
        accumulate_area(&line, line.chains[i], sweep->box.east);
    double covered = fmax(line.areas[COVERED], 0);
    double area = covered + fmax(line.areas[UNCOVERED], 0);
    return area > 0 ? covered / area : NAN;
}
