/* Where the edges of rings in a plane meet. z is ignored. */
#ifndef PIDFLO_PLANE_H
#define PIDFLO_PLANE_H

#include "core/geometry.h"

static inline bool same_point(Position a, Position b)
{
    return a.x == b.x && a.y == b.y;
}

/* Twice the triangle's area: positive when `c` is to the left of the way from `a` to `b`. */
static inline double turn(Position a, Position b, Position c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline Position between(Position a, Position b, double share)
{
    return (Position){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y),
                      a.z + share * (b.z - a.z)};
}

/* The largest |x| + |y| of its points, which is what rounding errors scale with. */
double line_extent(const Line *line);

/* Whether an odd number of the line's edges pass below the point, just to its right. */
bool line_passes_below(const Line *line, Position point);

/*
 * Whether any two edges of these rings, other than neighbours, cross or come within `tolerance`;
 * or a ring is thinner than that. No ring repeats a point straight after itself.
 */
bool rings_touch(Arena *arena, const Line *rings, int count, double tolerance);

/* Part of a boundary, with the inside on its left. */
typedef struct Stroke {
    Position from, to;
} Stroke;

typedef struct Boundary {
    int count;
    Stroke *strokes;
} Boundary;

/*
 * The boundary of what a ring encloses an odd number of times, which is its valid repair. Fails
 * when it crosses itself more than `limit` times. `tolerance` is what a point may be moved by.
 */
bool ring_untangle(Arena *arena, const Line *ring, double tolerance, int limit, Boundary *boundary);

#endif
