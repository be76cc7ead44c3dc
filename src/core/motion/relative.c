#include "core/motion/relative.h"

#include "core/shape/buffer.h"
#include "core/shape/metrics.h"

/* A baseline's radius has this much to spare, so that its drawn outline encloses too. */
#define BASELINE_MARGIN 1.01
#define LEAST_BASELINE_RADIUS 0.01

Dynamic relative_dynamic(const Relative *relative)
{
    Dynamic frame = relative->baseline.dynamic;
    const Dynamic *over = &relative->reference.dynamic;
    if (is_known(over->speed))
        frame.speed = over->speed;
    if (is_known(over->acceleration))
        frame.acceleration = over->acceleration;
    if (is_known(over->heading)) {
        frame.heading = over->heading;
        frame.heading_elevation = over->heading_elevation;
    }
    if (is_known(over->orientation)) {
        frame.orientation = over->orientation;
        frame.orientation_elevation = over->orientation_elevation;
    }
    return frame;
}

/* The target moves with its frame, but need not face the same way. */
static Dynamic motion_of(Dynamic dynamic)
{
    dynamic.orientation = dynamic.orientation_elevation = NAN;
    return dynamic;
}

/*
 * A confidence beside the baseline applies to the offset. It also applies to the reference, unless
 * the reference states its own.
 */
static Confidence resolved_confidence(const Relative *relative, const Place *reference)
{
    Confidence beside = relative->baseline.confidence;
    bool offset_is_region = shape_is_region(&relative->offset);
    if (!shape_is_region(&reference->shape))
        return offset_is_region ? beside : CONFIDENCE_ABSENT;
    Confidence own = reference->confidence;
    return confidence_lower(own, offset_is_region || !own.stated ? beside : own);
}

Confidence relative_reference_confidence(const Relative *relative)
{
    Confidence own = relative->reference.confidence;
    bool inherits = !own.stated && shape_is_region(&relative->reference.shape);
    return inherits ? confidence_lower(own, relative->baseline.confidence) : own;
}

static Place reference_of(const Relative *relative, const Shape *anchor)
{
    Place reference = relative->reference;
    reference.dynamic = relative_dynamic(relative);
    if (anchor != NULL) {
        reference.shape = *anchor;
        reference.confidence = CONFIDENCE_ABSENT;
    }
    return reference;
}

bool relative_frame(Arena *arena, const Relative *relative, const Shape *anchor, Frame *frame)
{
    Place reference = reference_of(relative, anchor);
    if (reference.shape.kind == SHAPE_NONE)
        return false;
    *frame = frame_at(shape_metrics(arena, &reference.shape).centroid, &reference.dynamic);
    return true;
}

Place relative_resolve(Arena *arena, const Relative *relative, const Shape *anchor)
{
    Place reference = reference_of(relative, anchor);
    Place target = relative->baseline;
    target.dynamic = motion_of(reference.dynamic);
    if (reference.shape.kind == SHAPE_NONE) {
        target.shape = reference.shape;
        return target;
    }

    Metrics origin = shape_metrics(arena, &reference.shape);
    Frame frame = frame_at(origin.centroid, &reference.dynamic);
    Shape exact = frame_shape_to_globe(arena, &frame, &relative->offset);
    target.shape = shape_buffer(arena, &exact, origin.uncertainty, origin.vertical_uncertainty);
    target.confidence = resolved_confidence(relative, &reference);
    return target;
}

/* The smallest circle around the two shapes' own circles. */
static Shape circle_around(Arena *arena, const Shape *first, const Shape *second)
{
    Metrics a = shape_metrics(arena, first);
    Metrics b = shape_metrics(arena, second);
    Geodesic way = geodesic_inverse(a.centroid, b.centroid);
    double a_radius = or_zero(a.uncertainty), b_radius = or_zero(b.uncertainty);
    double back = fmin(-a_radius, way.length - b_radius);
    double front = fmax(a_radius, way.length + b_radius);

    Shape circle = shape_blank(SHAPE_CIRCLE);
    circle.center = geodesic_direct(a.centroid, way.start_bearing, (back + front) / 2, NULL);
    circle.center.z = NAN;
    circle.radius = limit_metres(fmax(BASELINE_MARGIN * (front - back) / 2, LEAST_BASELINE_RADIUS));
    return circle;
}

bool relative_between(Arena *arena, const Place *target, const Place *reference, Relative *relative)
{
    *relative = (Relative){.baseline = *target, .reference = *reference};
    relative->baseline.dynamic = DYNAMIC_ABSENT;
    Frame frame;
    if (target->shape.kind == SHAPE_NONE || !relative_frame(arena, relative, NULL, &frame) ||
        !frame_shape_from_globe(arena, &frame, &target->shape, &relative->offset))
        return false;

    /* A frame that has no motion takes on the target's. */
    Dynamic frame_motion = motion_of(reference->dynamic);
    if (dynamic_is_absent(&frame_motion))
        relative->baseline.dynamic = motion_of(target->dynamic);
    if (!shape_is_region(&target->shape))
        relative->baseline.confidence =
            shape_is_region(&reference->shape) ? reference->confidence : CONFIDENCE_UNKNOWN;
    Place resolved = relative_resolve(arena, relative, NULL);
    relative->baseline.shape = circle_around(arena, &reference->shape, &resolved.shape);
    return true;
}
