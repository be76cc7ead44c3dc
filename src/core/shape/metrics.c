#include "core/shape/metrics.h"

#include "core/geom/ring.h"
#include "core/shape/curve.h"

/* RFC 7459 5.1.1.1 and 5.2. The globe's curve only brings the corners closer. */
static Metrics band_metrics(const Shape *shape)
{
    Band band = band_of(shape);
    double r = band.inner;
    double R = band.outer;
    SinCos half = sincos_degrees(band.opening / 2);
    double half_angle = band.opening / 2 * RADIANS_PER_DEGREE;
    double mean_radius = R > 0 ? 2 * (R * R + R * r + r * r) / (3 * (R + r)) : 0;
    double distance = half_angle > 0 ? mean_radius * (half.sin / half_angle) : mean_radius;
    double bearing = band.start + band.opening / 2;

    Metrics metrics = {shape->center,
                       fmax(hypot(R * half.cos - distance, R * half.sin),
                            hypot(r * half.cos - distance, r * half.sin)),
                       NAN};
    if (shape->in_frame) {
        SinCos direction = sincos_degrees(bearing);
        metrics.centroid.x += distance * direction.sin;
        metrics.centroid.y += distance * direction.cos;
    } else {
        metrics.centroid = geodesic_direct(shape->center, bearing, distance, NULL);
    }
    return metrics;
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

static Metrics ring_metrics(Arena *arena, const Shape *shape)
{
    Position centroid = ring_interior(arena, shape).centroid;
    centroid.z = ring_mean_z(shape);
    Metrics metrics = {centroid, furthest_vertex(shape, centroid), NAN};
    if (shape_is_solid(shape)) {
        double unevenness = 0;
        for (int i = 0; i < shape->vertex_count; i++)
            unevenness = fmax(unevenness, fabs(shape->vertices[i].z - centroid.z));
        metrics.centroid.z += shape->height / 2;
        metrics.vertical_uncertainty = shape->height / 2 + unevenness;
    }
    return metrics;
}

Metrics shape_metrics(Arena *arena, const Shape *shape)
{
    if (shape_has_ring(shape))
        return ring_metrics(arena, shape);
    if (shape->kind == SHAPE_ARCBAND)
        return band_metrics(shape);
    if (is_known(shape->radius))
        return (Metrics){shape->center, shape->radius, shape_is_solid(shape) ? shape->radius : NAN};
    /* A point has none of these measures, and an ellipse not the last. */
    double longer = shape->semi_minor > shape->semi_major ? shape->semi_minor : shape->semi_major;
    return (Metrics){shape->center, longer, shape->semi_vertical};
}

Shape shape_enclosure(const Shape *shape, const Metrics *metrics)
{
    Shape round = shape_blank(shape_is_solid(shape) ? SHAPE_SPHERE : SHAPE_CIRCLE);
    double vertical = or_zero(metrics->vertical_uncertainty);
    round.in_frame = shape->in_frame;
    round.center = metrics->centroid;
    round.center.z = limit_metres(round.center.z);
    round.radius = limit_metres(shape->kind == SHAPE_PRISM ? hypot(metrics->uncertainty, vertical)
                                                           : fmax(metrics->uncertainty, vertical));
    return round;
}

double shape_area(Arena *arena, const Shape *shape)
{
    return shape_has_ring(shape) ? ring_interior(arena, shape).area : curve_area(shape);
}
