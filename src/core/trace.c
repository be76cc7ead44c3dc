#include "core/trace.h"

#include "core/geodesy.h"
#include "core/plane.h"

/* What is this close to a pole or the antimeridian, 0.1 mm or less, is on it. */
#define SNAP_DEGREES 1e-9

#define LONGEST_DRAWN_EDGE 3.0

enum {
    /* More than a double can tell apart. */
    MOST_HALVINGS = 60
};

void line_extend(Arena *arena, Line *line, Position point)
{
    if (line->count == 0 || !same_point(line->points[line->count - 1], point))
        line_add(arena, line, point);
}

Knot trace_knot(const Tracer *tracer, double u, double v)
{
    Position at = tracer->locate(tracer->subject, u, v);
    if (!tracer->in_frame && fabs(at.x) > 180 - SNAP_DEGREES)
        at.x = copysign(180, at.x);
    if (!tracer->in_frame && fabs(at.y) > 90 - SNAP_DEGREES)
        at.y = copysign(90, at.y);
    return (Knot){u, v, at};
}

static Knot halfway(const Tracer *tracer, Knot a, Knot b)
{
    return trace_knot(tracer, (a.u + b.u) / 2, (a.v + b.v) / 2);
}

/* An edge to a pole runs along the other end's meridian. */
bool is_too_long_to_draw(Position a, Position b)
{
    return fabs(b.y - a.y) > LONGEST_DRAWN_EDGE ||
           (fabs(longitude_difference(a.x, b.x)) > LONGEST_DRAWN_EDGE && !is_at_pole(a) &&
            !is_at_pole(b));
}

static bool strays(const Tracer *tracer, Knot from, Knot to)
{
    if (tracer->tolerance == 0)
        return false;
    Position middle = halfway(tracer, from, to).at;
    double parallel = cos(middle.y * RADIANS_PER_DEGREE);
    double from_x = longitude_difference(middle.x, (is_at_pole(from.at) ? to : from).at.x);
    double to_x = longitude_difference(middle.x, (is_at_pole(to.at) ? from : to).at.x);
    Position a = {from_x * parallel, from.at.y - middle.y};
    Position b = {to_x * parallel, to.at.y - middle.y};
    double degrees = tracer->tolerance / (AUTHALIC_RADIUS * RADIANS_PER_DEGREE);
    return fabs(turn(a, b, (Position){0})) > degrees * hypot(b.x - a.x, b.y - a.y);
}

static bool crosses_antimeridian(Position a, Position b)
{
    return fabs(b.x - a.x) > 180 && !is_on_antimeridian(a) && !is_on_antimeridian(b) &&
           !is_at_pole(a) && !is_at_pole(b);
}

static Position antimeridian_crossing(const Tracer *tracer, Knot a, Knot b)
{
    Knot middle = halfway(tracer, a, b);
    for (int i = 0; i < MOST_HALVINGS && !is_on_antimeridian(middle.at); i++) {
        *((middle.at.x > 0) == (a.at.x > 0) ? &a : &b) = middle;
        middle = halfway(tracer, a, b);
    }
    return (Position){180, middle.at.y, middle.at.z};
}

static void add_between(const Tracer *tracer, Knot from, Knot to, int depth, Line *line)
{
    if (depth < MOST_HALVINGS &&
        (is_too_long_to_draw(from.at, to.at) || strays(tracer, from, to))) {
        arena_poll(tracer->arena);
        Knot middle = halfway(tracer, from, to);
        add_between(tracer, from, middle, depth + 1, line);
        line_extend(tracer->arena, line, middle.at);
        add_between(tracer, middle, to, depth + 1, line);
    } else if (crosses_antimeridian(from.at, to.at)) {
        arena_poll(tracer->arena);
        line_extend(tracer->arena, line, antimeridian_crossing(tracer, from, to));
    }
}

void trace_edge(const Tracer *tracer, Knot from, Knot to, Line *line)
{
    line_extend(tracer->arena, line, from.at);
    if (!tracer->in_frame)
        add_between(tracer, from, to, 0, line);
    line_extend(tracer->arena, line, to.at);
}
