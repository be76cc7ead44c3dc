#include "core/grow.h"

#include "core/curve.h"
#include "core/figures.h"
#include "core/plane.h"

/* Beyond these reaches the globe's curve leaves a ring no better than a circle. */
#define WIDEST_POLYGON 5e5
#define WIDEST_PRISM 5e6
/* A polygon that fills more of its enclosing circle than this is not worth its vertices. */
#define FULLEST_POLYGON 0.9

/* How much longer a way within `reach` of a place can be in offsets from it than on the globe. */
static double stretch_within(double reach)
{
    double angle = reach / (EQUATORIAL_RADIUS * (1 - FLATTENING));
    if (angle >= 3)
        return INFINITY;
    return angle > 0 ? angle / sin(angle) : 1;
}

/* The plainest kind with these semi-axes. `vertical` is NaN for a flat one. */
static Shape rounded(Position center, double major, double minor, double orientation,
                     double vertical)
{
    bool is_round = !is_known(orientation) && (!is_known(vertical) || vertical == major);
    Shape shape = is_known(vertical) ? shape_blank(is_round ? SHAPE_SPHERE : SHAPE_ELLIPSOID)
                                     : shape_blank(is_round ? SHAPE_CIRCLE : SHAPE_ELLIPSE);
    shape.center = center;
    if (is_round) {
        shape.radius = limit_metres(major);
        return shape;
    }
    shape.semi_major = limit_metres(major);
    shape.semi_minor = limit_metres(minor);
    shape.orientation = or_zero(orientation);
    shape.semi_vertical = limit_metres(vertical);
    return shape;
}

/*
 * Adding the margin to both axes would cut off the shoulders. The least short axis that does not
 * gives the tip the radius of curvature that the true grown outline has there.
 */
static double grown_axis(double axis, double other, double margin)
{
    if (axis >= other || margin == 0)
        return axis + margin;
    double reach = other + margin;
    double stretch = stretch_within(reach);
    return fmin(reach, sqrt(reach * (axis * axis / other + margin * stretch * stretch)));
}

/* The convex figure that holds a shape, its mirror image in its centroid, and a margin. */
typedef struct Hull {
    Arena *arena;
    Line offsets;     /* points from the centroid */
    const Band *band; /* or NULL */
    Position band_center;
    double margin;
    double reach; /* no corner may lie further out */
    double slack; /* nor further than this from the true figure */
    Line corners;
} Hull;

/* The line that touches the hull, square to a bearing. */
typedef struct Side {
    double bearing;
    SinCos normal;
    double distance;
} Side;

static double along(Position offset, SinCos direction)
{
    return offset.x * direction.sin + offset.y * direction.cos;
}

static Side side_at(const Hull *hull, double bearing)
{
    SinCos normal = sincos_degrees(bearing);
    double extent = 0;
    for (int i = 0; i < hull->offsets.count; i++)
        extent = fmax(extent, fabs(along(hull->offsets.points[i], normal)));
    for (int way = 1; hull->band != NULL && way >= -1; way -= 2)
        if (bearing_normalize(bearing + 90 * (1 - way) - hull->band->start) <= hull->band->opening)
            extent = fmax(extent, way * along(hull->band_center, normal) + hull->band->outer);
    return (Side){bearing, normal, extent + hull->margin};
}

static Position corner_of(Side a, Side b)
{
    double sine = a.normal.sin * b.normal.cos - a.normal.cos * b.normal.sin;
    return (Position){(a.distance * b.normal.cos - b.distance * a.normal.cos) / sine,
                      (b.distance * a.normal.sin - a.distance * b.normal.sin) / sine, 0};
}

/* Adds the corner of two sides, or cuts it off with more sides if it sticks out. */
static void add_corners(Hull *hull, Side from, Side to)
{
    Position corner = corner_of(from, to);
    Side middle = side_at(hull, (from.bearing + to.bearing) / 2);
    bool sticks_out = hypot(corner.x, corner.y) > hull->reach ||
                      along(corner, middle.normal) > middle.distance + hull->slack;
    if (sticks_out && fabs(to.bearing - from.bearing) > 0.1) {
        add_corners(hull, from, middle);
        add_corners(hull, middle, to);
    } else {
        line_add(hull->arena, &hull->corners, corner);
    }
}

static Position toward(double bearing, double distance)
{
    SinCos direction = sincos_degrees(bearing);
    return (Position){distance * direction.sin, distance * direction.cos, 0};
}

static void hull_take_ring(Hull *hull, const Shape *shape, Position centroid)
{
    for (int i = 0; i < shape->vertex_count; i++) {
        Geodesic way = geodesic_inverse(centroid, shape->vertices[i]);
        line_add(hull->arena, &hull->offsets, toward(way.start_bearing, way.length));
    }
}

/* `band` is turned to the bearings that it has at the centroid. */
static void hull_take_band(Hull *hull, Band *band, Position center, Position centroid)
{
    Geodesic way = geodesic_inverse(center, centroid);
    if (way.length > 0)
        band->start += way.end_bearing - way.start_bearing;
    hull->band = band;
    hull->band_center = toward(way.end_bearing, -way.length);
    for (int i = 0; i < 4; i++) {
        Position end =
            toward(band->start + (i & 1) * band->opening, i & 2 ? band->outer : band->inner);
        line_add(hull->arena, &hull->offsets,
                 (Position){hull->band_center.x + end.x, hull->band_center.y + end.y, 0});
    }
}

