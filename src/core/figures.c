#include "core/figures.h"

#include "core/curve.h"
#include "core/ring.h"

/* RFC 7459 5.1.1.1 and 5.2. The globe's curve only brings the corners closer. */
static Figures band_figures(const Shape *shape)
{
    Band band = band_of(shape);
    double r = band.inner;
    double R = band.outer;
    SinCos half = sincos_degrees(band.opening / 2);
    double half_angle = band.opening / 2 * RADIANS_PER_DEGREE;
    double mean_radius = R > 0 ? 2 * (R * R + R * r + r * r) / (3 * (R + r)) : 0;
    double distance = half_angle > 0 ? mean_radius * (half.sin / half_angle) : mean_radius;
    double bearing = band.start + band.opening / 2;

    Figures figures = {shape->center,
                       fmax(hypot(R * half.cos - distance, R * half.sin),
                            hypot(r * half.cos - distance, r * half.sin)),
                       NAN};
    if (shape->in_frame) {
        SinCos direction = sincos_degrees(bearing);
        figures.centroid.x += distance * direction.sin;
        figures.centroid.y += distance * direction.cos;
    } else {
        figures.centroid = geodesic_direct(shape->center, bearing, distance, NULL);
    }
    return figures;
}

static double furthest_vertex(const Shape *shape, Position from)
{
    double furthest = 0;
    for (int i = 0; i < shape->vertex_count; i++) {
        Position to = shape->vertices[i];
        furthest = fmax(furthest, shape->in_frame ? hypot(to.x - from.x, to.y - from.y)
                                                  : geodesic_distance(from, to));
    }
    /* A circle over a hemisphere is not convex, so edges can leave it. */
    return !shape->in_frame && furthest > HALF_MERIDIAN * 0.499 ? HALF_MERIDIAN : furthest;
}

static Figures ring_figures(Arena *arena, const Shape *shape)
{
    Position centroid = ring_region(arena, shape).centroid;
    centroid.z = ring_mean_z(shape);
    Figures figures = {centroid, furthest_vertex(shape, centroid), NAN};
    if (shape_is_solid(shape)) {
        double unevenness = 0;
        for (int i = 0; i < shape->vertex_count; i++)
            unevenness = fmax(unevenness, fabs(shape->vertices[i].z - centroid.z));
        figures.centroid.z += shape->height / 2;
        figures.vertical_uncertainty = shape->height / 2 + unevenness;
    }
    return figures;
}

Figures shape_figures(Arena *arena, const Shape *shape)
{
    if (shape_has_ring(shape))
        return ring_figures(arena, shape);
    if (shape->kind == SHAPE_ARCBAND)
        return band_figures(shape);
    if (is_known(shape->radius))
        return (Figures){shape->center, shape->radius, shape_is_solid(shape) ? shape->radius : NAN};
    /* A point has none of these measures, and an ellipse not the last. */
    double longer = shape->semi_minor > shape->semi_major ? shape->semi_minor : shape->semi_major;
    return (Figures){shape->center, longer, shape->semi_vertical};
}

Shape shape_enclosure(const Shape *shape, const Figures *figures)
{
    Shape round = shape_blank(shape_is_solid(shape) ? SHAPE_SPHERE : SHAPE_CIRCLE);
    double vertical = or_zero(figures->vertical_uncertainty);
    round.in_frame = shape->in_frame;
    round.center = figures->centroid;
    round.center.z = limit_metres(round.center.z);
    round.radius = limit_metres(shape->kind == SHAPE_PRISM ? hypot(figures->uncertainty, vertical)
                                                           : fmax(figures->uncertainty, vertical));
    return round;
}

double shape_area(Arena *arena, const Shape *shape)
{
    return shape_has_ring(shape) ? ring_region(arena, shape).area : curve_area(shape);
}
