#include "core/motion.h"

#include "core/geodesy.h"
#include "core/grow.h"
#include "core/relative.h"
#include "core/ring.h"

/*
 * Metres. The deeper a frame is, the more of the globe its offsets span, and past the centre they
 * come out on the other side. So a frame sinks no further than this.
 */
#define DEEPEST_FRAME 1e5

/* A rigid motion over the globe, told by what it does at one point. */
typedef struct Carry {
    Position from, to;
    double turn; /* added to every bearing there */
    double rise;
} Carry;

/* The part of the span in which it is under way: speed stops at zero. */
static double seconds_moving(const Dynamic *dynamic, double seconds)
{
    bool stops = dynamic->speed + dynamic->acceleration * seconds < 0;
    return stops ? -dynamic->speed / dynamic->acceleration : seconds;
}

double motion_distance(const Dynamic *dynamic, double seconds)
{
    if (!is_known(dynamic->speed))
        return 0;
    double moving = seconds_moving(dynamic, seconds);
    double gain = or_zero(dynamic->acceleration) * moving;
    return limit_metres((dynamic->speed + gain / 2) * moving);
}

/* Metres in any direction that the target may have gone, beyond those along a known heading. */
static double spread_of(const Dynamic *dynamic, double seconds, double drift)
{
    double unguided = is_known(dynamic->heading) ? 0 : fabs(motion_distance(dynamic, seconds));
    return limit_metres(unguided + drift * fabs(seconds));
}

/* geodesic_direct, several times sooner over the distances that extrapolation is good for. */
static Carry carry_along(Position from, double bearing, double distance)
{
    Carry carry = {.from = from};
    Fan fan = fan_around(from, fabs(distance));
    if (fan.is_local) {
        SinCos direction = sincos_degrees(bearing);
        carry.to = fan_position(&fan, distance * direction.sin, distance * direction.cos);
        /* The convergence of the meridians. */
        carry.turn = longitude_difference(from.x, carry.to.x) *
                     sin((from.y + carry.to.y) / 2 * RADIANS_PER_DEGREE);
    } else {
        carry.to = geodesic_direct(from, bearing, distance, &carry.turn);
        carry.turn -= bearing;
    }
    return carry;
}

/* False when it goes nowhere, or nowhere that is known. */
static bool carry_of(const Dynamic *dynamic, Position from, double seconds, Carry *carry)
{
    double distance = motion_distance(dynamic, seconds);
    if (distance == 0 || !is_known(dynamic->heading))
        return false;
    SinCos slope = is_known(dynamic->heading_elevation) ? sincos_degrees(dynamic->heading_elevation)
                                                        : (SinCos){0, 1};
    *carry = carry_along(from, dynamic->heading, distance * slope.cos);
    carry->rise = distance * slope.sin;
    return true;
}

/* Keeps its distance and its angle to the track. Gives what is added to bearings at it. */
static double carry_position(const Carry *carry, Position *position)
{
    Position to = carry->to;
    double turn = carry->turn;
    if (!same_point(*position, carry->from)) {
        Geodesic arm = geodesic_inverse(carry->from, *position);
        to = geodesic_direct(carry->to, arm.start_bearing + carry->turn, arm.length, &turn);
        turn -= arm.end_bearing;
    }
    *position = (Position){to.x, to.y, limit_metres(position->z + carry->rise)};
    return turn;
}

/* Rounding can merge the vertices of a minute ring, or add crossings to a tangled one. */
static bool carry_ring(Arena *arena, const Carry *carry, Shape *shape)
{
    Shape moved = *shape;
    moved.vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++) {
        moved.vertices[i] = shape->vertices[i];
        carry_position(carry, &moved.vertices[i]);
    }
    if (!shape_is_sound(arena, &moved))
        return false;
    *shape = moved;
    return true;
}

/* The circle about the centroid, or with a `vertical` the sphere or ellipsoid. */
static Shape round_about(Arena *arena, Position centroid, double radius, double vertical)
{
    Shape point = shape_blank(SHAPE_POINT);
    point.center = (Position){centroid.x, centroid.y, limit_metres(centroid.z)};
    return shape_grow(arena, &point, radius, vertical);
}

static void carry_shape(Arena *arena, const Carry *carry, Shape *shape)
{
    if (shape_has_ring(shape)) {
        if (carry_ring(arena, carry, shape))
            return;
        Figures figures = shape_figures(arena, shape);
        *shape =
            round_about(arena, figures.centroid, figures.uncertainty, figures.vertical_uncertainty);
    }
    shape_turn(shape, carry_position(carry, &shape->center));
}

