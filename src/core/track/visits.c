/*
 * Runs of legs whose box meets no edge of the region are settled at once. Any other leg is cut into
 * pieces that are straight in degrees, as the region's edges are, and each piece where it crosses
 * an edge. The middle of each part then says which side that part is on.
 */
#include "core/track/visits.h"

#include "core/geom/densify.h"
#include "core/geom/planar.h"

#include <stdlib.h>

/* Metres that a piece may stray from its geodesic. */
#define PIECE_TOLERANCE 0.05
/* Along a meridian, steady degrees are as good for a steady speed over this many. */
#define LONGEST_PIECE 0.1

enum {
    RUN_LEGS = 32,
    MOST_PIECE_HALVINGS = 40
};

typedef struct VisitSearch {
    Arena *arena;
    const PreparedRegion *region;
    Bounds extent; /* the region's */
    VisitArray visits;
    Position from, to;       /* the piece, in the turn of longitudes being searched */
    ARRAY(double) crossings; /* shares of the way along it */
} VisitSearch;

static void note_inside(VisitSearch *search, double start, double end)
{
    Visit *last = search->visits.count > 0 ? &search->visits.items[search->visits.count - 1] : NULL;
    if (last != NULL && last->left >= start)
        last->left = end;
    else if (end > start)
        ARRAY_APPEND(search->arena, &search->visits, (Visit){start, end});
}

/* The least number of degrees, in whole turns, to add to a box for it to reach the region. */
static double first_shift(const VisitSearch *search, Bounds box)
{
    return 360 * ceil((search->extent.west - box.east) / 360);
}

static Bounds shifted(Bounds box, double shift)
{
    return (Bounds){box.west + shift, box.south, box.east + shift, box.north};
}

/* A region may be cut at the antimeridian, or run on past it as a track does. */
static RegionSide side_in_any_turn(const VisitSearch *search, Bounds box)
{
    RegionSide found = REGION_OUTSIDE;
    if (box.north < search->extent.south || box.south > search->extent.north)
        return found;
    for (Bounds at = shifted(box, first_shift(search, box));
         at.west <= search->extent.east && found != REGION_INSIDE; at = shifted(at, 360)) {
        RegionSide side = region_side(search->region, at);
        found = side != REGION_OUTSIDE ? side : found;
    }
    return found;
}

static void note_crossing(int owner, Position a, Position b, void *context)
{
    VisitSearch *search = context;
    double start = orient2d(a, b, search->from), end = orient2d(a, b, search->to);
    if (start * end < 0 &&
        orient2d(search->from, search->to, a) * orient2d(search->from, search->to, b) <= 0)
        ARRAY_APPEND(search->arena, &search->crossings, start / (start - end));
}

static int compare_shares(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static void search_piece(VisitSearch *search, Position from, Position to, double start, double end)
{
    Bounds box = bounds_union(bounds_of_point(from), bounds_of_point(to));
    RegionSide side = side_in_any_turn(search, box);
    if (side == REGION_INSIDE)
        note_inside(search, start, end);
    if (side != REGION_BORDER)
        return;

    search->crossings.count = 0;
    for (double shift = first_shift(search, box); box.west + shift <= search->extent.east;) {
        search->from = (Position){from.x + shift, from.y};
        search->to = (Position){to.x + shift, to.y};
        region_each_edge(search->region, shifted(box, shift), note_crossing, search);
        shift += 360;
    }
    ARRAY_APPEND(search->arena, &search->crossings, 1);
    qsort(search->crossings.items, (size_t)search->crossings.count, sizeof(double), compare_shares);
    double before = 0;
    for (int i = 0; i < search->crossings.count; i++) {
        double share = search->crossings.items[i];
        Position middle = point_between(from, to, (before + share) / 2);
        if (side_in_any_turn(search, bounds_of_point(middle)) != REGION_OUTSIDE)
            note_inside(search, start + before * (end - start),
                        share < 1 ? start + share * (end - start) : end);
        before = share;
        arena_poll(search->arena);
    }
}

static bool is_straight(Position from, Position to)
{
    if (is_short_leg(from, to))
        return true;
    /* Next to a pole any turn is short. */
    if (fabs(from.y) > 90 - 1e-7 && fabs(to.y) > 90 - 1e-7)
        return true;
    return fabs(to.y - from.y) <= LONGEST_PIECE && fabs(to.x - from.x) <= 1 &&
           geodesic_bow((Position){0, from.y}, (Position){to.x - from.x, to.y}) <= PIECE_TOLERANCE;
}

static void search_leg(VisitSearch *search, Leg *leg, Leg piece, int depth)
{
    double half = (piece.start + piece.end) / 2;
    if (is_straight(piece.from, piece.to) || depth == MOST_PIECE_HALVINGS || half <= piece.start ||
        half >= piece.end) {
        search_piece(search, piece.from, piece.to, piece.start, piece.end);
        return;
    }
    arena_poll(search->arena);
    Position middle = leg_position(leg, half);
    double reach = leg->way.length * (half - piece.start) / (leg->end - leg->start);
    RegionSide side = side_in_any_turn(search, bounds_around(middle, 1.01 * reach));
    if (side == REGION_INSIDE)
        note_inside(search, piece.start, piece.end);
    if (side != REGION_BORDER)
        return;
    search_leg(search, leg, (Leg){piece.from, middle, piece.start, half}, depth + 1);
    search_leg(search, leg, (Leg){middle, piece.to, half, piece.end}, depth + 1);
}

/* With no long leg among them, the box of some fixes holds the way between them too. */
static RegionSide side_of_run(const VisitSearch *search, const Position *first,
                              const Position *last)
{
    double most_turn = 0, most_rise = 0;
    for (const Position *point = first + 1; point <= last; point++) {
        most_turn = greater(fabs(point->x - point[-1].x), most_turn);
        most_rise = greater(fabs(point->y - point[-1].y), most_rise);
    }
    if (most_turn > 1)
        return REGION_BORDER;
    Bounds box = bounds_of_points(first, last);
    /* A geodesic keeps between its ends' longitudes, and bows towards the pole by under this. */
    double bow = most_turn * (most_turn + 2 * most_rise) * (RADIANS_PER_DEGREE / 4);
    return side_in_any_turn(search, (Bounds){box.west, box.south - bow, box.east, box.north + bow});
}

static void search_run(VisitSearch *search, const Line *track, int first, int last)
{
    RegionSide side = side_of_run(search, &track->points[first], &track->points[last]);
    if (side == REGION_INSIDE) {
        note_inside(search, track->m[first], track->m[last]);
    } else if (side == REGION_BORDER && last - first > 1) {
        search_run(search, track, first, (first + last) / 2);
        search_run(search, track, (first + last) / 2, last);
    } else if (side == REGION_BORDER) {
        Leg leg = track_leg(track, first);
        search_leg(search, &leg, leg, 0);
    }
}

VisitArray track_visits(Arena *arena, const Line *track, const PreparedRegion *region)
{
    VisitSearch search = {arena, region};
    if (!region_extent(region, &search.extent))
        return search.visits;
    for (int first = 0; first + 1 < track->count; first += RUN_LEGS) {
        search_run(&search, track, first,
                   first + RUN_LEGS < track->count ? first + RUN_LEGS : track->count - 1);
        arena_poll(arena);
    }
    return search.visits;
}
