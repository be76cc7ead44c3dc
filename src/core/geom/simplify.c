#include "core/geom/simplify.h"

#include "core/geom/planar.h"

/* Douglas and Peucker's method, from left to right, with the ends yet to reach on a stack. */
double ring_simplify(Arena *arena, const Line *ring, double tolerance, Line *simple)
{
    const Position *p = ring->points;
    int *ends = ARENA_NEW(arena, int, ring->count);
    int pending = 0;
    double strays = 0;
    ends[pending++] = ring->count - 1;
    *simple = (Line){0};
    line_add(arena, simple, p[0]);
    for (int from = 0; pending > 0;) {
        int to = ends[pending - 1], furthest = from;
        double most = 0;
        for (int i = from + 1; i < to; i++) {
            double distance = distance_to_edge(p[i], p[from], p[to]);
            furthest = distance > most ? i : furthest;
            most = greater(distance, most);
        }
        arena_poll(arena);
        if (most > tolerance) {
            ends[pending++] = furthest;
        } else {
            line_add(arena, simple, p[to]);
            strays = greater(most, strays);
            from = ends[--pending];
        }
    }
    return strays;
}