static double bearing_of_furthest(const Line *offsets)
{
    Position furthest = {0};
    for (int i = 0; i < offsets->count; i++) {
        Position p = offsets->points[i];
        if (p.x * p.x + p.y * p.y > furthest.x * furthest.x + furthest.y * furthest.y)
            furthest = p;
    }
    return atan2(furthest.x, furthest.y) / RADIANS_PER_DEGREE;
}

/* The corners of half the hull, counter-clockwise, as offsets from the centroid. */
static Line half_hull(Arena *arena, const Shape *shape, const Figures *figures, double margin)
{
    double size = figures->uncertainty;
    /* A way from within the shape is stretched by how far out it starts, and little by its length.
     */
    double stretch = stretch_within(1.1 * size + or_zero(shape->outer_radius));
    /* The least margin keeps the corners apart. */
    Hull hull = {.arena = arena, .margin = fmax(1e-4, (size + margin) * stretch - size)};
    hull.reach = size + hull.margin + fmax(5e-4, 1e-6 * margin);
    hull.slack = 0.05 * hull.margin + 0.005 * size;
    Band band;
    if (shape_has_ring(shape)) {
        hull_take_ring(&hull, shape, figures->centroid);
    } else {
        band = band_of(shape);
        hull_take_band(&hull, &band, shape->center, figures->centroid);
    }
    double first = bearing_of_furthest(&hull.offsets);
    for (int i = 0; i < 2; i++)
        add_corners(&hull, side_at(&hull, first - 90 * i), side_at(&hull, first - 90 * (i + 1)));
    return hull.corners;
}

static double share_of_circle(const Line *half, double radius)
{
    const Position origin = {0};
    double area = turn(origin, half->points[0], half->points[half->count - 1]);
    for (int i = 1; i < half->count; i++)
        area += turn(origin, half->points[i - 1], half->points[i]);
    return area / (M_PI * radius * radius);
}

/* A polygon, or a prism if `vertical` is known. */
static Shape ring_around(Arena *arena, Position center, const Line *half, double reach,
                         double vertical)
{
    Shape shape = shape_blank(is_known(vertical) ? SHAPE_PRISM : SHAPE_POLYGON);
    if (is_known(vertical)) {
        shape.height = limit_metres(2 * vertical);
        center.z = limit_metres(center.z - shape.height / 2);
    }
    Fan fan = fan_around(center, reach);
    shape.vertex_count = 2 * half->count;
    shape.vertices = ARENA_NEW(arena, Position, shape.vertex_count);
    for (int i = 0; i < half->count; i++) {
        Position corner = half->points[i];
        shape.vertices[i] = fan_position(&fan, corner.x, corner.y);
        shape.vertices[half->count + i] = fan_position(&fan, -corner.x, -corner.y);
    }
    return shape;
}

static Shape grow_to_hull(Arena *arena, const Shape *shape, const Figures *figures, double margin,
                          double vertical)
{
    double reach = figures->uncertainty + margin;
    double widest = is_known(vertical) ? WIDEST_PRISM : WIDEST_POLYGON;
    if (reach <= widest && !(shape->outer_radius > widest)) {
        Line half = half_hull(arena, shape, figures, margin);
        if (is_known(vertical) || share_of_circle(&half, reach) < FULLEST_POLYGON)
            return ring_around(arena, figures->centroid, &half, reach, vertical);
    }
    Position center = figures->centroid;
    center.z = limit_metres(center.z);
    return rounded(center, reach, reach, NAN, vertical);
}

static Shape thicken_ring(Arena *arena, const Shape *shape, double vertical)
{
    Shape prism = *shape;
    prism.kind = SHAPE_PRISM;
    prism.height = limit_metres(or_zero(shape->height) + 2 * vertical);
    prism.vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++) {
        prism.vertices[i] = shape->vertices[i];
        prism.vertices[i].z = limit_metres(shape->vertices[i].z - vertical);
    }
    return prism;
}

static Shape widen_full_band(const Shape *shape, double margin)
{
    Shape band = *shape;
    band.inner_radius = fmax(0, shape->inner_radius - margin);
    band.outer_radius = limit_metres(shape->outer_radius + margin);
    return band;
}

Shape shape_grow(Arena *arena, const Shape *shape, double horizontal, double vertical)
{
    double margin = horizontal > 0 ? limit_metres(horizontal) : 0;
    double rise = vertical > 0 && shape_has_altitude(shape) ? limit_metres(vertical) : 0;
    if (shape->kind == SHAPE_NONE || (margin == 0 && rise == 0))
        return *shape;
    if (shape_has_ring(shape) && margin == 0)
        return thicken_ring(arena, shape, rise);
    if (shape->opening_angle == 360 && rise == 0)
        return widen_full_band(shape, margin);

    Figures figures = shape_figures(arena, shape);
    double half_height = shape_is_solid(shape) ? figures.vertical_uncertainty + rise
                         : rise > 0            ? rise
                                               : NAN;
    if (shape_has_ring(shape) || shape->kind == SHAPE_ARCBAND)
        return grow_to_hull(arena, shape, &figures, margin, half_height);
    if (is_known(shape->orientation))
        return rounded(shape->center, grown_axis(shape->semi_major, shape->semi_minor, margin),
                       grown_axis(shape->semi_minor, shape->semi_major, margin), shape->orientation,
                       half_height);
    double radius = margin + or_zero(shape->radius);
    return rounded(shape->center, radius, radius, NAN, half_height);
}
