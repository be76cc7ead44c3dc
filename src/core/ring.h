/* What kind of ring a polygon or prism has, on the globe or in a frame. */
#ifndef PIDFLO_RING_H
#define PIDFLO_RING_H

#include "core/model.h"

typedef struct RingSurvey {
    bool crosses_itself;
    /*
     * Clearly clockwise around its small side. Never true of a ring that crosses itself, nor of
     * both a ring and its reverse, so reorienting twice changes nothing.
     */
    bool is_clockwise;
    double longest_edge; /* metres */
} RingSurvey;

/* For a shape that passes shape_check. Fails for a ring that nothing can be computed from. */
bool ring_survey(Arena *arena, const Shape *shape, RingSurvey *survey, Fault *fault);

#endif