static void dynamic_advance(Dynamic *dynamic, double seconds, double turn)
{
    bearing_turn(&dynamic->heading, turn);
    bearing_turn(&dynamic->orientation, turn);
    double speed = dynamic->speed + dynamic->acceleration * seconds;
    if (speed < 0)
        dynamic->speed = dynamic->acceleration = 0;
    else if (is_known(speed))
        dynamic->speed = limit_to(speed, MAX_SPEED);
}

/* A flat region says nothing of its vertical extent, so it gains none. */
static Shape spread_out(Arena *arena, const Shape *shape, double spread)
{
    bool is_flat = shape_is_region(shape) && !shape_is_solid(shape);
    return shape_grow(arena, shape, spread, is_flat ? 0 : spread);
}

static void place_grow(Arena *arena, Place *place, double spread)
{
    if (place->shape.kind == SHAPE_POINT)
        place->confidence = CONFIDENCE_UNKNOWN;
    place->confidence.pdf = PDF_UNKNOWN;
    place->shape = spread_out(arena, &place->shape, spread);
}

bool place_advance(Arena *arena, Place *place, Position centroid, double seconds, double drift)
{
    Carry carry = {0};
    bool moves = carry_of(&place->dynamic, centroid, seconds, &carry);
    double spread = spread_of(&place->dynamic, seconds, drift);
    if (moves)
        carry_shape(arena, &carry, &place->shape);
    if (spread > 0)
        place_grow(arena, place, spread);
    dynamic_advance(&place->dynamic, seconds, carry.turn);
    return moves || spread > 0;
}

/* The frame's new value goes wherever the document stated one. */
static void restate(Dynamic *stated, const Dynamic *frame)
{
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        if (is_known(stated->fields[i]))
            stated->fields[i] = frame->fields[i];
}

/*
 * The reference's uncertainty transfers to the target, so it is the reference that grows. As a
 * circle it keeps its centroid, and with that the origin.
 */
static void relative_grow(Arena *arena, Relative *relative, double spread)
{
    Place *reference = &relative->reference;
    bool is_point = reference->shape.kind == SHAPE_POINT && relative->offset.kind == SHAPE_POINT;
    bool is_solid = shape_is_solid(&reference->shape) || shape_is_solid(&relative->offset);
    if (reference->shape.kind == SHAPE_POINT)
        reference->confidence = is_point ? CONFIDENCE_UNKNOWN : relative->baseline.confidence;
    reference->confidence.pdf = relative->baseline.confidence.pdf = PDF_UNKNOWN;

    Figures figures = shape_figures(arena, &reference->shape);
    double vertical = is_point || is_solid ? or_zero(figures.vertical_uncertainty) + spread : 0;
    reference->shape =
        round_about(arena, figures.centroid, or_zero(figures.uncertainty) + spread, vertical);
    relative->baseline.shape = spread_out(arena, &relative->baseline.shape, spread);
}

bool relative_advance(Arena *arena, Relative *relative, double seconds, double drift)
{
    Dynamic frame = relative_dynamic(relative);
    Position origin = shape_figures(arena, &relative->reference.shape).centroid;
    Carry carry = {0};
    bool moves = carry_of(&frame, origin, seconds, &carry);
    double spread = spread_of(&frame, seconds, drift);
    if (is_known(origin.z))
        carry.rise = fmax(carry.rise, fmin(0, -DEEPEST_FRAME - origin.z));
    if (moves)
        carry_shape(arena, &carry, &relative->reference.shape);
    if (moves && relative->baseline.shape.kind != SHAPE_NONE)
        carry_shape(arena, &carry, &relative->baseline.shape);
    if (spread > 0)
        relative_grow(arena, relative, spread);
    dynamic_advance(&frame, seconds, carry.turn);
    restate(&relative->baseline.dynamic, &frame);
    restate(&relative->reference.dynamic, &frame);
    return moves || spread > 0;
}

double relative_climb_blur(Arena *arena, const Relative *relative, const Frame *frame)
{
    if (!is_known(frame->origin.z) || or_zero(relative_dynamic(relative).heading_elevation) == 0)
        return 0;
    Figures offset = shape_figures(arena, &relative->offset);
    double extent = fabs(offset.centroid.x) + fabs(offset.centroid.y) +
                    fabs(or_zero(offset.centroid.z)) + or_zero(offset.uncertainty) +
                    or_zero(offset.vertical_uncertainty);
    /* Within these bounds, no change of altitude stretches an offset by a tenth. */
    return fabs(frame->origin.z) <= DEEPEST_FRAME && extent <= DEEPEST_FRAME ? 0.1 * extent
                                                                             : MAX_METRES;
}
