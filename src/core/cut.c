#include "core/cut.h"

#include "core/plane.h"
#include "core/trace.h"

#include <stdlib.h>

/* A station is a distance along the border, counter-clockwise from its south-west corner. */
#define BORDER_LENGTH 1080.0

/* One end of a chain: a stretch of ring from the border to the border. */
typedef struct End {
    double station;
    Position at;
    int chain;
    bool is_start;
} End;

typedef struct Stitcher {
    Arena *arena;
    const Line *chains;
    int end_count;
    End *ends;    /* by station */
    int *indexes; /* in `ends`, of each chain's last point and then its first */
    int parity;   /* of the ends that the region follows along the border */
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
static Position beside(Position position, Position neighbour)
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
        line_extend(arena, &chain, beside(a, b));
        line_extend(arena, &chain, beside(b, a));
        if (is_on_border(b)) {
            geometry_add_line(arena, chains, chain);
            chain = (Line){0};
        }
    }
}

static double station_of(Position position)
{
    if (is_at_pole(position))
        return position.y < 0 ? 180 + position.x : 720 - position.x;
    return position.x > 0 ? 450 + position.y : 990 - position.y;
}

static int compare_ends(const void *first, const void *second)
{
    const End *a = first;
    const End *b = second;
    if (a->station != b->station)
        return a->station < b->station ? -1 : 1;
    return 2 * (a->chain - b->chain) + a->is_start - b->is_start;
}

static Stitcher stitcher_for(Arena *arena, const Geometry *chains)
{
    int count = 2 * chains->line_count;
    End *ends = ARENA_NEW(arena, End, count);
    int *indexes = ARENA_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        const Line *chain = &chains->lines[i / 2];
        Position at = chain->points[i % 2 ? 0 : chain->count - 1];
        ends[i] = (End){station_of(at), at, i / 2, i % 2};
    }
    qsort(ends, (size_t)count, sizeof *ends, compare_ends);
    for (int i = 0; i < count; i++)
        indexes[2 * ends[i].chain + ends[i].is_start] = i;
    return (Stitcher){arena, chains->lines, count, ends, indexes, 0};
}

/* The border between two stations, counter-clockwise, without its ends. */
static Line corners_between(Arena *arena, double from, double to, double z)
{
    static const Position corners[] = {{180, -90, 0}, {180, 90, 0}, {-180, 90, 0}, {-180, -90, 0}};
    static const double stations[] = {360, 540, 900, BORDER_LENGTH};
    Line line = {0};
    for (int i = 0; i < 8; i++) {
        double station = stations[i % 4] + (i < 4 ? 0 : BORDER_LENGTH);
        if (station > from && station <= to)
            line_add(arena, &line, (Position){corners[i % 4].x, corners[i % 4].y, z});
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
    const End *start = &stitcher->ends[low];
    double finish = stitcher->ends[high].station + (high == 0 ? BORDER_LENGTH : 0);
    Line corners = corners_between(stitcher->arena, start->station, finish, start->at.z);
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
        for (End *end = &stitcher->ends[first]; end->chain >= 0;) {
            int far = stitcher->indexes[2 * end->chain + !end->is_start];
            append(arena, &ring, &stitcher->chains[end->chain], end->is_start);
            end->chain = stitcher->ends[far].chain = -1;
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
    /* Of two rings the larger goes first, as it may hold the other. */
    bool swap = rings->line_count == 2 &&
                fabs(line_signed_area(&rings->lines[0])) < fabs(line_signed_area(&rings->lines[1]));
    for (int i = 0; i < rings->line_count; i++)
        nest_ring(arena, rings->lines[i ^ swap], polygons);
    geometry_orient(polygons);
}

Geometry cut_rings(Arena *arena, const Geometry *rings, Landmark landmark)
{
    Geometry polygons = {.type = GEOMETRY_MULTIPOLYGON};
    Geometry whole = {.type = GEOMETRY_POLYGON};
    Geometry chains = {.type = GEOMETRY_POLYGON};
    for (int i = 0; i < rings->line_count; i++)
        break_ring(arena, &rings->lines[i], &whole, &chains);

    /* Due south of the landmark, on the border, the side is known; it changes at every end. */
    Position mark = {landmark.at.x == 180 ? -180 : landmark.at.x, landmark.at.y, landmark.at.z};
    bool foot_is_inside =
        landmark.is_inside ^ lines_pass_below(&whole, mark) ^ lines_pass_below(&chains, mark);
    if (chains.line_count > 0) {
        Stitcher stitcher = stitcher_for(arena, &chains);
        int before = 0;
        while (before < stitcher.end_count && stitcher.ends[before].station <= 180 + mark.x)
            before++;
        stitcher.parity = (before + foot_is_inside) % 2;
        stitch(&stitcher, &polygons);
    } else if (foot_is_inside) {
        Line world = corners_between(arena, 0, BORDER_LENGTH, mark.z);
        line_add(arena, &world, world.points[0]);
        add_shell(arena, &polygons, world);
    }
    nest_rings(arena, &whole, &polygons);
    return polygons;
}
