#include "offsets.h"

#include "check.h"
#include "places.h"

Position random_origin(void)
{
    Position origin = random_place();
    origin.z = random_below(2) ? random_between(-100, 4000) : NAN;
    return origin;
}

/* Star-shaped and counter-clockwise. */
static void add_ring(Arena *arena, Shape *shape, Position center)
{
    shape->vertex_count = 3 + random_below(18);
    shape->vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++) {
        double angle = 2 * M_PI * i / shape->vertex_count, radius = random_between(5, 80);
        shape->vertices[i] =
            (Position){center.x + radius * cos(angle), center.y + radius * sin(angle), center.z};
    }
}

Shape random_offset(Arena *arena)
{
    Shape shape = shape_blank(SHAPE_POINT + random_below(SHAPE_KIND_COUNT - 1));
    shape.in_frame = true;
    const ShapeTraits *traits = &shape_traits[shape.kind];
    for (int i = 0; i < traits->measure_count; i++)
        shape.measures[traits->measures[i]] =
            random_between(1, measure_is_angle(traits->measures[i]) ? 359 : 50);
    shape.outer_radius += shape.inner_radius;

    bool may_have_z = traits->measure_count == 0 && random_below(2);
    Position center = {.z = shape_is_solid(&shape) || may_have_z ? random_between(-50, 50) : NAN};
    center.x = random_between(-700, 700);
    center.y = random_between(-700, 700);
    if (traits->has_ring)
        add_ring(arena, &shape, center);
    else
        shape.center = center;
    return shape;
}
