/*
 * Adaptive subdivision of a curve on the globe. A piece is halved until a straight line in degrees
 * can stand for it. Where it then crosses the antimeridian, bisection finds the crossing and a
 * vertex is put there.
 */
#include "core/geom/densify.h"

#include "core/geom/geodesy.h"
#include "core/geom/planar.h"

/* What is this close to a pole or the antimeridian, 0.1 mm or less, is on it. */
#define SNAP_DEGREES 1e-9

/* In degrees of longitude or of latitude. */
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

CurvePoint curve_point_at(const Densifier *densifier, double u, double v)
{
    Position at = densifier->locate(densifier->subject, u, v);
    if (!densifier->in_frame && fabs(at.x) > 180 - SNAP_DEGREES)
        at.x = copysign(180, at.x);
    if (!densifier->in_frame && fabs(at.y) > 90 - SNAP_DEGREES)
        at.y = copysign(90, at.y);
    return (CurvePoint){u, v, at};
}

static CurvePoint halfway(const Densifier *densifier, CurvePoint a, CurvePoint b)
{
    return curve_point_at(densifier, (a.u + b.u) / 2, (a.v + b.v) / 2);
}

/* An edge to a pole runs along the other end's meridian. */
bool is_too_long_to_draw(Position a, Position b)
{
    return fabs(b.y - a.y) > LONGEST_DRAWN_EDGE ||
           (fabs(longitude_difference(a.x, b.x)) > LONGEST_DRAWN_EDGE && !is_at_pole(a) &&
            !is_at_pole(b));
}

/* From the geodesic equations on a sphere, with 5% more for the flattening and the higher terms. */
double geodesic_bow(Position a, Position b)
{
    double turn = fabs(longitude_difference(a.x, b.x)) * RADIANS_PER_DEGREE;
    if (turn == 0 || is_at_pole(a) || is_at_pole(b))
        return 0;
    double sine = sin(greater(fabs(a.y), fabs(b.y)) * RADIANS_PER_DEGREE);
    double east = turn * cos(lesser(fabs(a.y), fabs(b.y)) * RADIANS_PER_DEGREE);
    double north = (b.y - a.y) * RADIANS_PER_DEGREE;
    return 1.05 * AUTHALIC_RADIUS / 8 * sine * turn * (east * east + 2 * north * north) /
           sqrt(east * east + north * north);
}

/* Whether the middle of the curve is further from the straight line than the tolerance. */
static bool strays_from_curve(const Densifier *densifier, CurvePoint from, CurvePoint to)
{
    if (densifier->tolerance == 0)
        return false;
    if (densifier->is_geodesic)
        return geodesic_bow(from.at, to.at) > densifier->tolerance;
    Position middle = halfway(densifier, from, to).at;
    double parallel = cos(middle.y * RADIANS_PER_DEGREE);
    double from_x = longitude_difference(middle.x, (is_at_pole(from.at) ? to : from).at.x);
    double to_x = longitude_difference(middle.x, (is_at_pole(to.at) ? from : to).at.x);
    Position a = {from_x * parallel, from.at.y - middle.y};
    Position b = {to_x * parallel, to.at.y - middle.y};
    double degrees = densifier->tolerance / (AUTHALIC_RADIUS * RADIANS_PER_DEGREE);
    return fabs(orient2d(a, b, (Position){0})) > degrees * hypot(b.x - a.x, b.y - a.y);
}

static bool crosses_antimeridian(Position a, Position b)
{
    return fabs(b.x - a.x) > 180 && !is_on_antimeridian(a) && !is_on_antimeridian(b) &&
           !is_at_pole(a) && !is_at_pole(b);
}

static Position antimeridian_crossing(const Densifier *densifier, CurvePoint a, CurvePoint b)
{
    CurvePoint middle = halfway(densifier, a, b);
    for (int i = 0; i < MOST_HALVINGS && !is_on_antimeridian(middle.at); i++) {
        if ((middle.at.x > 0) == (a.at.x > 0))
            a = middle;
        else
            b = middle;
        middle = halfway(densifier, a, b);
    }
    return (Position){180, middle.at.y, middle.at.z};
}

static void add_between(const Densifier *densifier, CurvePoint from, CurvePoint to, int depth,
                        Line *line)
{
    if (depth < MOST_HALVINGS &&
        (is_too_long_to_draw(from.at, to.at) || strays_from_curve(densifier, from, to))) {
        arena_poll(densifier->arena);
        CurvePoint middle = halfway(densifier, from, to);
        add_between(densifier, from, middle, depth + 1, line);
        line_extend(densifier->arena, line, middle.at);
        add_between(densifier, middle, to, depth + 1, line);
    } else if (crosses_antimeridian(from.at, to.at)) {
        arena_poll(densifier->arena);
        line_extend(densifier->arena, line, antimeridian_crossing(densifier, from, to));
    }
}

void densify_edge(const Densifier *densifier, CurvePoint from, CurvePoint to, Line *line)
{
    line_extend(densifier->arena, line, from.at);
    if (!densifier->in_frame)
        add_between(densifier, from, to, 0, line);
    line_extend(densifier->arena, line, to.at);
}
