#include "core/motion/interpolate.h"

#include <assert.h>

#include "core/geom/geodesy.h"
#include "core/motion/motion.h"

/* The lower confidence of the two fixes. A point has none, and the result has no known pdf. */
static Confidence confidence_between(const Place *a, const Place *b)
{
    if (a->shape.kind == SHAPE_POINT)
        a = b;
    if (b->shape.kind == SHAPE_POINT)
        b = a;
    return a->shape.kind == SHAPE_POINT ? CONFIDENCE_ABSENT
                                        : confidence_lower(a->confidence, b->confidence);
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
    Place place = {.shape = shape_blank(is_point ? SHAPE_POINT : SHAPE_CIRCLE),
                   .confidence = confidence_between(from.place, to.place),
                   .dynamic = from.place->dynamic,
                   .has_time = true,
                   .time = time};
    double heading = NAN;
    place.shape.center = position_along(start, end, leg, share, &heading);
    if (!is_point)
        place.shape.radius =
            blend(or_zero(from.metrics->uncertainty), or_zero(to.metrics->uncertainty), share);
    if (seconds > 0)
        place.dynamic = leg_dynamic(leg.length, end.z - start.z, heading, seconds);
    return place;
}
