#include "core/shape/solid.h"

#include "core/geom/antimeridian.h"
#include "core/geom/densify.h"
#include "core/shape/curve.h"

/* What lies between two altitudes over a polygon: each is an offset and a factor of its z. */
typedef struct Slab {
    double floor, floor_factor, roof;
    bool has_every_wall; /* otherwise only those along the border; other slabs adjoin the rest */
} Slab;

static Position on_floor(const Slab *slab, Position point)
{
    return (Position){point.x, point.y, slab->floor + slab->floor_factor * point.z};
}

static Position on_roof(const Slab *slab, Position point)
{
    return (Position){point.x, point.y, slab->roof + point.z};
}

static void add_lid(Arena *arena, Geometry *surface, const Slab *slab, const Geometry *polygon,
                    bool is_roof)
{
    Geometry face = {.type = GEOMETRY_POLYGON};
    for (int r = 0; r < polygon->line_count; r++) {
        const Line *ring = &polygon->lines[r];
        Line lid = {.count = ring->count, .points = ARENA_NEW(arena, Position, ring->count)};
        for (int i = 0; i < ring->count; i++)
            lid.points[i] = is_roof ? on_roof(slab, ring->points[i])
                                    : on_floor(slab, ring->points[ring->count - 1 - i]);
        geometry_add_line(arena, &face, lid);
    }
    geometry_add_part(arena, surface, face);
}

static void add_wall(Arena *arena, Geometry *surface, const Slab *slab, Position a, Position b)
{
    Position corners[] = {on_floor(slab, a), on_floor(slab, b), on_roof(slab, b), on_roof(slab, a)};
    Line wall = {0};
    line_add(arena, &wall, corners[0]);
    line_add(arena, &wall, corners[1]);
    if (corners[2].z != corners[1].z)
        line_add(arena, &wall, corners[2]);
    if (corners[3].z != corners[0].z)
        line_add(arena, &wall, corners[3]);
    line_add(arena, &wall, corners[0]);
    if (wall.count >= 4)
        geometry_add_part(arena, surface, geometry_of_line(arena, GEOMETRY_POLYGON, wall));
}

static void add_slabs(Arena *arena, Geometry *surface, const Slab *slab, const Geometry *polygons)
{
    for (int i = 0; i < polygons->part_count; i++) {
        const Geometry *polygon = &polygons->parts[i];
        add_lid(arena, surface, slab, polygon, false);
        add_lid(arena, surface, slab, polygon, true);
        for (const Line *ring = polygon->lines; ring < polygon->lines + polygon->line_count; ring++)
            for (const Position *p = ring->points + 1; p < ring->points + ring->count; p++)
                if (slab->has_every_wall || is_along_border(p[-1], p[0]))
                    add_wall(arena, surface, slab, p[-1], p[0]);
    }
}

/* The upper half of an ellipsoid, with z as the height above its centre. */
typedef struct Dome {
    Oval oval;
    Azimuthal azimuthal;
    double height;
} Dome;

static Position locate_on_dome(const void *subject, double anomaly, double elevation)
{
    const Dome *dome = subject;
    Vector rim = oval_offset(&dome->oval, sincos_degrees(anomaly));
    SinCos rise = sincos_degrees(elevation);
    Position position = azimuthal_position(&dome->azimuthal, rim.x * rise.cos, rim.y * rise.cos);
    position.z = dome->height * rise.sin;
    return position;
}

static Geometry facet_ring(const Densifier *densifier, int column, int columns, int row, int rows)
{
    CurvePoint corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = curve_point_at(densifier, 360.0 * (column + (i == 1 || i == 2)) / columns,
                                    90.0 * (row + (i >= 2)) / rows);
    Line ring = {0};
    for (int i = 0; i < 4; i++)
        densify_edge(densifier, corners[i], corners[(i + 1) % 4], &ring);
    return geometry_of_line(densifier->arena, GEOMETRY_POLYGON, ring);
}

static void add_ellipsoid(Arena *arena, Geometry *surface, const Shape *shape, double height,
                          int segments)
{
    Dome dome = {.oval = oval_of(shape), .height = height};
    dome.azimuthal = azimuthal_around(shape->center, oval_reach(&dome.oval));
    Densifier densifier = {arena, locate_on_dome, &dome, false};
    Slab slab = {shape->center.z, -1, shape->center.z, false};
    Landmark outside = {antipode(shape->center), false};
    int rows = (segments + 3) / 4;
    for (int row = 0; row < rows; row++) {
        arena_poll(arena);
        for (int column = 0; column < segments; column++) {
            Geometry ring = facet_ring(&densifier, column, segments, row, rows);
            Geometry facets = antimeridian_split(arena, &ring, outside);
            add_slabs(arena, surface, &slab, &facets);
        }
    }
}

Geometry shape_solid(Arena *arena, const Shape *shape, const Geometry *footprint, int segments)
{
    Geometry surface = {.type = GEOMETRY_POLYHEDRAL_SURFACE};
    double semi_vertical = shape->kind == SHAPE_SPHERE ? shape->radius : shape->semi_vertical;
    if (shape->height > 0) {
        Geometry base = geometry_polygons(arena, footprint);
        add_slabs(arena, &surface, &(Slab){0, 1, shape->height, true}, &base);
    } else if (semi_vertical > 0 && footprint->type != GEOMETRY_POINT) {
        add_ellipsoid(arena, &surface, shape, semi_vertical, segments);
    }
    Geometry solid = surface.part_count > 0 ? surface : *footprint;
    solid.has_z = true;
    return solid;
}
