/*
 * Antimeridian cutting, by clipping and rejoining as in Weiler and Atherton's algorithm. The clip
 * window is the rectangle of longitude and latitude, whose border is the antimeridian and the
 * poles.
 *
 * 1. Each ring is broken into chains, which run from the border to the border. The densifier has
 *    already put a vertex wherever an edge meets it.
 * 2. The chains' ends are sorted by their distance along the border.
 * 3. Along the border, inside and outside alternate at every end. The landmark settles which
 *    stretches are inside, so the direction of the rings does not matter.
 * 4. Following a chain, then the inside stretch of border to the next chain, and so on, closes a
 *    shell. Rings that never meet the border become shells or holes as they are.
 */
#include "core/geom/antimeridian.h"

#include "core/geom/densify.h"
#include "core/geom/planar.h"

#include <assert.h>
#include <stdlib.h>

/* Distances along the border are in degrees, counter-clockwise from its south-west corner. */
#define SOUTH_EAST_CORNER 360.0
#define NORTH_EAST_CORNER 540.0
#define NORTH_WEST_CORNER 900.0
#define BORDER_LENGTH 1080.0

/* One end of a chain: a stretch of ring from the border to the border. */
typedef struct ChainEnd {
    double along_border;
    Position at;
    int chain;
    bool is_start;
    bool is_used;
} ChainEnd;

/* Where a chain's two ends are among the sorted ends. */
typedef struct EndIndexes {
    int start, finish;
} EndIndexes;

typedef struct Stitcher {
    Arena *arena;
    const Line *chains;
    int end_count;
    ChainEnd *ends;      /* in order along the border */
    EndIndexes *indexes; /* by chain */
    int parity;          /* of the ends after which the border is inside the region */
} Stitcher;

static bool is_on_border(Position position)
{
    return is_at_pole(position) || is_on_antimeridian(position);
}

bool is_along_border(Position a, Position b)
{
    return (is_at_pole(a) && a.y == b.y) || (is_on_antimeridian(a) && a.x == b.x);
}

/* A point on the border has several places in the rectangle: the one next to its neighbour. */
static Position on_side_of(Position position, Position neighbour)
{
    if (is_at_pole(position))
        position.x = neighbour.x;
    else if (is_on_antimeridian(position))
        position.x = copysign(180, neighbour.x);
    return position;
}

/* Adds the ring to `whole` if it never meets the border, and otherwise its chains to `chains`. */
static void break_ring(Arena *arena, const Line *ring, Geometry *whole, Geometry *chains)
{
    int count = ring->count - 1;
    int first = 0;
    while (first < count && !is_on_border(ring->points[first]))
        first++;
    if (first == count) {
        geometry_add_line(arena, whole, *ring);
        return;
    }
    Line chain = {0};
    for (int i = first; i < first + count; i++) {
        Position a = ring->points[i % count];
        Position b = ring->points[(i + 1) % count];
        if (is_on_border(a) && is_on_border(b))
            continue;
        line_extend(arena, &chain, on_side_of(a, b));
        line_extend(arena, &chain, on_side_of(b, a));
        if (is_on_border(b)) {
            geometry_add_line(arena, chains, chain);
            chain = (Line){0};
        }
    }
}

/* Each side is measured from its middle, where the coordinate that varies is 0. */
static double distance_along_border(Position position)
{
    if (is_at_pole(position) && position.y < 0)
        return SOUTH_EAST_CORNER / 2 + position.x;
    if (is_at_pole(position))
        return (NORTH_EAST_CORNER + NORTH_WEST_CORNER) / 2 - position.x;
    if (position.x > 0)
        return (SOUTH_EAST_CORNER + NORTH_EAST_CORNER) / 2 + position.y;
    return (NORTH_WEST_CORNER + BORDER_LENGTH) / 2 - position.y;
}

static int compare_ends(const void *first, const void *second)
{
    const ChainEnd *a = first;
    const ChainEnd *b = second;
    if (a->along_border != b->along_border)
        return a->along_border < b->along_border ? -1 : 1;
    if (a->chain != b->chain)
        return a->chain - b->chain;
    return a->is_start - b->is_start;
}

static Stitcher stitcher_for(Arena *arena, const Geometry *chains)
{
    ChainEnd *ends = ARENA_NEW(arena, ChainEnd, 2 * chains->line_count);
    int count = 0;
    for (int i = 0; i < chains->line_count; i++) {
        const Line *chain = &chains->lines[i];
        Position start = chain->points[0];
        Position finish = chain->points[chain->count - 1];
        ends[count++] = (ChainEnd){distance_along_border(start), start, i, .is_start = true};
        ends[count++] = (ChainEnd){distance_along_border(finish), finish, i, .is_start = false};
    }
    qsort(ends, (size_t)count, sizeof *ends, compare_ends);

    EndIndexes *indexes = ARENA_NEW(arena, EndIndexes, chains->line_count);
    for (int i = 0; i < count; i++) {
        if (ends[i].is_start)
            indexes[ends[i].chain].start = i;
        else
            indexes[ends[i].chain].finish = i;
    }
    return (Stitcher){arena, chains->lines, count, ends, indexes, 0};
}

