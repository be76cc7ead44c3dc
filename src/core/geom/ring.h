/* The ring of a polygon or prism, on the globe (its edges are geodesics) or in a frame. */
#ifndef PIDFLO_CORE_GEOM_RING_H
#define PIDFLO_CORE_GEOM_RING_H

#include "core/geom/equal_area.h"
#include "core/geom/planar.h"
#include "core/geom/untangle.h"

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

/* Whether a shape of any kind passes both shape_check and ring_survey. */
bool shape_is_sound(Arena *arena, const Shape *shape);

/* The same ring the other way round, from the same first vertex, in new memory. */
void ring_reverse(Arena *arena, Shape *shape);

/* The mean z of the vertices, exact when they all have the same. */
double ring_mean_z(const Shape *shape);

/* What a ring encloses: its small side, and by its valid repair if it crosses itself. */
typedef struct RingInterior {
    bool crosses_itself, is_clockwise; /* as in a survey */
    double area;                       /* 0 when it has none to speak of */
    Position centroid;                 /* with no z */
    Line ring;                         /* closed, with no vertex twice in a row */
    /* The boundary is in the projection; in a frame, it is measured from the first vertex. */
    EqualArea projection;
    Boundary boundary;
    /* It holds the place opposite the projection's middle, so it has no outer edge. */
    bool holds_far_side;
} RingInterior;

RingInterior ring_interior(Arena *arena, const Shape *shape);

#endif
