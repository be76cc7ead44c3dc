/*
 * A frame is a local east-north-up system, turned by its orientation and tilted by that
 * orientation's elevation. An offset goes to the globe through Earth-centred coordinates (ECEF), so
 * no projection is involved.
 */
#include "core/motion/frame.h"

#include "core/geom/ring.h"
#include "core/shape/buffer.h"
#include "core/shape/metrics.h"

/* A vertical that meets the frame's plane at a smaller sine than this counts as missing it. */
#define LEAST_INCIDENCE 1e-3

enum {
    LEVELLING_STEPS = 4
};

/* cos * a + sin * b */
static Vector rotate_towards(Vector a, Vector b, SinCos angle)
{
    return vector_add(vector_add((Vector){0}, angle.cos, a), angle.sin, b);
}

Frame frame_at(Position origin, const Dynamic *dynamic)
{
    Tangent tangent = tangent_at(origin);
    double orientation = or_zero(dynamic->orientation);
    double tilt = or_zero(dynamic->orientation_elevation);
    Vector ahead = rotate_towards(tangent.north, tangent.east, sincos_degrees(orientation));
    return (Frame){.origin = origin,
                   .tangent = tangent,
                   .orientation = orientation,
                   .tilt = sincos_degrees(tilt),
                   .x = rotate_towards(tangent.east, tangent.north, sincos_degrees(-orientation)),
                   .y = rotate_towards(ahead, tangent.up, sincos_degrees(tilt)),
                   .z = rotate_towards(tangent.up, ahead, sincos_degrees(-tilt))};
}

static bool is_3d(const Frame *frame, Position position)
{
    return is_known(frame->origin.z) && is_known(position.z);
}

Position frame_to_globe(const Frame *frame, Position offset)
{
    Position place = frame->origin;
    /* A zero offset gives exactly the origin, which a round trip through ECEF would not. */
    if (offset.x != 0 || offset.y != 0 || or_zero(offset.z) != 0) {
        Vector ecef = vector_add(frame->tangent.origin, offset.x, frame->x);
        ecef = vector_add(ecef, offset.y, frame->y);
        place = position_from_ecef(vector_add(ecef, or_zero(offset.z), frame->z));
    }
    place.z = is_3d(frame, offset) ? limit_metres(place.z) : NAN;
    return place;
}

static Position along_axes(const Frame *frame, Vector ecef)
{
    return (Position){vector_dot(ecef, frame->x), vector_dot(ecef, frame->y),
                      vector_dot(ecef, frame->z)};
}

static Position offset_of(const Frame *frame, Position place)
{
    return along_axes(frame, vector_add(ecef_from_position(place), -1, frame->tangent.origin));
}

/* Where the vertical through `place` meets the plane z = `level`, and the altitude there. */
static bool offset_on_level(const Frame *frame, Position place, double level, Position *offset,
                            double *altitude)
{
    place.z = or_zero(place.z);
    Position start = offset_of(frame, place);
    Position up = along_axes(frame, tangent_at(place).up);
    if (up.z < LEAST_INCIDENCE)
        return false;
    double rise = (level - start.z) / up.z;
    *offset = (Position){start.x + rise * up.x, start.y + rise * up.y, level};
    *altitude = place.z + rise;
    /* Further down, the verticals cross. */
    return *altitude > -0.9 * EQUATORIAL_RADIUS;
}

/* The rotation that best lays one pair of east and north axes on the other. */
double frame_convergence(const Frame *frame, Position place)
{
    const Tangent *here = &frame->tangent;
    Tangent there = tangent_at(place);
    return atan2(vector_dot(here->north, there.east) - vector_dot(here->east, there.north),
                 vector_dot(here->north, there.north) + vector_dot(here->east, there.east)) /
           RADIANS_PER_DEGREE;
}

/* The kind and measures of `shape` on the other side, with room for its vertices. */
static Shape counterpart(Arena *arena, const Frame *frame, const Shape *shape)
{
    Shape other = *shape;
    other.in_frame = !shape->in_frame;
    if (!is_known(frame->origin.z) || !shape_has_altitude(shape)) {
        other.kind = shape_traits[shape->kind].flat;
        other.semi_vertical = other.height = NAN;
    }
    if (shape_has_ring(shape))
        other.vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    return other;
}

/* A ring has one altitude (RFC 5491), so the tilt and the earth's curve move it as a whole. */
static void ring_to_globe(const Frame *frame, const Shape *offset, Shape *shape)
{
    for (int i = 0; i < offset->vertex_count; i++)
        shape->vertices[i] = frame_to_globe(frame, offset->vertices[i]);
    double altitude = ring_mean_z(shape);
    double level = ring_mean_z(offset);
    for (int i = 0; i < offset->vertex_count; i++)
        shape->vertices[i].z = limit_metres(altitude + (offset->vertices[i].z - level));
}

