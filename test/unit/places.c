#include "places.h"

#include "check.h"

#include "core/geom/geodesy.h"

double random_size(double least, double most)
{
    return least * pow(most / least, random_between(0, 1));
}

static double random_coordinate(double limit)
{
    double sign = random_below(2) ? 1 : -1;
    switch (random_below(6)) {
    case 0:
        return sign * limit;
    case 1:
    case 2:
        return sign * (limit - random_size(1e-8, 10));
    default:
        return random_between(-limit, limit);
    }
}

Position random_place(void)
{
    double longitude = random_coordinate(180);
    return (Position){longitude, random_coordinate(90), NAN};
}

static double random_bearing(void)
{
    return random_below(3) ? random_between(0, 360) : 90 * random_below(4);
}

Shape random_shape(Arena *arena, ShapeKind kind, Position center, double size)
{
    Shape shape = shape_blank(kind);
    if (kind == SHAPE_POLYGON) {
        shape.vertex_count = 4 + random_below(10);
        shape.vertices = ARENA_NEW(arena, Position, shape.vertex_count);
        for (int i = 0; i < shape.vertex_count; i++) {
            double bearing = -360 * (i + random_between(0, 0.8)) / shape.vertex_count;
            shape.vertices[i] =
                geodesic_direct(center, bearing, size * random_between(0.3, 1), NULL);
        }
        return shape;
    }
    shape.center = center;
    if (kind == SHAPE_CIRCLE) {
        shape.radius = size;
    } else if (kind == SHAPE_ELLIPSE) {
        int longer = random_below(2);
        shape.measures[MEASURE_SEMI_MAJOR + longer] = size;
        shape.measures[MEASURE_SEMI_MINOR - longer] = size * random_between(0.1, 1);
        shape.orientation = random_bearing();
    } else if (kind == SHAPE_ARCBAND) {
        shape.outer_radius = size;
        shape.inner_radius = random_below(4) ? size * random_between(0.05, 0.9) : 0;
        shape.start_angle = random_bearing();
        shape.opening_angle = random_below(2) ? random_between(10, 350) : 90 + 90 * random_below(4);
    }
    return shape;
}

Shape polygon_from_pairs(Arena *arena, const double *pairs, int count)
{
    Shape shape = shape_blank(SHAPE_POLYGON);
    shape.vertex_count = count;
    shape.vertices = ARENA_NEW(arena, Position, count);
    for (int i = 0; i < count; i++, pairs += 2)
        shape.vertices[i] = (Position){pairs[0], pairs[1], NAN};
    return shape;
}
