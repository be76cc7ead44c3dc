#include "core/shape/curve.h"

/* Within this reach the globe's curve changes an area by less than a part in a million. */
#define FLAT_REACH 20000.0

enum {
    AREA_STEPS = 96
};

static double limit_of(const Shape *shape)
{
    return shape->in_frame ? INFINITY : LONGEST_REACH;
}

Oval oval_of(const Shape *shape)
{
    if (shape_traits[shape->kind].flat == SHAPE_CIRCLE)
        return (Oval){shape->radius, shape->radius, {0, 1}, limit_of(shape)};
    SinCos axis = sincos_degrees(shape->orientation);
    if (shape->semi_minor > shape->semi_major)
        return (Oval){shape->semi_minor, shape->semi_major, {axis.cos, -axis.sin}, limit_of(shape)};
    return (Oval){shape->semi_major, shape->semi_minor, axis, limit_of(shape)};
}

Band band_of(const Shape *shape)
{
    double limit = limit_of(shape);
    return (Band){fmin(shape->inner_radius, limit), fmin(shape->outer_radius, limit),
                  bearing_normalize(shape->start_angle), shape->opening_angle};
}

/* Where an oval reaches past its limit, points are spread evenly over the part that is left. */
static Oval within_limit(const Oval *oval)
{
    return (Oval){fmin(oval->along, oval->limit), fmin(oval->across, oval->limit), oval->axis,
                  oval->limit};
}

Vector oval_offset(const Oval *oval, SinCos anomaly)
{
    if (oval->along <= oval->limit)
        return oval_unlimited_offset(oval, anomaly);
    Oval guide = within_limit(oval);
    Vector offset = oval_unlimited_offset(&guide, anomaly);
    double to_outline = 1 / hypot(anomaly.cos * guide.along / oval->along,
                                  anomaly.sin * guide.across / oval->across);
    double to_limit = oval->limit / hypot(offset.x, offset.y);
    return vector_add((Vector){0}, fmin(to_outline, to_limit), offset);
}

static double oval_area(const Shape *shape)
{
    Oval oval = oval_of(shape);
    if (shape->in_frame || oval_reach(&oval) <= FLAT_REACH)
        return M_PI * oval.along * oval.across;
    if (oval.across >= LONGEST_REACH)
        return GLOBE_AREA;
    Oval guide = within_limit(&oval);
    double sum = 0;
    for (int i = 0; i < AREA_STEPS; i++) {
        SinCos anomaly = sincos_degrees(360 * (i + 0.5) / AREA_STEPS);
        Vector end = oval_offset(&oval, anomaly);
        Vector guide_end = oval_unlimited_offset(&guide, anomaly);
        double turn_rate = guide.along * guide.across / vector_dot(guide_end, guide_end);
        sum += turn_rate * geodesic_sweep(shape->center, atan2(end.x, end.y) / RADIANS_PER_DEGREE,
                                          0, hypot(end.x, end.y));
    }
    return sum * 2 * M_PI / AREA_STEPS;
}

static double band_area(const Shape *shape)
{
    Band band = band_of(shape);
    double opening = band.opening * RADIANS_PER_DEGREE;
    if (shape->in_frame || band.outer <= FLAT_REACH)
        return opening / 2 * (band.outer - band.inner) * (band.outer + band.inner);
    double sum = 0;
    for (int i = 0; i < AREA_STEPS; i++)
        sum += geodesic_sweep(shape->center, band.start + band.opening * (i + 0.5) / AREA_STEPS,
                              band.inner, band.outer);
    return sum * opening / AREA_STEPS;
}

double curve_width(const Shape *shape)
{
    if (shape->kind == SHAPE_ARCBAND) {
        Band band = band_of(shape);
        return fmin(band.outer - band.inner, band.outer * band.opening * RADIANS_PER_DEGREE);
    }
    return shape_is_region(shape) ? 2 * oval_of(shape).across : 0;
}

double curve_area(const Shape *shape)
{
    if (curve_width(shape) == 0)
        return 0;
    return shape->kind == SHAPE_ARCBAND ? band_area(shape) : oval_area(shape);
}
