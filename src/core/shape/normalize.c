#include "core/shape/normalize.h"

#include "core/geom/ring.h"

bool shape_normalize(Arena *arena, Shape *shape, Fault *fault)
{
    RingSurvey survey;
    if (!shape_check(shape, fault))
        return false;
    if (!shape_has_ring(shape))
        return true;
    if (!ring_survey(arena, shape, &survey, fault))
        return false;
    if (survey.is_clockwise)
        ring_reverse(arena, shape);
    return true;
}

bool place_normalize(Arena *arena, Place *place, Fault *fault)
{
    double percent = place->confidence.percent;
    if (!place->confidence.stated)
        place->confidence = CONFIDENCE_ABSENT;
    else if (percent <= 0 || percent >= 100)
        return fault_set(fault, FAULT_ARGUMENT, "confidence %.15g is not between 0 and 100",
                         percent);
    if (!dynamic_is_valid(&place->dynamic))
        return fault_set(fault, FAULT_ARGUMENT, "speed or direction is out of range");
    if (place->has_time && !instant_in_range(place->time))
        return fault_set(fault, FAULT_TIME_RANGE, "time is outside the years 2 to 9999");
    return shape_normalize(arena, &place->shape, fault);
}
