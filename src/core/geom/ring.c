/*
 * The interior of a ring: its area, centroid and direction.
 *
 * 1. Repeated vertices are dropped, and long geodesic edges are cut into pieces.
 * 2. The ring is drawn in Lambert's azimuthal equal-area projection, so that the shoelace formula
 *    gives its true area. A ring in a frame is flat already.
 * 3. A ring that crosses itself is replaced by the boundary of what it encloses (untangle.c).
 * 4. On the globe a ring has two sides, and the smaller is taken as the inside.
 */
#include "core/geom/ring.h"

#include "core/geom/densify.h"

#include <assert.h>
#include <limits.h>

/* Edges are followed in pieces of this length, which the projection shows as straight... */
#define PIECE_METRES 40000.0
/* ...unless that would make more pieces than this. */
#define MOST_PIECES 20000
/* What rounding can move a position by, in metres and in degrees. */
#define NOISE_METRES 1e-8
#define NOISE_DEGREES 1e-13
/* Square metres, or 1,000 km across. Beyond this the projection's own centroid drifts. */
#define LARGE_AREA 1e12

static bool same_place(const Shape *shape, Position a, Position b)
{
    if (shape->in_frame)
        return same_point(a, b);
    return a.y == b.y && (fabs(a.y) == 90 || longitude_difference(a.x, b.x) == 0);
}

/* The vertices in one lap of a ring that is given several times over; else all of them. */
static int first_lap(const Line *open)
{
    for (int lap = 3; 2 * lap <= open->count; lap++) {
        int i = lap;
        while (open->count % lap == 0 && i < open->count &&
               same_point(open->points[i], open->points[i - lap]))
            i++;
        if (i == open->count)
            return lap;
    }
    return open->count;
}

static Line closed_ring(Arena *arena, const Shape *shape)
{
    Position *kept = ARENA_NEW(arena, Position, shape->vertex_count + 1);
    Line ring = {.count = 1, .points = kept};
    kept[0] = shape->vertices[0];
    for (int i = 1; i < shape->vertex_count; i++)
        if (!same_place(shape, shape->vertices[i], kept[ring.count - 1]))
            kept[ring.count++] = shape->vertices[i];
    if (ring.count > 1 && same_place(shape, kept[0], kept[ring.count - 1]))
        ring.count--;
    ring.count = first_lap(&ring);
    kept[ring.count++] = kept[0];
    return ring;
}

