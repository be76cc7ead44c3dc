/*
 * A shape's footprint as polygons in longitude and latitude.
 *
 * 1. The boundary is sketched as closed lines. Each kind gives a function from two parameters to a
 *    position, and the densifier samples it finely enough to be drawn straight.
 * 2. The lines are cut at the antimeridian and the poles, and nested as shells and holes.
 * 3. The outline says whether its rings touch, as they then need a repair to be valid.
 *
 * A small circle or ellipse away from the border, which is nearly every location, takes a shortcut.
 */
#include "core/shape/outline.h"

#include <assert.h>

#include "core/geom/antimeridian.h"
#include "core/geom/densify.h"
#include "core/geom/ring.h"
#include "core/shape/curve.h"
#include "core/shape/metrics.h"

/* Metres that a drawn edge may stray from a geodesic. */
#define EDGE_TOLERANCE 1.0

enum {
    /* About the most that a ring may gain to follow its edges. If it needs more, it strays. */
    MOST_DRAWN_VERTICES = 100000,
    /* Per full turn: enough for a band that is a millionth of its radius thick. */
    MOST_BAND_SEGMENTS = 4096
};

/* Closed lines, and which side of them is the footprint. */
typedef struct Sketch {
    Geometry rings;
    Landmark landmark;
    double curve_tolerance, edge_tolerance; /* for the Densifier */
} Sketch;

typedef struct Curve {
    const Shape *shape;
    Azimuthal azimuthal; /* on the globe */
    Oval oval;
} Curve;

static Position curve_position(const Curve *curve, double east, double north)
{
    Position center = curve->shape->center;
    return curve->shape->in_frame ? (Position){center.x + east, center.y + north, center.z}
                                  : azimuthal_position(&curve->azimuthal, east, north);
}

static Position locate_on_oval(const void *subject, double anomaly, double unused)
{
    const Curve *curve = subject;
    Vector offset = oval_offset(&curve->oval, sincos_degrees(anomaly));
    return curve_position(curve, offset.x, offset.y);
}

static Position locate_in_band(const void *subject, double bearing, double distance)
{
    SinCos direction = sincos_degrees(bearing);
    return curve_position(subject, distance * direction.sin, distance * direction.cos);
}

typedef struct RingEdge {
    const Position *ends;
    Geodesic *way; /* of length 0 until it is needed, which for most edges is never */
} RingEdge;

static Position locate_on_edge(const void *subject, double share, double unused)
{
    const Position *edge = ((const RingEdge *)subject)->ends;
    Geodesic *way = ((const RingEdge *)subject)->way;
    if (share == 0)
        return edge[0];
    if (share == 1)
        return edge[1];
    if (way->length == 0)
        *way = geodesic_inverse(edge[0], edge[1]);
    Position position = geodesic_direct(edge[0], way->start_bearing, share * way->length, NULL);
    position.z = point_between(edge[0], edge[1], share).z;
    return position;
}

/* Follows the curve from one point to another in equal steps of `u`. */
static void densify_arc(const Densifier *densifier, CurvePoint from, CurvePoint to, int steps,
                        Line *line)
{
    CurvePoint last = from;
    for (int i = 1; i <= steps; i++) {
        CurvePoint next =
            i < steps ? curve_point_at(densifier, from.u + (to.u - from.u) * i / steps, to.v) : to;
        densify_edge(densifier, last, next, line);
        last = next;
    }
}

static void sketch_loop(const Densifier *densifier, CurvePoint start, double degrees, int steps,
                        Sketch *sketch)
{
    Line ring = {0};
    densify_arc(densifier, start, (CurvePoint){start.u + degrees, start.v, start.at}, steps, &ring);
    geometry_add_line(densifier->arena, &sketch->rings, ring);
}

static void sketch_oval(Arena *arena, const Shape *shape, int segments, Sketch *sketch)
{
    Curve curve = {.shape = shape, .oval = oval_of(shape)};
    if (curve.oval.across >= curve.oval.limit) {
        sketch->landmark.is_inside = true;
        return;
    }
    if (!shape->in_frame)
        curve.azimuthal = azimuthal_around(shape->center, oval_reach(&curve.oval));
    Densifier densifier = {arena, locate_on_oval, &curve, shape->in_frame, sketch->curve_tolerance};
    sketch_loop(&densifier, curve_point_at(&densifier, 0, 0), 360, segments, sketch);
}

