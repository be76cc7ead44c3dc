/*
 * Dead reckoning. The centroid follows the geodesic of its heading for the distance that its speed
 * and acceleration give, and the rest of the shape goes with it as a rigid body. What is not known,
 * which is the drift and any travel with no heading, grows the shape instead.
 */
#include "core/motion/motion.h"

#include <assert.h>

#include "core/geom/geodesy.h"
#include "core/geom/ring.h"
#include "core/motion/relative.h"
#include "core/shape/buffer.h"

/*
 * Metres. The deeper a frame is, the more of the globe its offsets span, and past the centre they
 * come out on the other side. So a frame sinks no further than this.
 */
#define DEEPEST_FRAME 1e5

/* A rigid motion over the globe, told by what it does at one point. */
typedef struct RigidMotion {
    Position from, to;
    double turn; /* added to every bearing there */
    double rise;
} RigidMotion;

/*
 * How many of these seconds the target spends moving. A target that brakes stops, and does not
 * reverse.
 */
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
static double unguided_distance(const Dynamic *dynamic, double seconds, double drift)
{
    double unguided = is_known(dynamic->heading) ? 0 : fabs(motion_distance(dynamic, seconds));
    return limit_metres(unguided + drift * fabs(seconds));
}

/* geodesic_direct, several times sooner over the distances that extrapolation is good for. */
static RigidMotion motion_along_geodesic(Position from, double bearing, double distance)
{
    RigidMotion motion = {.from = from};
    Azimuthal azimuthal = azimuthal_around(from, fabs(distance));
    if (azimuthal.is_local) {
        SinCos direction = sincos_degrees(bearing);
        motion.to =
            azimuthal_position(&azimuthal, distance * direction.sin, distance * direction.cos);
        /* The convergence of the meridians. */
        motion.turn = longitude_difference(from.x, motion.to.x) *
                      sin((from.y + motion.to.y) / 2 * RADIANS_PER_DEGREE);
    } else {
        motion.to = geodesic_direct(from, bearing, distance, &motion.turn);
        motion.turn -= bearing;
    }
    return motion;
}

/* False when the target does not move, or its heading is unknown. */
static bool rigid_motion_of(const Dynamic *dynamic, Position from, double seconds,
                            RigidMotion *motion)
{
    double distance = motion_distance(dynamic, seconds);
    if (distance == 0 || !is_known(dynamic->heading))
        return false;
    SinCos slope = is_known(dynamic->heading_elevation) ? sincos_degrees(dynamic->heading_elevation)
                                                        : (SinCos){0, 1};
    *motion = motion_along_geodesic(from, dynamic->heading, distance * slope.cos);
    motion->rise = distance * slope.sin;
    return true;
}

/* Moves a point with the body. Gives the angle by which bearings at that point turn. */
static double move_position(const RigidMotion *motion, Position *position)
{
    Position to = motion->to;
    double turn = motion->turn;
    if (!same_point(*position, motion->from)) {
        Geodesic arm = geodesic_inverse(motion->from, *position);
        to = geodesic_direct(motion->to, arm.start_bearing + motion->turn, arm.length, &turn);
        turn -= arm.end_bearing;
    }
    *position = (Position){to.x, to.y, limit_metres(position->z + motion->rise)};
    return turn;
}

/* Rounding can merge the vertices of a minute ring, or add crossings to a tangled one. */
static bool move_ring(Arena *arena, const RigidMotion *motion, Shape *shape)
{
    Shape moved = *shape;
    moved.vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++) {
        moved.vertices[i] = shape->vertices[i];
        move_position(motion, &moved.vertices[i]);
    }
    if (!shape_is_sound(arena, &moved))
        return false;
    *shape = moved;
    return true;
}

/* The circle about the centroid, or with a `vertical` the sphere or ellipsoid. */
static Shape enclosure_about(Arena *arena, Position centroid, double radius, double vertical)
{
    Shape point = shape_blank(SHAPE_POINT);
    point.center = (Position){centroid.x, centroid.y, limit_metres(centroid.z)};
    return shape_buffer(arena, &point, radius, vertical);
}

