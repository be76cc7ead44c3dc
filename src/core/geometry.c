#include "core/geometry.h"

#include "core/ring.h"

#include <string.h>

static void *enlarged(Arena *arena, const void *items, int count, int capacity, size_t size)
{
    void *larger = arena_alloc(arena, (size_t)capacity * size);
    return count > 0 ? memcpy(larger, items, (size_t)count * size) : larger;
}

/* For an array whose capacity is its count rounded up to a power of two. */
static void *with_room(Arena *arena, void *items, int count, size_t size)
{
    if ((count & (count - 1)) != 0)
        return items;
    return enlarged(arena, items, count, count > 0 ? 2 * count : 1, size);
}

void line_add(Arena *arena, Line *line, Position point)
{
    if (line->count >= line->capacity) {
        line->capacity = 2 * line->count + 8;
        line->points = enlarged(arena, line->points, line->count, line->capacity, sizeof point);
    }
    line->points[line->count++] = point;
}

void line_reverse(Line *line)
{
    for (int i = 0, j = line->count - 1; i < j; i++, j--) {
        Position point = line->points[i];
        line->points[i] = line->points[j];
        line->points[j] = point;
    }
}

double line_signed_area(const Line *ring)
{
    const Position *p = ring->points;
    double twice = 0;
    for (int i = 2; i < ring->count; i++)
        twice +=
            (p[i - 1].x - p[0].x) * (p[i].y - p[0].y) - (p[i].x - p[0].x) * (p[i - 1].y - p[0].y);
    return twice / 2;
}

Geometry geometry_point(Arena *arena, Position position)
{
    Line line = {.count = 1, .points = ARENA_NEW(arena, Position, 1)};
    line.points[0] = position;
    return geometry_of_line(arena, GEOMETRY_POINT, line);
}

Geometry geometry_of_line(Arena *arena, GeometryType type, Line line)
{
    Line *lines = ARENA_NEW(arena, Line, 1);
    lines[0] = line;
    return (Geometry){.type = type, .line_count = 1, .lines = lines};
}

void geometry_add_line(Arena *arena, Geometry *geometry, Line line)
{
    geometry->lines = with_room(arena, geometry->lines, geometry->line_count, sizeof line);
    geometry->lines[geometry->line_count++] = line;
}

void geometry_add_part(Arena *arena, Geometry *geometry, Geometry part)
{
    geometry->parts = with_room(arena, geometry->parts, geometry->part_count, sizeof part);
    geometry->parts[geometry->part_count++] = part;
}

bool geometry_is_empty(const Geometry *geometry)
{
    for (int i = 0; i < geometry->part_count; i++)
        if (!geometry_is_empty(&geometry->parts[i]))
            return false;
    return geometry->line_count == 0;
}

void geometry_each_point(const Geometry *geometry, void (*visit)(Position *point, void *context),
                         void *context)
{
    for (int i = 0; i < geometry->part_count; i++)
        geometry_each_point(&geometry->parts[i], visit, context);
    for (int i = 0; i < geometry->line_count; i++)
        for (int j = 0; j < geometry->lines[i].count; j++)
            visit(&geometry->lines[i].points[j], context);
}

static bool has_rings(const Geometry *geometry)
{
    return geometry->line_count > 0 && geometry->type >= GEOMETRY_POLYGON;
}

static void gather_polygons(Arena *arena, const Geometry *geometry, Geometry *polygons)
{
    for (int i = 0; i < geometry->part_count; i++)
        gather_polygons(arena, &geometry->parts[i], polygons);
    if (has_rings(geometry)) {
        Geometry polygon = *geometry;
        polygon.type = GEOMETRY_POLYGON;
        geometry_add_part(arena, polygons, polygon);
    }
}

Geometry geometry_polygons(Arena *arena, const Geometry *geometry)
{
    Geometry polygons = {.type = GEOMETRY_MULTIPOLYGON, .has_z = geometry->has_z};
    gather_polygons(arena, geometry, &polygons);
    return polygons;
}

static void gather_lines(Arena *arena, const Geometry *geometry, Geometry *all)
{
    for (int i = 0; i < geometry->part_count; i++)
        gather_lines(arena, &geometry->parts[i], all);
    for (int i = 0; i < geometry->line_count; i++)
        geometry_add_line(arena, all, geometry->lines[i]);
}

Geometry geometry_rings(Arena *arena, const Geometry *geometry)
{
    Geometry all = {.type = GEOMETRY_POLYGON};
    gather_lines(arena, geometry, &all);
    return all;
}

void geometry_orient(const Geometry *geometry)
{
    for (int i = 0; i < geometry->part_count; i++)
        geometry_orient(&geometry->parts[i]);
    for (int i = 0; has_rings(geometry) && i < geometry->line_count; i++)
        if ((line_signed_area(&geometry->lines[i]) > 0) != (i == 0))
            line_reverse(&geometry->lines[i]);
}

static bool ring_to_shape(Arena *arena, const Line *ring, Shape *shape, Fault *fault)
{
    Position first = ring->points[0];
    Position last = ring->points[ring->count - 1];
    Line open = {.count = ring->count - same_point(first, last)};
    open.points = enlarged(arena, ring->points, open.count, ring->count, sizeof first);

    *shape = shape_blank(SHAPE_POLYGON);
    shape->vertex_count = open.count;
    shape->vertices = open.points;
    RingSurvey survey;
    if (!shape_check(shape, fault) || !ring_survey(arena, shape, &survey, fault))
        return false;
    if (survey.is_clockwise)
        line_reverse(&(Line){.count = open.count - 1, .points = open.points + 1});
    return true;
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
    if (has_rings(geometry)) {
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