/* With too few segments the chords of a thin band would lie wholly inside its inner arc. */
static int band_steps(const Band *band, int segments)
{
    double needed = M_PI / acos((1 + band->inner / band->outer) / 2);
    double per_turn = fmax(segments, ceil(fmin(needed, MOST_BAND_SEGMENTS)));
    return (int)fmax(1, ceil(per_turn * band->opening / 360));
}

static void sketch_sector(const Densifier *densifier, const Band *band, int steps, Sketch *sketch)
{
    double finish = band->start + band->opening;
    CurvePoint corners[] = {curve_point_at(densifier, finish, band->outer),
                            curve_point_at(densifier, band->start, band->outer),
                            curve_point_at(densifier, band->start, band->inner),
                            curve_point_at(densifier, finish, band->inner)};
    Densifier radial = *densifier;
    radial.tolerance = sketch->edge_tolerance;
    radial.is_geodesic = true;
    Line ring = {0};
    densify_arc(densifier, corners[0], corners[1], steps, &ring);
    densify_edge(&radial, corners[1], corners[2], &ring);
    densify_arc(densifier, corners[2], corners[3], steps, &ring);
    densify_edge(&radial, corners[3], corners[0], &ring);
    geometry_add_line(densifier->arena, &sketch->rings, ring);
}

static void sketch_band(Arena *arena, const Shape *shape, int segments, Sketch *sketch)
{
    Band band = band_of(shape);
    Curve curve = {.shape = shape};
    if (!shape->in_frame)
        curve.azimuthal = azimuthal_around(shape->center, band.outer);
    Densifier densifier = {arena, locate_in_band, &curve, shape->in_frame, sketch->curve_tolerance};
    int steps = band_steps(&band, segments);
    if (band.opening < 360) {
        sketch_sector(&densifier, &band, steps, sketch);
        return;
    }
    sketch->landmark.is_inside = !shape->in_frame && band.outer == LONGEST_REACH;
    if (!sketch->landmark.is_inside)
        sketch_loop(&densifier, curve_point_at(&densifier, band.start, band.outer), -360, steps,
                    sketch);
    if (band.inner > 0)
        sketch_loop(&densifier, curve_point_at(&densifier, band.start, band.inner), 360, steps,
                    sketch);
}

/*
 * Halving a piece quarters its bow. A ring that needs too many pieces is measured with fewer. It is
 * drawn with none to speak of, as rough pieces would cross their neighbours and need a slow repair.
 */
static double affordable_tolerance(const Line *ring, const Sketch *sketch)
{
    double pieces_at_a_metre = 0;
    for (int i = 1; i < ring->count; i++)
        pieces_at_a_metre += sqrt(geodesic_bow(ring->points[i - 1], ring->points[i]));
    double excess = pieces_at_a_metre / MOST_DRAWN_VERTICES;
    if (excess * excess <= sketch->edge_tolerance)
        return sketch->edge_tolerance;
    return sketch->curve_tolerance > 0 ? excess * excess : 0;
}

static void sketch_ring(Arena *arena, const Shape *shape, Sketch *sketch)
{
    RingInterior interior = ring_interior(arena, shape);
    if (interior.area == 0)
        return;
    double tolerance = shape->in_frame ? 0 : affordable_tolerance(&interior.ring, sketch);
    Line ring = {0};
    for (int i = 0; i + 1 < interior.ring.count; i++) {
        RingEdge edge = {&interior.ring.points[i], &(Geodesic){0}};
        Densifier densifier = {arena, locate_on_edge, &edge, shape->in_frame, tolerance, true};
        densify_edge(&densifier, curve_point_at(&densifier, 0, 0), curve_point_at(&densifier, 1, 0),
                     &ring);
    }
    if (interior.is_clockwise)
        line_reverse(&ring);
    geometry_add_line(arena, &sketch->rings, ring);
    sketch->landmark.at = antipode(position_from_sphere(interior.projection.up));
    sketch->landmark.is_inside = interior.holds_far_side;
}

static bool polygons_touch(Arena *arena, const Geometry *polygons)
{
    Geometry all = geometry_rings(arena, polygons);
    double extent = 0;
    for (int i = 0; i < all.line_count; i++)
        extent = fmax(extent, line_extent(&all.lines[i]));
    return rings_touch(arena, all.lines, all.line_count, ROUNDING * extent);
}

Geometry outline_of_polygons(Arena *arena, const Shape *shape, Geometry polygons)
{
    if (polygons.part_count == 0)
        return geometry_point(arena, shape_metrics(arena, shape).centroid);
    return polygons.part_count == 1 ? polygons.parts[0] : polygons;
}

