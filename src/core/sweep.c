#include "core/sweep.h"

#include <stdlib.h>
#include <string.h>

/* Up to this many degrees of latitude, the area of a square degree is taken to change linearly. */
#define LOW_BOX 1.0

/* From west to east. */
typedef struct Edge {
    double x0, y0, x1, y1;
    struct Edge *next;
} Edge;

/* What lies between two neighbouring chains. */
typedef enum Ground {
    GROUND_OTHER,
    GROUND_HELD, /* the subject, where another owner is too */
    GROUND_FREE, /* the subject alone */
    GROUND_COUNT
} Ground;

/* Edges of one owner that follow each other eastwards, so that only their start needs sorting. */
typedef struct Chain {
    Edge *edge; /* the one under the meridian */
    Edge *last;
    int owner;
    struct Chain *older;
    double y_west, y_east; /* at the sides of the slab */
    Ground below, above;
    double since; /* the longitude up to which its area has been booked */
} Chain;

typedef struct Meridian {
    const Sweep *sweep;
    Chain **chains; /* those that it cuts, from south to north */
    int count;
    bool is_surveyed; /* since their order last changed */
    bool *is_inside;  /* by owner; all false between walks */
    double middle;    /* the box's latitude in radians, with the density there and its slope */
    double density, density_slope;
    double areas[GROUND_COUNT];
} Meridian;

static bool chain_take(Chain *chain, Edge *edge)
{
    if (chain->last->x1 == edge->x0 && chain->last->y1 == edge->y0) {
        chain->last = chain->last->next = edge;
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
    Position west = from.x < to.x ? from : to;
    Position east = from.x < to.x ? to : from;
    if (west.x == east.x || east.x <= sweep->box.west || west.x >= sweep->box.east)
        return;

    Edge *edge = ARENA_NEW(sweep->arena, Edge, 1);
    *edge = (Edge){west.x, west.y, east.x, east.y, NULL};
    Chain *newest = sweep->chains;
    if (newest != NULL && newest->owner == owner && chain_take(newest, edge))
        return;
    sweep->chains = ARENA_NEW(sweep->arena, Chain, 1);
    *sweep->chains = (Chain){.edge = edge, .last = edge, .owner = owner, .older = newest};
    sweep->chain_count++;
    if (owner >= sweep->owner_count)
        sweep->owner_count = owner + 1;
}

static double edge_y(const Edge *edge, double x)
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
    return (y < box->south ? box->south : y > box->north ? box->north : y) * RADIANS_PER_DEGREE;
}

/* The mean area, per unit of longitude, between a fixed parallel and an edge from y0 to y1. */
static double mean_height(const Meridian *meridian, double y0, double y1)
{
    const Bounds *box = &meridian->sweep->box;
    double a = radians_in_box(box, y0);
    double b = radians_in_box(box, y1);
    if (box->north - box->south > LOW_BOX)
        return mean_sine(a, b) - THIRD_HARMONIC / 3 * mean_sine(3 * a, 3 * b);

    /* Sines would cancel to nothing for a small shape, above all near a pole. */
    a -= meridian->middle;
    b -= meridian->middle;
    return meridian->density * (a + b) / 2 + meridian->density_slope * (a * a + a * b + b * b) / 6;
}

/* The area under a chain counts for the ground below it, and against the ground above. */
static void book(Meridian *meridian, Chain *chain, double x)
{
    if (chain->below != chain->above) {
        double area = (x - chain->since) * mean_height(meridian, edge_y(chain->edge, chain->since),
                                                       edge_y(chain->edge, x));
        meridian->areas[chain->below] += area;
        meridian->areas[chain->above] -= area;
    }
    chain->since = x;
}

/* Walks north to find what each chain separates from `x` on. */
static void survey(Meridian *meridian, double x)
{
    Ground ground = GROUND_OTHER;
    bool in_subject = false;
    int holders = 0;
    for (int i = 0; i < meridian->count; i++) {
        Chain *chain = meridian->chains[i];
        if (chain->owner == SWEEP_SUBJECT) {
            in_subject = !in_subject;
        } else {
            bool *is_inside = &meridian->is_inside[chain->owner];
            *is_inside = !*is_inside;
            holders += *is_inside ? 1 : -1;
        }
        Ground above = !in_subject ? GROUND_OTHER : holders > 0 ? GROUND_HELD : GROUND_FREE;
        if (chain->below != ground || chain->above != above) {
            book(meridian, chain, x);
            chain->below = ground;
            chain->above = above;
        }
        ground = above;
    }
    meridian->is_surveyed = true;
}