/* Each step moves the ring's level by what its mean altitude is out. */
static bool ring_from_globe(const Frame *frame, const Shape *shape, Shape *offset)
{
    bool has_z = is_3d(frame, shape->vertices[0]);
    double wanted = ring_mean_z(shape);
    double level = 0;
    for (int step = 0; step < (has_z ? LEVELLING_STEPS : 1); step++) {
        double excess = 0, slope = 0;
        for (int i = 0; i < shape->vertex_count; i++) {
            Position vertex = shape->vertices[i];
            double altitude;
            if (!offset_on_level(frame, vertex, has_z ? level + (vertex.z - wanted) : 0,
                                 &offset->vertices[i], &altitude))
                return false;
            excess += altitude - wanted;
            slope += 1 / vector_dot(tangent_at(vertex).up, frame->z);
            if (!has_z)
                offset->vertices[i].z = NAN;
        }
        level -= excess / slope;
    }
    return true;
}

/* Makes the measures those of the level ellipsoid with the tilted one's footprint and altitudes. */
static void level_ellipsoid(SinCos tilt, const Shape *offset, Shape *shape)
{
    SinCos axis = sincos_degrees(offset->orientation);
    double major = offset->semi_major * offset->semi_major,
           minor = offset->semi_minor * offset->semi_minor;
    double xx = major * axis.sin * axis.sin + minor * axis.cos * axis.cos;
    double yy = major * axis.cos * axis.cos + minor * axis.sin * axis.sin;
    double zz = offset->semi_vertical * offset->semi_vertical;
    double ahead = yy * tilt.cos * tilt.cos + zz * tilt.sin * tilt.sin;
    double skew = (major - minor) * axis.sin * axis.cos * tilt.cos;
    double spread = hypot((ahead - xx) / 2, skew);
    shape->semi_major = limit_metres(sqrt((ahead + xx) / 2 + spread));
    shape->semi_minor = limit_metres(sqrt(greater((ahead + xx) / 2 - spread, 0)));
    shape->orientation = bearing_normalize(atan2(2 * skew, ahead - xx) / 2 / RADIANS_PER_DEGREE);
    if (shape->kind == SHAPE_ELLIPSOID)
        shape->semi_vertical =
            limit_metres(sqrt(yy * tilt.sin * tilt.sin + zz * tilt.cos * tilt.cos));
}

/* The upright prism that holds a tilted one: its section at half height, grown by its lean. */
static Shape upright_prism(Arena *arena, const Frame *frame, const Shape *offset, Shape shape)
{
    double lowest = INFINITY, highest = -INFINITY;
    for (int i = 0; i < offset->vertex_count; i++) {
        Position middle = offset->vertices[i];
        middle.z += offset->height / 2;
        shape.vertices[i] = frame_to_globe(frame, middle);
        lowest = lesser(shape.vertices[i].z, lowest);
        highest = greater(shape.vertices[i].z, highest);
    }
    if (shape.kind == SHAPE_PRISM) {
        double rise = offset->height * frame->tilt.cos;
        shape.height = limit_metres(highest - lowest + rise);
        for (int i = 0; i < shape.vertex_count; i++)
            shape.vertices[i].z = limit_metres(lowest - rise / 2);
    }
    if (!shape_is_sound(arena, &shape))
        return shape;
    return shape_buffer(arena, &shape, offset->height * fabs(frame->tilt.sin) / 2, 0);
}

static bool is_tilted_solid(const Frame *frame, const Shape *offset)
{
    return frame->tilt.sin != 0 && shape_is_solid(offset) && shape_has_altitude(offset);
}

static Shape round_to_globe(const Frame *frame, const Shape *offset, Shape shape)
{
    shape.center = frame_to_globe(frame, offset->center);
    if (offset->kind == SHAPE_ELLIPSOID && is_tilted_solid(frame, offset))
        level_ellipsoid(frame->tilt, offset, &shape);
    if (is_known(shape.orientation) || is_known(shape.start_angle))
        shape_turn(&shape, frame->orientation + frame_convergence(frame, shape.center));
    return shape;
}

Shape frame_shape_to_globe(Arena *arena, const Frame *frame, const Shape *offset)
{
    Shape shape = counterpart(arena, frame, offset);
    if (!shape_has_ring(offset))
        return round_to_globe(frame, offset, shape);

    if (is_tilted_solid(frame, offset))
        shape = upright_prism(arena, frame, offset, shape);
    else
        ring_to_globe(frame, offset, &shape);
    if (shape_is_sound(arena, &shape))
        return shape;
    Metrics metrics = shape_metrics(arena, offset);
    Shape round = shape_enclosure(offset, &metrics);
    return round_to_globe(frame, &round, counterpart(arena, frame, &round));
}

static bool round_from_globe(const Frame *frame, const Shape *shape, Shape *offset)
{
    shape_turn(offset, -frame->orientation - frame_convergence(frame, shape->center));
    if (is_3d(frame, shape->center)) {
        offset->center = offset_of(frame, shape->center);
        return true;
    }
    double altitude;
    bool is_reached = offset_on_level(frame, shape->center, 0, &offset->center, &altitude);
    offset->center.z = NAN;
    return is_reached;
}

bool frame_shape_from_globe(Arena *arena, const Frame *frame, const Shape *shape, Shape *offset)
{
    *offset = counterpart(arena, frame, shape);
    return (shape_has_ring(shape) ? ring_from_globe(frame, shape, offset)
                                  : round_from_globe(frame, shape, offset)) &&
           shape_is_sound(arena, offset);
}