/* The corners between two distances along the border. `to` may be on a second lap. */
static Line corners_between(Arena *arena, double from, double to, double z)
{
    static const struct {
        double along_border, x, y;
    } corners[] = {{SOUTH_EAST_CORNER, 180, -90},
                   {NORTH_EAST_CORNER, 180, 90},
                   {NORTH_WEST_CORNER, -180, 90},
                   {BORDER_LENGTH, -180, -90}};
    Line line = {0};
    for (int lap = 0; lap < 2; lap++) {
        for (int i = 0; i < 4; i++) {
            double distance = corners[i].along_border + lap * BORDER_LENGTH;
            if (distance > from && distance <= to)
                line_add(arena, &line, (Position){corners[i].x, corners[i].y, z});
        }
    }
    return line;
}

static void append(Arena *arena, Line *ring, const Line *line, bool forwards)
{
    for (int i = 0; i < line->count; i++)
        line_extend(arena, ring, line->points[forwards ? i : line->count - 1 - i]);
}

/* Follows the region along the border from one end, and gives the end that it comes to. */
static int follow_border(const Stitcher *stitcher, int from, Line *ring)
{
    bool forwards = from % 2 == stitcher->parity;
    int low = forwards ? from : (from + stitcher->end_count - 1) % stitcher->end_count;
    int high = (low + 1) % stitcher->end_count;
    const ChainEnd *start = &stitcher->ends[low];
    double finish = stitcher->ends[high].along_border + (high == 0 ? BORDER_LENGTH : 0);
    Line corners = corners_between(stitcher->arena, start->along_border, finish, start->at.z);
    append(stitcher->arena, ring, &corners, forwards);
    return forwards ? high : low;
}

static void add_shell(Arena *arena, Geometry *polygons, Line ring)
{
    if (ring.count >= 4)
        geometry_add_part(arena, polygons, geometry_of_line(arena, GEOMETRY_POLYGON, ring));
}

static void stitch(const Stitcher *stitcher, Geometry *polygons)
{
    Arena *arena = stitcher->arena;
    for (int first = 0; first < stitcher->end_count; first++) {
        Line ring = {0};
        for (ChainEnd *end = &stitcher->ends[first]; !end->is_used;) {
            EndIndexes indexes = stitcher->indexes[end->chain];
            int far = end->is_start ? indexes.finish : indexes.start;
            append(arena, &ring, &stitcher->chains[end->chain], end->is_start);
            end->is_used = true;
            stitcher->ends[far].is_used = true;
            end = &stitcher->ends[follow_border(stitcher, far, &ring)];
        }
        if (ring.count > 0) {
            line_extend(arena, &ring, ring.points[0]);
            add_shell(arena, polygons, ring);
        }
    }
}

static void nest_ring(Arena *arena, Line ring, Geometry *polygons)
{
    for (int i = 0; ring.count >= 4 && i < polygons->part_count; i++) {
        if (lines_pass_below(&polygons->parts[i], ring.points[0])) {
            geometry_add_line(arena, &polygons->parts[i], ring);
            return;
        }
    }
    add_shell(arena, polygons, ring);
}

void nest_rings(Arena *arena, const Geometry *rings, Geometry *polygons)
{
    assert(rings->line_count <= 2);
    const Line *lines = rings->lines;
    /* Of two rings the larger goes first, as it may hold the other. */
    if (rings->line_count == 2 &&
        fabs(line_signed_area(&lines[0])) < fabs(line_signed_area(&lines[1]))) {
        nest_ring(arena, lines[1], polygons);
        nest_ring(arena, lines[0], polygons);
    } else {
        for (int i = 0; i < rings->line_count; i++)
            nest_ring(arena, lines[i], polygons);
    }
    geometry_orient(polygons);
}

Geometry antimeridian_split(Arena *arena, const Geometry *rings, Landmark landmark)
{
    Geometry polygons = {.type = GEOMETRY_MULTIPOLYGON};
    Geometry whole = {.type = GEOMETRY_POLYGON};
    Geometry chains = {.type = GEOMETRY_POLYGON};
    for (int i = 0; i < rings->line_count; i++)
        break_ring(arena, &rings->lines[i], &whole, &chains);

    /* Counting the edges due south of the landmark tells whether the border is inside there. */
    Position mark = {landmark.at.x == 180 ? -180 : landmark.at.x, landmark.at.y, landmark.at.z};
    bool foot_is_inside =
        landmark.is_inside ^ lines_pass_below(&whole, mark) ^ lines_pass_below(&chains, mark);
    if (chains.line_count > 0) {
        Stitcher stitcher = stitcher_for(arena, &chains);
        int before = 0;
        while (before < stitcher.end_count &&
               stitcher.ends[before].along_border <= SOUTH_EAST_CORNER / 2 + mark.x)
            before++;
        stitcher.parity = (before + foot_is_inside) % 2;
        stitch(&stitcher, &polygons);
    } else if (foot_is_inside) {
        Line world = corners_between(arena, 0, BORDER_LENGTH, mark.z);
        line_close(arena, &world);
        add_shell(arena, &polygons, world);
    }
    nest_rings(arena, &whole, &polygons);
    return polygons;
}
