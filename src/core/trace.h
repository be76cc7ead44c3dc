/* A curve on the globe as a run of longitudes and latitudes that straight lines can join. */
#ifndef PIDFLO_TRACE_H
#define PIDFLO_TRACE_H

#include "core/geometry.h"

/* A surface with two parameters. An edge is what lies straight between two pairs of them. */
typedef struct Tracer {
    Arena *arena;
    Position (*locate)(const void *subject, double u, double v);
    const void *subject;
    bool in_frame;    /* in a plane, so there is nothing to add between knots */
    double tolerance; /* metres that a drawn edge may stray from the curve; 0 for no limit */
} Tracer;

typedef struct Knot {
    double u, v;
    Position at;
} Knot;

static inline bool is_at_pole(Position position)
{
    return fabs(position.y) == 90;
}

static inline bool is_on_antimeridian(Position position)
{
    return fabs(position.x) == 180;
}

/* Whether a straight line would span over 3 degrees either way. */
bool is_too_long_to_draw(Position a, Position b);

Knot trace_knot(const Tracer *tracer, double u, double v);

/*
 * Adds an edge to the line, with further points of the true curve wherever it spans many degrees,
 * and one where it crosses the antimeridian. The other way round gives the same points.
 */
void trace_edge(const Tracer *tracer, Knot from, Knot to, Line *line);

/* Adds the point unless the line ends there already. */
void line_extend(Arena *arena, Line *line, Position point);

#endif
