#include "core/shape/uncertainty.h"

#include <float.h>

/* The kinds that RFC 7459 calls regular: they scale about their centre. */
static bool is_scalable(const Shape *shape)
{
    ShapeKind flat = shape_traits[shape->kind].flat;
    return flat == SHAPE_CIRCLE || flat == SHAPE_ELLIPSE;
}

void place_to_circle(Place *place, const Metrics *metrics)
{
    if (place->shape.kind == SHAPE_POINT)
        return;
    /* The pdf is dropped, or the circle could be rescaled where the shape itself cannot. */
    if (!is_scalable(&place->shape))
        place->confidence.pdf = PDF_UNKNOWN;
    place->shape = shape_enclosure(&place->shape, metrics);
}

static Shape flattened(Arena *arena, const Shape *shape)
{
    Shape flat = *shape;
    flat.kind = shape_traits[shape->kind].flat;
    flat.center.z = flat.semi_vertical = flat.height = NAN;
    if (shape_has_ring(shape) && shape_has_altitude(shape)) {
        flat.vertices = ARENA_NEW(arena, Position, shape->vertex_count);
        for (int i = 0; i < shape->vertex_count; i++)
            flat.vertices[i] = (Position){shape->vertices[i].x, shape->vertices[i].y, NAN};
    }
    return flat;
}

/* The logarithm of a percentage's share, accurate at both ends of (0, 100). */
static double log_share(double percent)
{
    return percent > 50 ? log1p((percent - 100) / 100) : log(percent) - log(100);
}

void place_to_2d(Arena *arena, Place *place)
{
    double percent = place_confidence(place, DEFAULT_CONFIDENCE);
    if (shape_is_solid(&place->shape) && is_known(percent)) {
        place->confidence.stated = true;
        place->confidence.percent = fmin(100 * exp(log_share(percent) * 2 / 3), nextafter(100, 0));
    }
    place->shape = flattened(arena, &place->shape);
}

/*
 * erfinv(exp(log_share)), by Newton's method. Near 1 it solves for the logarithm of the tail,
 * which keeps its digits. Either function is concave, so the steps close in from one side.
 */
static double inverse_erf(double log_share)
{
    double share = exp(log_share);
    double log_tail = log(-expm1(log_share));
    bool in_tail = share > 0.5;
    double x = in_tail ? sqrt(-log_tail - 0.5 * log(1 - M_PI * log_tail)) : 0;
    for (int i = 0; i < 20; i++) {
        double slope = M_2_SQRTPI * exp(-x * x);
        double tail = erfc(x);
        double step = (in_tail ? (log(tail) - log_tail) * tail : share - erf(x)) / slope;
        x += step;
        /* The error that is left is about the square of the step. */
        if (fabs(step) <= sqrt(DBL_EPSILON) * x)
            break;
    }
    return x;
}

/* What each axis is multiplied by; NaN where there is no such factor. */
static double scale_factor(Pdf pdf, double from, double to, int dimensions)
{
    double log_from = log_share(from) / dimensions;
    double log_to = log_share(to) / dimensions;
    if (pdf == PDF_NORMAL)
        return from == to ? 1 : inverse_erf(log_to) / inverse_erf(log_from);
    if (pdf == PDF_RECTANGULAR && to <= from)
        return exp(log_to - log_from);
    return NAN;
}

bool place_rescale(Place *place, double percent, Pdf assumed)
{
    Shape *shape = &place->shape;
    Pdf pdf = place->confidence.pdf != PDF_UNKNOWN ? place->confidence.pdf : assumed;
    double stated = place_confidence(place, DEFAULT_CONFIDENCE);
    if (stated == percent && (pdf == PDF_UNKNOWN || !is_scalable(shape)))
        return true;
    if (!is_scalable(shape) || !is_known(stated))
        return false;
    double factor = scale_factor(pdf, stated, percent, shape_is_solid(shape) ? 3 : 2);
    if (!is_known(factor))
        return false;

    const ShapeTraits *traits = &shape_traits[shape->kind];
    for (int i = 0; i < traits->measure_count; i++) {
        double *measure = &shape->measures[traits->measures[i]];
        if (!measure_is_angle(traits->measures[i]))
            *measure = limit_metres(*measure * factor);
    }
    place->confidence = (Confidence){true, percent, pdf};
    return true;
}

bool place_widen_to_default(Arena *arena, Place *place)
{
    double stated = place_confidence(place, DEFAULT_CONFIDENCE);
    if (!shape_is_region(&place->shape) || stated >= DEFAULT_CONFIDENCE)
        return true;
    if (!is_known(stated))
        return false;
    Metrics metrics = shape_metrics(arena, &place->shape);
    if (!is_scalable(&place->shape))
        place->shape = shape_enclosure(&place->shape, &metrics);
    place->confidence.pdf = PDF_NORMAL;
    return place_rescale(place, DEFAULT_CONFIDENCE, PDF_NORMAL);
}

double place_probability(Arena *arena, Place place, Metrics metrics, const PreparedRegion *region)
{
    place_to_2d(arena, &place);
    if (place.confidence.pdf == PDF_NORMAL && place_rescale(&place, DEFAULT_CONFIDENCE, PDF_NORMAL))
        metrics = shape_metrics(arena, &place.shape);
    double percent = place_confidence(&place, DEFAULT_CONFIDENCE);
    if (!is_known(percent))
        return NAN;
    return percent / 100 * shape_overlap(arena, &place.shape, &metrics, region);
}