/* Rounding would bring the two sides of a narrower shape together. */
static bool is_wide_enough(const Shape *shape)
{
    if (!shape->in_frame)
        return curve_width(shape) > 1e-6;
    double reach = shape->kind == SHAPE_ARCBAND ? shape->outer_radius : oval_of(shape).along;
    return curve_width(shape) > 1e-13 * (fabs(shape->center.x) + fabs(shape->center.y) + reach);
}

/* With a `tolerance` of 0, curves keep to their segments. */
static Sketch sketch_shape(Arena *arena, const Shape *shape, int segments, double tolerance)
{
    Sketch sketch = {{.type = GEOMETRY_POLYGON},
                     {antipode(shape->center), false},
                     tolerance,
                     tolerance > 0 ? tolerance : EDGE_TOLERANCE};
    if (shape_has_ring(shape))
        sketch_ring(arena, shape, &sketch);
    else if (!is_wide_enough(shape))
        return sketch;
    else if (shape->kind == SHAPE_ARCBAND)
        sketch_band(arena, shape, segments, &sketch);
    else
        sketch_oval(arena, shape, segments, &sketch);
    return sketch;
}

static Outline general_outline(Arena *arena, const Shape *shape, int segments)
{
    Sketch sketch = sketch_shape(arena, shape, segments, 0);
    Geometry polygons = {.type = GEOMETRY_MULTIPOLYGON};
    if (shape->in_frame)
        nest_rings(arena, &sketch.rings, &polygons);
    else
        polygons = antimeridian_split(arena, &sketch.rings, sketch.landmark);
    Geometry geometry = outline_of_polygons(arena, shape, polygons);
    bool is_drawn = polygons.part_count > 0 && sketch.rings.line_count > 0 &&
                    sketch.rings.lines[sketch.rings.line_count - 1].count >= 4;
    return (Outline){geometry, polygons_touch(arena, &polygons),
                     is_drawn ? sketch.rings : geometry};
}

/* Nearly every location: an oval too small and too far from the border for anything to go wrong. */
static bool draw_ordinary_oval(Arena *arena, const Shape *shape, int segments, Line *ring)
{
    if (shape->in_frame || shape_has_ring(shape) || shape->kind == SHAPE_ARCBAND ||
        fabs(shape->center.x) > 179 || fabs(shape->center.y) > 89.99)
        return false;
    const Oval oval = oval_of(shape);
    const Azimuthal azimuthal = azimuthal_around(shape->center, oval_reach(&oval));
    /* Nor so small that rounding could bring two vertices together. */
    if (!azimuthal.is_local || oval.across < 1e-5 * segments)
        return false;

    Position *points = ARENA_NEW(arena, Position, segments + 1);
    SinCos step = sincos_degrees(360.0 / segments);
    SinCos anomaly = {0, 1};
    for (int i = 0; i < segments; i++) {
        Vector offset = oval_unlimited_offset(&oval, anomaly);
        points[i] = azimuthal_series(&azimuthal, offset.x, offset.y);
        anomaly = (SinCos){anomaly.sin * step.cos + anomaly.cos * step.sin,
                           anomaly.cos * step.cos - anomaly.sin * step.sin};
    }
    points[segments] = points[0];
    *ring = (Line){.count = segments + 1, .points = points};
    return true;
}

Outline shape_outline(Arena *arena, const Shape *shape, int segments)
{
    assert(shape->kind != SHAPE_NONE);
    Line ring;
    Geometry geometry;
    if (shape->kind == SHAPE_POINT)
        geometry = geometry_point(arena, shape->center);
    else if (draw_ordinary_oval(arena, shape, segments, &ring))
        geometry = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
    else
        return general_outline(arena, shape, segments);
    return (Outline){geometry, false, geometry};
}

Geometry shape_polygons(Arena *arena, const Shape *shape, int segments, double tolerance)
{
    /* The bend of the meridians moves an ordinary oval's edges by less than this. */
    Line ring;
    if (tolerance > 1e-5 * fmax(shape->radius, fmax(shape->semi_major, shape->semi_minor)) &&
        draw_ordinary_oval(arena, shape, segments, &ring)) {
        Geometry oval = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
        return geometry_polygons(arena, &oval);
    }
    Sketch sketch = sketch_shape(arena, shape, segments, tolerance);
    return antimeridian_split(arena, &sketch.rings, sketch.landmark);
}
