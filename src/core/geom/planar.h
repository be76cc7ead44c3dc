/* Where the edges of rings in a plane meet. z is ignored. */
#ifndef PIDFLO_CORE_GEOM_PLANAR_H
#define PIDFLO_CORE_GEOM_PLANAR_H

#include "core/geom/geometry.h"

/* Twice the triangle's area: positive when `c` is to the left of the way from `a` to `b`. */
static inline double orient2d(Position a, Position b, Position c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline Position point_between(Position a, Position b, double share)
{
    return (Position){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y),
                      a.z + share * (b.z - a.z)};
}

static inline double distance_to_edge(Position point, Position a, Position b)
{
    double dx = b.x - a.x, dy = b.y - a.y;
    double squared = dx * dx + dy * dy;
    double share = squared > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / squared : 0;
    Position nearest = point_between(a, b, clamp(share, 0, 1));
    dx = point.x - nearest.x;
    dy = point.y - nearest.y;
    return sqrt(dx * dx + dy * dy);
}

/* Of the edge between two points in a row. */
static inline double taxicab_length(const Position *edge)
{
    return fabs(edge[1].x - edge[0].x) + fabs(edge[1].y - edge[0].y);
}

/* The most that rounding moves a point by, as a share of its line's extent. */
#define ROUNDING 1e-14

/* The largest |x| + |y| of its points. */
double line_extent(const Line *line);

/* Whether an odd number of the line's edges pass below the point, just to its right. */
bool line_passes_below(const Line *line, Position point);
bool lines_pass_below(const Geometry *lines, Position point);

/*
 * A point of a polygon that is clear of its edges, even if a part of it is as thin as a
 * hair. Fails if all of it is.
 */
bool polygon_inner_point(Arena *arena, const Geometry *polygon, Position *inner);

/*
 * Whether any two edges of these rings, other than neighbours, cross or come within `tolerance`;
 * or a ring is thinner than that. No ring repeats a point straight after itself.
 */
bool rings_touch(Arena *arena, const Line *rings, int count, double tolerance);

/* Gets two edges, each as the first of its two points. Returns false to stop the search. */
typedef bool (*PairVisitor)(const Position *a, const Position *b, void *context);

/*
 * Visits each pair of edges, other than neighbours, whose boxes overlap once they are widened by
 * `margin`. False if the visitor stopped it.
 */
bool each_close_pair(Arena *arena, const Line *rings, int ring_count, double margin,
                     PairVisitor visit, void *context);

#endif
