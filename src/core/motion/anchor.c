#include "core/motion/anchor.h"

#include "core/geom/ring.h"
#include "core/shape/from_geometry.h"

/* Sums over rings, each weighted by its area. */
typedef struct Mass {
    double area;
    Vector direction;
    double altitude;
} Mass;

static bool add_polygon(Arena *arena, const Geometry *polygon, Mass *mass, Fault *fault)
{
    for (int i = 0; i < polygon->line_count; i++) {
        Geometry ring = geometry_of_line(arena, GEOMETRY_POLYGON, polygon->lines[i]);
        Shape shape;
        if (!geometry_to_shape(arena, &ring, &shape, fault))
            return false;
        RingInterior interior = ring_interior(arena, &shape);
        double area = i == 0 ? interior.area : -interior.area;
        mass->area += area;
        mass->direction =
            vector_add(mass->direction, area, sphere_from_position(interior.centroid));
        mass->altitude += area * ring_mean_z(&shape);
    }
    return true;
}

static void reach_point(Position *point, void *context)
{
    Shape *circle = context;
    circle->radius = fmax(circle->radius, geodesic_distance(circle->center, *point));
}

bool anchor_from_geometry(Arena *arena, const Geometry *geometry, Shape *anchor, Fault *fault)
{
    bool is_area = geometry->type == GEOMETRY_POLYGON || geometry->type == GEOMETRY_MULTIPOLYGON;
    if (!is_area || geometry_rings(arena, geometry).line_count <= 1)
        return geometry_to_shape(arena, geometry, anchor, fault);

    Geometry polygons = geometry_polygons(arena, geometry);
    Mass mass = {0};
    for (int i = 0; i < polygons.part_count; i++)
        if (!add_polygon(arena, &polygons.parts[i], &mass, fault))
            return false;
    if (mass.area <= 0)
        return fault_set(fault, FAULT_ARGUMENT, "anchor has several rings and no area");

    *anchor = shape_blank(SHAPE_CIRCLE);
    anchor->center = position_from_sphere(mass.direction);
    anchor->center.z = limit_metres(mass.altitude / mass.area);
    geometry_each_point(&polygons, reach_point, anchor);
    return true;
}