/* The lower of the two neighbours that cross first, or -1; and how far across the slab they do. */
static int first_crossing(const Meridian *meridian, double *fraction)
{
    int first = -1;
    for (int i = 0; i + 1 < meridian->count; i++) {
        const Chain *lower = meridian->chains[i];
        const Chain *upper = meridian->chains[i + 1];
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
static void cross_slab(Meridian *meridian, double west, double east)
{
    Chain **chains = meridian->chains;
    for (int i = 0; i < meridian->count; i++)
        chains[i]->y_east = edge_y(chains[i]->edge, east);

    for (double x = west;;) {
        double fraction = 1;
        int lower = first_crossing(meridian, &fraction);
        double until = lower < 0 ? east : fmin(west + fraction * (east - west), east);
        if (until > x) {
            if (!meridian->is_surveyed)
                survey(meridian, x);
            x = until;
        }
        if (lower < 0)
            break;
        Chain *rising = chains[lower];
        chains[lower] = chains[lower + 1];
        chains[lower + 1] = rising;
        meridian->is_surveyed = false;
        arena_poll(meridian->sweep->arena);
    }
}

static void enter(Meridian *meridian, Chain *chain, double x)
{
    chain->since = x;
    chain->y_west = edge_y(chain->edge, x);
    int at = meridian->count++;
    for (; at > 0 && meridian->chains[at - 1]->y_west > chain->y_west; at--)
        meridian->chains[at] = meridian->chains[at - 1];
    meridian->chains[at] = chain;
    meridian->is_surveyed = false;
}

/* Steps each chain whose edge ends at `x` to its next, and drops those that have none. */
static void advance(Meridian *meridian, double x)
{
    int kept = 0;
    for (int i = 0; i < meridian->count; i++) {
        Chain *chain = meridian->chains[i];
        chain->y_west = chain->y_east;
        if (chain->edge->x1 == x) {
            book(meridian, chain, x);
            chain->edge = chain->edge->next;
        }
        if (chain->edge != NULL)
            meridian->chains[kept++] = chain;
        else
            meridian->is_surveyed = false;
    }
    meridian->count = kept;
}

static double nearest_end(const Meridian *meridian, double limit)
{
    for (int i = 0; i < meridian->count; i++)
        if (meridian->chains[i]->edge->x1 < limit)
            limit = meridian->chains[i]->edge->x1;
    return limit;
}

static int compare_starts(const void *a, const void *b)
{
    const Edge *first = (*(Chain *const *)a)->edge;
    const Edge *second = (*(Chain *const *)b)->edge;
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

static Meridian meridian_for(const Sweep *sweep)
{
    double middle = (sweep->box.south + sweep->box.north) / 2 * RADIANS_PER_DEGREE;
    Meridian meridian = {.sweep = sweep,
                         .chains = ARENA_NEW(sweep->arena, Chain *, sweep->chain_count),
                         .is_inside = ARENA_NEW(sweep->arena, bool, sweep->owner_count),
                         .middle = middle,
                         .density = cos(middle),
                         .density_slope = -sin(middle)};
    memset(meridian.is_inside, 0, sweep->owner_count * sizeof(bool));
    return meridian;
}

double sweep_share(Sweep *sweep)
{
    Chain **waiting = chains_by_start(sweep);
    Chain **end = waiting + sweep->chain_count;
    Meridian meridian = meridian_for(sweep);
    for (double x = sweep->box.west; x < sweep->box.east;) {
        for (; waiting < end && (*waiting)->edge->x0 <= x; waiting++)
            enter(&meridian, *waiting, x);
        double east =
            nearest_end(&meridian, waiting < end ? (*waiting)->edge->x0 : sweep->box.east);
        cross_slab(&meridian, x, east);
        advance(&meridian, east);
        x = east;
        arena_poll(sweep->arena);
    }

    /* The subject ends at the box's side, but other owners' edges may bound it up to there. */
    for (int i = 0; i < meridian.count; i++)
        book(&meridian, meridian.chains[i], sweep->box.east);
    double held = fmax(meridian.areas[GROUND_HELD], 0);
    double area = held + fmax(meridian.areas[GROUND_FREE], 0);
    return area > 0 ? held / area : NAN;
}
