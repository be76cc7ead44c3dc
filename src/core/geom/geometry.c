#include "core/geom/geometry.h"

#include "core/base/array.h"

#include <assert.h>

void line_add(Arena *arena, Line *line, Position point)
{
    assert(line->m == NULL);
    line->points = array_with_room(arena, line->points, line->count, &line->capacity, sizeof point);
    line->points[line->count++] = point;
}

void line_close(Arena *arena, Line *line)
{
    line_add(arena, line, line->points[0]);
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
    geometry->lines = array_with_room(arena, geometry->lines, geometry->line_count,
                                      &geometry->line_capacity, sizeof line);
    geometry->lines[geometry->line_count++] = line;
}

void geometry_add_part(Arena *arena, Geometry *geometry, Geometry part)
{
    geometry->parts = array_with_room(arena, geometry->parts, geometry->part_count,
                                      &geometry->part_capacity, sizeof part);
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

static void gather_polygons(Arena *arena, const Geometry *geometry, Geometry *polygons)
{
    for (int i = 0; i < geometry->part_count; i++)
        gather_polygons(arena, &geometry->parts[i], polygons);
    if (geometry_has_rings(geometry)) {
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
    for (int i = 0; geometry_has_rings(geometry) && i < geometry->line_count; i++)
        if ((line_signed_area(&geometry->lines[i]) > 0) != (i == 0))
            line_reverse(&geometry->lines[i]);
}