static void move_shape(Arena *arena, const RigidMotion *motion, Shape *shape)
{
    if (shape_has_ring(shape)) {
        if (move_ring(arena, motion, shape))
            return;
        Metrics metrics = shape_metrics(arena, shape);
        *shape = enclosure_about(arena, metrics.centroid, metrics.uncertainty,
                                 metrics.vertical_uncertainty);
    }
    shape_turn(shape, move_position(motion, &shape->center));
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
static Shape buffer_by_spread(Arena *arena, const Shape *shape, double spread)
{
    bool is_flat = shape_is_region(shape) && !shape_is_solid(shape);
    return shape_buffer(arena, shape, spread, is_flat ? 0 : spread);
}

static void place_grow(Arena *arena, Place *place, double spread)
{
    if (place->shape.kind == SHAPE_POINT)
        place->confidence = CONFIDENCE_UNKNOWN;
    place->confidence.pdf = PDF_UNKNOWN;
    place->shape = buffer_by_spread(arena, &place->shape, spread);
}

bool place_advance(Arena *arena, Place *place, Position centroid, double seconds, double drift)
{
    assert(place->shape.kind != SHAPE_NONE && drift >= 0);
    RigidMotion motion = {0};
    bool moves = rigid_motion_of(&place->dynamic, centroid, seconds, &motion);
    double spread = unguided_distance(&place->dynamic, seconds, drift);
    if (moves)
        move_shape(arena, &motion, &place->shape);
    if (spread > 0)
        place_grow(arena, place, spread);
    dynamic_advance(&place->dynamic, seconds, motion.turn);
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
        reference->confidence =
            is_point ? CONFIDENCE_UNKNOWN : relative_offset_confidence(relative);
    reference->confidence.pdf = relative->baseline.confidence.pdf =
        relative->offset_confidence.pdf = PDF_UNKNOWN;

    Metrics metrics = shape_metrics(arena, &reference->shape);
    double vertical = is_point || is_solid ? or_zero(metrics.vertical_uncertainty) + spread : 0;
    reference->shape =
        enclosure_about(arena, metrics.centroid, or_zero(metrics.uncertainty) + spread, vertical);
    relative->baseline.shape = buffer_by_spread(arena, &relative->baseline.shape, spread);
}

bool relative_advance(Arena *arena, Relative *relative, double seconds, double drift)
{
    assert(relative->reference.shape.kind != SHAPE_NONE && drift >= 0);
    Dynamic frame = relative_dynamic(relative);
    Position origin = shape_metrics(arena, &relative->reference.shape).centroid;
    RigidMotion motion = {0};
    bool moves = rigid_motion_of(&frame, origin, seconds, &motion);
    double spread = unguided_distance(&frame, seconds, drift);
    if (is_known(origin.z))
        motion.rise = fmax(motion.rise, fmin(0, -DEEPEST_FRAME - origin.z));
    if (moves)
        move_shape(arena, &motion, &relative->reference.shape);
    if (moves && relative->baseline.shape.kind != SHAPE_NONE)
        move_shape(arena, &motion, &relative->baseline.shape);
    if (spread > 0)
        relative_grow(arena, relative, spread);
    dynamic_advance(&frame, seconds, motion.turn);
    restate(&relative->baseline.dynamic, &frame);
    restate(&relative->reference.dynamic, &frame);
    return moves || spread > 0;
}

double relative_climb_blur(Arena *arena, const Relative *relative, const Frame *frame)
{
    if (!is_known(frame->origin.z) || or_zero(relative_dynamic(relative).heading_elevation) == 0)
        return 0;
    Metrics offset = shape_metrics(arena, &relative->offset);
    double extent = fabs(offset.centroid.x) + fabs(offset.centroid.y) +
                    fabs(or_zero(offset.centroid.z)) + or_zero(offset.uncertainty) +
                    or_zero(offset.vertical_uncertainty);
    /* Within these bounds, no change of altitude stretches an offset by a tenth. */
    return fabs(frame->origin.z) <= DEEPEST_FRAME && extent <= DEEPEST_FRAME ? 0.1 * extent
                                                                             : MAX_METRES;
}
