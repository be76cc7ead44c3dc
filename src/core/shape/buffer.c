/*
 * Buffering within RFC 5491's shapes. The true buffer of a shape is seldom one of the eight, so the
 * result is a shape that holds it, with the same centroid where that costs little area.
 *
 * - A point, circle or sphere gets a larger radius, and an ellipse or ellipsoid longer axes.
 * - A full arc band gets a larger outer and a smaller inner radius.
 * - Any other arc band, polygon or prism becomes a convex polygon. Its sides are supporting lines
 * of the shape and of its mirror image in the centroid, moved out by the margin. The mirror image
 *   makes the polygon symmetric, which is what keeps the centroid in place. Starting from a
 *   rectangle, each corner that sticks out too far is cut off by one more supporting line.
 *
 * - Where that hull would be far too large, as around a thin arc or a bent corridor, the ring
 * follows the shape instead (contour.c), and its centroid is its own.
 *
 * The hull is built in the azimuthal equidistant projection about the centroid.
 */
#include "core/shape/buffer.h"

#include <assert.h>

#include "core/geom/ring.h"
#include "core/shape/contour.h"
#include "core/shape/curve.h"
#include "core/shape/metrics.h"

/* Beyond these reaches the globe's curve leaves a ring no better than a circle. */
#define WIDEST_POLYGON 5e5
#define WIDEST_PRISM 5e6
/* A polygon that fills more of its enclosing circle than this is not worth its vertices. */
#define FULLEST_POLYGON 0.9

/* A hull of up to this many times the area of the true buffer is kept, as it has few vertices. */
#define LOOSEST_HULL 1.4

/* Metres. With less, two corners could round to the same degrees. */
#define LEAST_MARGIN 1e-4
/* Degrees between two sides, below which their corner is not cut. Halving 90 stops at 0.088. */
#define FINEST_CORNER 0.1
/*
 * The corner of two tangents that are t apart sticks out of a circle by 1 / cos(t / 2) - 1 of its
 * radius. That is 2.9e-7 for the finest corner, so this share of the margin is always enough room.
 */
#define REACH_SHARE 1e-6
/* Metres of room that a small margin gets instead: above rounding, and below what anyone sees. */
#define LEAST_REACH_ROOM 5e-4
/*
 * How far a corner may stand off the true buffer. By the same formula, 5% of the margin is met with
 * 16 sides to a full turn, and 0.5% of the shape's size with 32.
 */
#define SLACK_OF_MARGIN 0.05
#define SLACK_OF_SIZE 0.005
/* The stretch is 1 + angle² / 6 to the second order. A tenth more reach covers the higher terms. */
#define STRETCH_HEADROOM 1.1

static ShapeKind oval_kind(bool is_round, bool is_solid)
{
    if (is_solid)
        return is_round ? SHAPE_SPHERE : SHAPE_ELLIPSOID;
    return is_round ? SHAPE_CIRCLE : SHAPE_ELLIPSE;
}

