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

Confidence relative_offset_confidence(const Relative *relative)
{
    return relative->offset_confidence.stated ? relative->offset_confidence
                                              : relative->baseline.confidence;
}

/* The offset's confidence also applies to the reference, unless that states its own. */
static Confidence resolved_confidence(const Relative *relative, const Place *reference)
{
    Confidence beside = relative_offset_confidence(relative);
    bool offset_is_region = shape_is_region(&relative->offset);
    if (!shape_is_region(&reference->shape))
        return offset_is_region ? beside : CONFIDENCE_ABSENT;
    Confidence own = reference->confidence;
    return confidence_lower(own, offset_is_region || !own.stated ? beside : own);
}

Confidence relative_reference_confidence(const Relative *relative)
{
    Confidence own = relative->reference.confidence;
    bool inherits = !own.stated && !relative->offset_confidence.stated &&
                    shape_is_region(&relative->reference.shape);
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
    if (reference.shape.kind == SHAPE_NONE)
        return target;

    Metrics origin = shape_metrics(arena, &reference.shape);
    Frame frame = frame_at(origin.centroid, &reference.dynamic);
    Shape exact = frame_shape_to_globe(arena, &frame, &relative->offset);
    target.shape = shape_buffer(arena, &exact, origin.uncertainty, origin.vertical_uncertainty);
    target.confidence = resolved_confidence(relative, &reference);
    if (is_known(target.dynamic.heading))
        bearing_turn(&target.dynamic.heading,
                     frame_convergence(&frame, shape_metrics(arena, &target.shape).centroid));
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
    *relative = (Relative){
        .baseline = *target, .reference = *reference, .offset_confidence = CONFIDENCE_ABSENT};
    /* The frame moves as the target does, and only faces as the reference does. */
    relative->baseline.dynamic = motion_of(target->dynamic);
    Dynamic *facing = &relative->reference.dynamic;
    facing->speed = facing->heading = facing->heading_elevation = facing->acceleration = NAN;
    /* A tilted offset would not give a level solid back. */
    if (target->shape.kind == SHAPE_PRISM || target->shape.kind == SHAPE_ELLIPSOID)
        facing->orientation_elevation = NAN;
    Frame frame;
    if (target->shape.kind == SHAPE_NONE || !relative_frame(arena, relative, NULL, &frame) ||
        !frame_shape_from_globe(arena, &frame, &target->shape, &relative->offset))
        return false;

    bearing_turn(&relative->baseline.dynamic.heading,
                 -frame_convergence(&frame, shape_metrics(arena, &target->shape).centroid));
    if (!shape_is_region(&target->shape))
        relative->baseline.confidence =
            shape_is_region(&reference->shape) ? reference->confidence : CONFIDENCE_UNKNOWN;
    Place resolved = relative_resolve(arena, relative, NULL);
    relative->baseline.shape = circle_around(arena, &reference->shape, &resolved.shape);
    return true;
}
