#include "core/motion/interpolate.h"

#include <assert.h>

#include "core/geom/geodesy.h"
#include "core/motion/motion.h"
#include "core/shape/buffer.h"

/* The lower of the two. A point does not say how far out it may be, so no region near it can. */
static Confidence confidence_between(const Place *a, const Place *b)
{
    int points = (a->shape.kind == SHAPE_POINT) + (b->shape.kind == SHAPE_POINT);
    if (points == 0)
        return confidence_lower(a->confidence, b->confidence);
    return points == 1 ? CONFIDENCE_UNKNOWN : CONFIDENCE_ABSENT;
}

/* Exact at both ends. */
static double blend(double from, double to, double share)
{
    return share < 0.5 ? from + share * (to - from) : to - (1 - share) * (to - from);
}

/* From the nearer end, so that each end is met exactly. */
static Position position_along(Position from, Position to, Geodesic leg, double share,
                               double *heading)
{
    Position position =
        share < 0.5 ? geodesic_direct(from, leg.start_bearing, share * leg.length, heading)
                    : geodesic_direct(to, leg.end_bearing, (share - 1) * leg.length, heading);
    position.z = limit_metres(blend(from.z, to.z, share));
    return position;
}

/* `rise` is NaN without both altitudes. With it, speed is along the slope, as in RFC 5962. */
static Dynamic leg_dynamic(double length, double rise, double heading, double seconds)
{
    Dynamic dynamic = DYNAMIC_ABSENT;
    dynamic.speed = fmin(hypot(length, or_zero(rise)) / seconds, MAX_SPEED);
    if (length > 0) {
        dynamic.heading = heading;
        dynamic.heading_elevation = atan2(rise, length) / RADIANS_PER_DEGREE;
    }
    return dynamic;
}

/* NaN for a flat region, which says nothing of its height. */
static double half_height(Fix fix)
{
    return fix.place->shape.kind == SHAPE_POINT ? 0 : fix.metrics->vertical_uncertainty;
}

Place place_between(Fix from, Fix to, Instant time)
{
    assert(from.place->has_time && to.place->has_time);
    double seconds = seconds_between(from.place->time, to.place->time);
    double share = seconds > 0 ? seconds_between(from.place->time, time) / seconds : 0;
    if (seconds == 0)
        to = from;
    Position start = from.metrics->centroid;
    Position end = to.metrics->centroid;
    Geodesic leg = geodesic_inverse(start, end);

    bool is_point = from.place->shape.kind == SHAPE_POINT && to.place->shape.kind == SHAPE_POINT;
    Place place = {.shape = shape_blank(SHAPE_POINT),
                   .confidence = confidence_between(from.place, to.place),
                   .dynamic = from.place->dynamic,
                   .has_time = true,
                   .time = time};
    double heading = NAN;
    place.shape.center = position_along(start, end, leg, share, &heading);
    if (!is_point)
        place.shape = shape_around(
            place.shape.center,
            blend(or_zero(from.metrics->uncertainty), or_zero(to.metrics->uncertainty), share),
            blend(half_height(from), half_height(to), share));
    if (seconds > 0)
        place.dynamic = leg_dynamic(leg.length, end.z - start.z, heading, seconds);
    return place;
}