/* The plainest kind with these semi-axes. `vertical` is NaN for a flat one. */
static Shape oval_shape(Position center, double major, double minor, double orientation,
                        double vertical)
{
    bool is_round = !is_known(orientation) && (!is_known(vertical) || vertical == major);
    Shape shape = shape_blank(oval_kind(is_round, is_known(vertical)));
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

Shape shape_around(Position center, double radius, double vertical)
{
    center.z = limit_metres(center.z);
    return oval_shape(center, radius, radius, NAN, is_known(center.z) ? vertical : NAN);
}

/*
 * The new length of one semi-axis of an ellipse. With the margin added to both, the result would
 * miss the buffer between the axes. So the short one is made just long enough that the tip's radius
 * of curvature, b² / a, is the buffer's: the old one plus the margin.
 */
static double buffered_axis(double axis, double other, double margin)
{
    if (axis >= other || margin == 0)
        return axis + margin;
    double reach = other + margin;
    double stretch = azimuthal_stretch(reach);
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
typedef struct SupportingLine {
    double bearing;
    SinCos normal;
    double distance;
} SupportingLine;

static double along(Position offset, SinCos direction)
{
    return offset.x * direction.sin + offset.y * direction.cos;
}

static bool band_faces(const Band *band, double bearing)
{
    return bearing_normalize(bearing - band->start) <= band->opening;
}

static SupportingLine supporting_line_at(const Hull *hull, double bearing)
{
    SinCos normal = sincos_degrees(bearing);
    double extent = 0;
    for (int i = 0; i < hull->offsets.count; i++)
        extent = fmax(extent, fabs(along(hull->offsets.points[i], normal)));
    /* An arc band's outer arc, or its mirror image, reaches further if it faces this way. */
    const Band *band = hull->band;
    if (band != NULL && band_faces(band, bearing))
        extent = fmax(extent, band->outer + along(hull->band_center, normal));
    if (band != NULL && band_faces(band, bearing + 180))
        extent = fmax(extent, band->outer - along(hull->band_center, normal));
    return (SupportingLine){bearing, normal, extent + hull->margin};
}

static Position corner_of(SupportingLine a, SupportingLine b)
{
    double sine = a.normal.sin * b.normal.cos - a.normal.cos * b.normal.sin;
    return (Position){(a.distance * b.normal.cos - b.distance * a.normal.cos) / sine,
                      (b.distance * a.normal.sin - a.distance * b.normal.sin) / sine, 0};
}

/* Adds the corner of two sides, or cuts it off with more sides if it sticks out. */
static void add_corners(Hull *hull, SupportingLine from, SupportingLine to)
{
    Position corner = corner_of(from, to);
    SupportingLine middle = supporting_line_at(hull, (from.bearing + to.bearing) / 2);
    bool sticks_out = hypot(corner.x, corner.y) > hull->reach ||
                      along(corner, middle.normal) > middle.distance + hull->slack;
    if (sticks_out && fabs(to.bearing - from.bearing) > FINEST_CORNER) {
        add_corners(hull, from, middle);
        add_corners(hull, middle, to);
    } else {
        line_add(hull->arena, &hull->corners, corner);
    }
}

static void hull_take_ring(Hull *hull, const Shape *shape, Position centroid)
{
    for (int i = 0; i < shape->vertex_count; i++) {
        Geodesic way = geodesic_inverse(centroid, shape->vertices[i]);
        line_add(hull->arena, &hull->offsets, offset_toward(way.start_bearing, way.length));
    }
}

/* `band` is turned to the bearings that it has at the centroid. */
static void hull_take_band(Hull *hull, Band *band, Position center, Position centroid)
{
    Geodesic way = geodesic_inverse(center, centroid);
    if (way.length > 0)
        band->start += way.end_bearing - way.start_bearing;
    hull->band = band;
    hull->band_center = offset_toward(way.end_bearing, -way.length);
    double finish = band->start + band->opening;
    Position corners[] = {
        offset_toward(band->start, band->inner), offset_toward(finish, band->inner),
        offset_toward(band->start, band->outer), offset_toward(finish, band->outer)};
    for (int i = 0; i < 4; i++)
        line_add(
            hull->arena, &hull->offsets,
            (Position){hull->band_center.x + corners[i].x, hull->band_center.y + corners[i].y, 0});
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
static Line half_hull(Arena *arena, const Shape *shape, const Metrics *metrics, double margin)
{
    double size = metrics->uncertainty;
    /* A path that leaves the shape is stretched by how far out it starts, not by its length. */
    double stretch = azimuthal_stretch(STRETCH_HEADROOM * size + or_zero(shape->outer_radius));
    Hull hull = {.arena = arena, .margin = fmax(LEAST_MARGIN, (size + margin) * stretch - size)};
    hull.reach = size + hull.margin + fmax(LEAST_REACH_ROOM, REACH_SHARE * margin);
    hull.slack = SLACK_OF_MARGIN * hull.margin + SLACK_OF_SIZE * size;
    Band band;
    if (shape_has_ring(shape)) {
        hull_take_ring(&hull, shape, metrics->centroid);
    } else {
        band = band_of(shape);
        hull_take_band(&hull, &band, shape->center, metrics->centroid);
    }
    double first = bearing_of_furthest(&hull.offsets);
    for (int i = 0; i < 2; i++)
        add_corners(&hull, supporting_line_at(&hull, first - 90 * i),
                    supporting_line_at(&hull, first - 90 * (i + 1)));
    return hull.corners;
}

static double share_of_circle(const Line *half, double radius)
{
    const Position origin = {0};
    double area = orient2d(origin, half->points[0], half->points[half->count - 1]);
    for (int i = 1; i < half->count; i++)
        area += orient2d(origin, half->points[i - 1], half->points[i]);
    return area / (M_PI * radius * radius);
}

/* A polygon at that altitude, or if `vertical` is known a prism whose middle is there. */
static Shape raised_to(Shape ring, double altitude, double vertical)
{
    if (is_known(vertical)) {
        ring.kind = SHAPE_PRISM;
        ring.height = limit_metres(2 * vertical);
        altitude = limit_metres(altitude - ring.height / 2);
    }
    for (int i = 0; i < ring.vertex_count; i++)
        ring.vertices[i].z = altitude;
    return ring;
}

static Shape ring_around(Arena *arena, Position center, const Line *half, double reach,
                         double vertical)
{
    Shape shape = shape_blank(SHAPE_POLYGON);
    Azimuthal azimuthal = azimuthal_around(center, reach);
    shape.vertex_count = 2 * half->count;
    shape.vertices = ARENA_NEW(arena, Position, shape.vertex_count);
    for (int i = 0; i < half->count; i++) {
        Position corner = half->points[i];
        shape.vertices[i] = azimuthal_position(&azimuthal, corner.x, corner.y);
        shape.vertices[half->count + i] = azimuthal_position(&azimuthal, -corner.x, -corner.y);
    }
    return raised_to(shape, center.z, vertical);
}

static Shape buffer_as_hull(Arena *arena, const Shape *shape, const Metrics *metrics, double margin,
                            double vertical)
{
    double reach = metrics->uncertainty + margin;
    double widest = is_known(vertical) ? WIDEST_PRISM : WIDEST_POLYGON;
    if (reach <= widest && !(shape->outer_radius > widest)) {
        Line half = half_hull(arena, shape, metrics, margin);
        if (is_known(vertical) || share_of_circle(&half, reach) < FULLEST_POLYGON)
            return ring_around(arena, metrics->centroid, &half, reach, vertical);
    }
    Position center = metrics->centroid;
    center.z = limit_metres(center.z);
    return oval_shape(center, reach, reach, NAN, vertical);
}

/* No buffer is smaller than that of a disc of the same area, or of a line as long as the shape. */
static double least_buffer_area(Arena *arena, const Shape *shape, const Metrics *metrics,
                                double margin)
{
    double area = shape_area(arena, shape);
    double rim = 2 * fmax(sqrt(M_PI * area), metrics->uncertainty);
    return area + rim * margin + M_PI * margin * margin;
}

/* Only a convex ring turns by no more than a full turn in all. Long edges bend a little. */
static bool is_convex_ring(Arena *arena, const Shape *shape)
{
    if (!shape_has_ring(shape))
        return false;
    RingInterior interior = ring_interior(arena, shape);
    const DirectedEdge *edges = interior.boundary.edges;
    double turning = 0, before = NAN;
    for (int i = 0; i <= interior.boundary.count && interior.area > 0; i++) {
        DirectedEdge edge = edges[i % interior.boundary.count];
        double direction = atan2(edge.to.y - edge.from.y, edge.to.x - edge.from.x);
        turning += or_zero(fabs(remainder(direction - before, 2 * M_PI)));
        before = direction;
    }
    return !interior.crosses_itself && turning < 2.02 * M_PI;
}

static Shape buffer_as_ring(Arena *arena, const Shape *shape, const Metrics *metrics, double margin,
                            double vertical)
{
    Shape hull = buffer_as_hull(arena, shape, metrics, margin, vertical);
    if (is_convex_ring(arena, shape))
        return hull;
    double enough = shape_area(arena, &hull) / LOOSEST_HULL;
    Shape contour;
    if (least_buffer_area(arena, shape, metrics, margin) >= enough ||
        !shape_contour(arena, shape, metrics, margin, &contour) ||
        shape_area(arena, &contour) >= enough)
        return hull;
    return raised_to(contour, metrics->centroid.z, vertical);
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

Shape shape_buffer(Arena *arena, const Shape *shape, double horizontal, double vertical)
{
    assert(!shape->in_frame);
    double margin = horizontal > 0 ? limit_metres(horizontal) : 0;
    double rise = vertical > 0 && shape_has_altitude(shape) ? limit_metres(vertical) : 0;
    if (shape->kind == SHAPE_NONE || (margin == 0 && rise == 0))
        return *shape;
    if (shape_has_ring(shape) && margin == 0)
        return thicken_ring(arena, shape, rise);
    if (shape->opening_angle == 360 && rise == 0)
        return widen_full_band(shape, margin);

    Metrics metrics = shape_metrics(arena, shape);
    double half_height = rise > 0 ? rise : NAN;
    if (shape_is_solid(shape))
        half_height = metrics.vertical_uncertainty + rise;
    if (shape_has_ring(shape) || shape->kind == SHAPE_ARCBAND)
        return buffer_as_ring(arena, shape, &metrics, margin, half_height);
    if (is_known(shape->orientation))
        return oval_shape(shape->center,
                          buffered_axis(shape->semi_major, shape->semi_minor, margin),
                          buffered_axis(shape->semi_minor, shape->semi_major, margin),
                          shape->orientation, half_height);
    double radius = margin + or_zero(shape->radius);
    return oval_shape(shape->center, radius, radius, NAN, half_height);
}