static double plane_distance(Position a, Position b)
{
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static Line in_pieces(Arena *arena, const Line *ring, double piece)
{
    Line pieces = {0};
    for (int i = 0; i + 1 < ring->count; i++) {
        Geodesic edge = geodesic_inverse(ring->points[i], ring->points[i + 1]);
        int count = 1 + (int)(edge.length / piece);
        for (int k = 0; k < count; k++)
            line_add(arena, &pieces,
                     geodesic_direct(ring->points[i], edge.start_bearing, edge.length * k / count,
                                     NULL));
    }
    line_add(arena, &pieces, ring->points[0]);
    return pieces;
}

/* The cosine of the angle from `middle` to the furthest of the vectors. */
static double least_cosine(const Vector *units, int count, Vector middle)
{
    double least = 1;
    for (int i = 0; i < count; i++) {
        double cosine = vector_dot(units[i], middle);
        least = lesser(cosine, least);
    }
    return least;
}

/* A projection whose far side, where it tears, keeps well away from the ring. */
static EqualArea projection_for(const Vector *units, int count)
{
    Vector sum = {0};
    for (int i = 1; i < count; i++)
        sum = vector_add(sum, 1, units[i]);
    EqualArea best = equal_area_around(sum);
    double best_cosine = least_cosine(units, count, best.up);
    for (int i = 0; i < 64 && best_cosine < 0; i++) {
        /* Steps of the golden angle, at equal steps of area, spread the candidates evenly. */
        Position candidate = {137.508 * i, asin((i - 31.5) / 32) / RADIANS_PER_DEGREE, 0};
        EqualArea projection = equal_area_around(sphere_from_position(candidate));
        double cosine = least_cosine(units, count, projection.up);
        if (cosine > best_cosine) {
            best = projection;
            best_cosine = cosine;
        }
    }
    return best;
}

static Vector *on_sphere(Arena *arena, const Line *ring)
{
    Vector *units = ARENA_NEW(arena, Vector, ring->count);
    for (int i = 0; i + 1 < ring->count; i++)
        units[i] = sphere_from_position(ring->points[i]);
    units[ring->count - 1] = units[0];
    return units;
}

static Line project_ring(Arena *arena, Line ring, EqualArea *projection)
{
    Vector *units = on_sphere(arena, &ring);
    double longest = 0;
    double perimeter = 0;
    for (int i = 1; i < ring.count; i++) {
        Vector chord = vector_add(units[i], -1, units[i - 1]);
        double length = AUTHALIC_RADIUS * sqrt(vector_dot(chord, chord));
        longest = greater(length, longest);
        perimeter += length;
    }
    double piece = fmax(PIECE_METRES, perimeter / MOST_PIECES);
    if (longest > piece) {
        ring = in_pieces(arena, &ring, piece);
        units = on_sphere(arena, &ring);
    }
    *projection = projection_for(units, ring.count);
    Line flat = {.count = ring.count, .points = ARENA_NEW(arena, Position, ring.count)};
    for (int i = 0; i < ring.count; i++)
        flat.points[i] = equal_area_project(projection, units[i]);
    return flat;
}

static Line from_first_vertex(Arena *arena, const Line *ring)
{
    const Position *p = ring->points;
    Line flat = {.count = ring->count, .points = ARENA_NEW(arena, Position, ring->count)};
    for (int i = 0; i < ring->count; i++)
        flat.points[i] = (Position){p[i].x - p[0].x, p[i].y - p[0].y, NAN};
    return flat;
}

/* Short edges are drawn straight in degrees, so a ring along such a line has no area either. */
static bool is_straight_in_degrees(const Line *ring)
{
    Position origin = {0, ring->points[0].y, 0};
    Position far = origin;
    double extent = 0;
    for (int i = 1; i < ring->count; i++) {
        Position p = {longitude_difference(ring->points[0].x, ring->points[i].x), ring->points[i].y,
                      0};
        double reach = fabs(p.x) + fabs(p.y - origin.y);
        if (fabs(p.x) > 90 || is_too_long_to_draw(ring->points[i - 1], ring->points[i]) ||
            fabs(orient2d(origin, far, p)) > NOISE_DEGREES * (extent + reach))
            return false;
        if (reach > extent) {
            far = p;
            extent = reach;
        }
    }
    return true;
}

static Boundary boundary_of_simple(Arena *arena, const Line *flat, bool is_reversed)
{
    Boundary boundary = {flat->count - 1, ARENA_NEW(arena, DirectedEdge, flat->count - 1)};
    for (int i = 0; i < boundary.count; i++) {
        Position a = flat->points[i];
        Position b = flat->points[i + 1];
        boundary.edges[i] = is_reversed ? (DirectedEdge){b, a} : (DirectedEdge){a, b};
    }
    return boundary;
}

/* Of the enclosed area, and of the line itself. */
typedef struct Moments {
    double area, length;
    Vector of_area, of_line;
} Moments;

static Moments moments_of(const Boundary *boundary)
{
    Moments sums = {0};
    for (int i = 0; i < boundary->count; i++) {
        Position a = boundary->edges[i].from;
        Position b = boundary->edges[i].to;
        double area = (a.x * b.y - b.x * a.y) / 2;
        double length = plane_distance(a, b);
        Vector ends = {a.x + b.x, a.y + b.y, 0};
        sums.area += area;
        sums.length += length;
        sums.of_area = vector_add(sums.of_area, area * (1.0 / 3), ends);
        sums.of_line = vector_add(sums.of_line, length / 2, ends);
    }
    return sums;
}

/* The mean upward direction over the area. Unlike the projection's centroid it suits any size. */
static Vector mean_direction(const RingInterior *interior)
{
    Vector sum = {0};
    for (int i = 0; i < interior->boundary.count; i++) {
        Vector a = equal_area_unproject(&interior->projection, interior->boundary.edges[i].from);
        Vector b = equal_area_unproject(&interior->projection, interior->boundary.edges[i].to);
        Vector cross = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
        /* Each edge weighs by its arc, which is a little longer than the sine. */
        sum = vector_add(sum, 1 + vector_dot(cross, cross) / 6, cross);
    }
    return sum;
}

static Position centroid_of(const Shape *shape, const RingInterior *interior,
                            const Moments *moments)
{
    if (moments->length == 0)
        return (Position){shape->vertices[0].x, shape->vertices[0].y, NAN};
    Vector sum = interior->area > 0 ? moments->of_area : moments->of_line;
    double weight = interior->area > 0 ? moments->area : moments->length;
    Position flat = {sum.x / weight, sum.y / weight, NAN};
    if (shape->in_frame)
        return (Position){shape->vertices[0].x + flat.x, shape->vertices[0].y + flat.y, NAN};
    return position_from_sphere(interior->area > LARGE_AREA
                                    ? mean_direction(interior)
                                    : equal_area_unproject(&interior->projection, flat));
}

static void turn_inside_out(RingInterior *interior)
{
    interior->holds_far_side = true;
    interior->area = fmax(0, GLOBE_AREA - interior->area);
    for (int i = 0; i < interior->boundary.count; i++) {
        DirectedEdge *edge = &interior->boundary.edges[i];
        *edge = (DirectedEdge){edge->to, edge->from};
    }
}

static bool find_interior(Arena *arena, const Shape *shape, int most_crossings,
                          RingInterior *interior)
{
    assert(shape_has_ring(shape) && shape->vertex_count > 0);
    *interior = (RingInterior){.ring = closed_ring(arena, shape)};
    Line flat = shape->in_frame ? from_first_vertex(arena, &interior->ring)
                                : project_ring(arena, interior->ring, &interior->projection);
    double tolerance = NOISE_METRES + 1e-10 * line_extent(&flat);
    bool is_straight = !shape->in_frame && is_straight_in_degrees(&interior->ring);
    bool is_reversed = line_signed_area(&flat) < 0;

    interior->crosses_itself = is_straight || rings_touch(arena, &flat, 1, tolerance);
    if (!interior->crosses_itself || flat.count <= 4)
        interior->boundary = boundary_of_simple(arena, &flat, is_reversed);
    else if (!ring_untangle(arena, &flat, tolerance, most_crossings, &interior->boundary))
        return false;

    Moments moments = moments_of(&interior->boundary);
    interior->area =
        !is_straight && moments.area > 2 * tolerance * moments.length ? moments.area : 0;
    if (!shape->in_frame && interior->area > GLOBE_AREA / 2)
        turn_inside_out(interior);
    interior->centroid = centroid_of(shape, interior, &moments);

    /* Near half the globe, rounding could choose either side for a ring and for its reverse. */
    bool has_small_side = shape->in_frame || interior->area < 0.499 * GLOBE_AREA;
    interior->is_clockwise = !interior->crosses_itself && interior->area > 0 && has_small_side &&
                             is_reversed != interior->holds_far_side;
    return true;
}

RingInterior ring_interior(Arena *arena, const Shape *shape)
{
    RingInterior interior;
    find_interior(arena, shape, INT_MAX, &interior);
    return interior;
}

static double longest_edge(const Shape *shape, const Line *ring)
{
    double longest = 0;
    for (const Position *p = ring->points + 1; p < ring->points + ring->count; p++)
        longest = fmax(longest, shape->in_frame ? plane_distance(p[-1], p[0])
                                                : geodesic_distance(p[-1], p[0]));
    return longest;
}

bool ring_survey(Arena *arena, const Shape *shape, RingSurvey *survey, Fault *fault)
{
    /* A tangled ring takes megabytes, and a document can hold hundreds of them. */
    double initial[512];
    Arena scratch;
    arena_init(&scratch, arena->host, initial, sizeof initial);
    RingInterior interior;
    bool is_found = find_interior(&scratch, shape, MAX_CROSSINGS, &interior);
    if (is_found)
        *survey = (RingSurvey){interior.crosses_itself, interior.is_clockwise,
                               longest_edge(shape, &interior.ring)};
    arena_release(&scratch);
    return is_found ||
           fault_set(fault, FAULT_LIMIT, "ring crosses itself more than %d times", MAX_CROSSINGS);
}

bool shape_is_sound(Arena *arena, const Shape *shape)
{
    RingSurvey survey;
    Fault ignored;
    return shape_check(shape, &ignored) &&
           (!shape_has_ring(shape) || ring_survey(arena, shape, &survey, &ignored));
}

double ring_mean_z(const Shape *shape)
{
    double rise = 0;
    for (int i = 1; i < shape->vertex_count; i++)
        rise += shape->vertices[i].z - shape->vertices[0].z;
    return shape->vertices[0].z + rise / shape->vertex_count;
}

void ring_reverse(Arena *arena, Shape *shape)
{
    Position *reversed = ARENA_NEW(arena, Position, shape->vertex_count);
    reversed[0] = shape->vertices[0];
    for (int i = 1; i < shape->vertex_count; i++)
        reversed[i] = shape->vertices[shape->vertex_count - i];
    shape->vertices = reversed;
}
