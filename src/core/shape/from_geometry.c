#include "core/shape/from_geometry.h"

#include "core/shape/normalize.h"

#include <string.h>

static bool ring_to_shape(Arena *arena, const Line *ring, Shape *shape, Fault *fault)
{
    bool is_closed = same_point(ring->points[0], ring->points[ring->count - 1]);
    *shape = shape_blank(SHAPE_POLYGON);
    shape->vertex_count = is_closed ? ring->count - 1 : ring->count;
    shape->vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    memcpy(shape->vertices, ring->points, sizeof(Position) * (size_t)shape->vertex_count);
    return shape_normalize(arena, shape, fault);
}

bool geometry_to_shape(Arena *arena, const Geometry *geometry, Shape *shape, Fault *fault)
{
    while (geometry->part_count == 1)
        geometry = &geometry->parts[0];
    if (geometry_is_empty(geometry))
        return fault_set(fault, FAULT_ARGUMENT, "geometry is empty");
    if (geometry->line_count > 1)
        return fault_set(fault, FAULT_ARGUMENT, "polygon has a hole, which PIDF-LO cannot hold");

    bool is_good;
    if (geometry_has_rings(geometry)) {
        is_good = ring_to_shape(arena, &geometry->lines[0], shape, fault);
    } else if (geometry->type == GEOMETRY_POINT) {
        *shape = shape_blank(SHAPE_POINT);
        shape->center = geometry->lines[0].points[0];
        is_good = shape_check(shape, fault);
    } else {
        return fault_set(fault, FAULT_ARGUMENT, "geometry is not one point or one polygon");
    }
    if (!is_good && fault->kind == FAULT_CONTENT)
        fault->kind = FAULT_ARGUMENT;
    return is_good;
}
