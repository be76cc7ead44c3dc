#include "core/shape/overlap.h"

#include "core/shape/curve.h"
#include "core/shape/outline.h"

/* The share of the footprint that its drawn outline may leave out or take in. */
#define DRAWING_ERROR 5e-4

enum {
    SEGMENTS = 128 /* these leave out 4e-4 of an ellipse */
};

static bool region_covers(const PreparedRegion *region, Position point)
{
    Bounds spot = bounds_of_point(point);
    if (fabs(point.y) == 90)
        spot = (Bounds){-180, point.y, 180, point.y};
    if (region_side(region, spot) != REGION_OUTSIDE)
        return true;
    return fabs(point.x) == 180 &&
           region_side(region, (Bounds){-point.x, point.y, -point.x, point.y}) != REGION_OUTSIDE;
}

/* No less than the length of the outline. */
static double perimeter_bound(const Shape *shape)
{
    if (shape->kind == SHAPE_ARCBAND) {
        Band band = band_of(shape);
        return band.opening * RADIANS_PER_DEGREE * (band.outer + band.inner) +
               2 * (band.outer - band.inner);
    }
    if (!shape_has_ring(shape)) {
        Oval oval = oval_of(shape);
        return 2 * M_PI * oval_reach(&oval);
    }
    double length = 0;
    for (int i = 0, before = shape->vertex_count - 1; i < shape->vertex_count; before = i++)
        length += geodesic_distance(shape->vertices[before], shape->vertices[i]);
    return length;
}

/*
 * Between an edge and its curve lies two thirds of its length times how far it strays. The floors
 * keep a sliver's edges few, and the tolerance above what rounding does.
 */
static double drawing_tolerance(Arena *arena, const Shape *shape)
{
    double perimeter = perimeter_bound(shape);
    double wanted = 1.5 * DRAWING_ERROR * shape_area(arena, shape) / perimeter;
    return fmax(wanted, fmax(1e-10 * perimeter, 1e-6));
}

Geometry shape_measured_polygons(Arena *arena, const Shape *shape)
{
    return shape_polygons(arena, shape, SEGMENTS, drawing_tolerance(arena, shape));
}

static Bounds on_the_map(Bounds box)
{
    return box.west < -180 || box.east > 180 ? (Bounds){-180, box.south, 180, box.north} : box;
}

static void add_edge(int owner, Position from, Position to, void *sweep)
{
    sweep_add(sweep, owner, from, to);
}

double polygons_share(Arena *arena, const Geometry *polygons, Bounds box,
                      const PreparedRegion *region)
{
    Sweep sweep = {.arena = arena, .box = on_the_map(box)};
    for (int i = 0; i < polygons->part_count; i++) {
        for (int j = 0; j < polygons->parts[i].line_count; j++) {
            const Line *ring = &polygons->parts[i].lines[j];
            for (int k = 1; k < ring->count; k++)
                sweep_add(&sweep, SWEEP_SUBJECT, ring->points[k - 1], ring->points[k]);
        }
    }
    region_each_edge(region, sweep.box, add_edge, &sweep);
    return sweep_share(&sweep);
}

double shape_overlap(Arena *arena, const Shape *shape, const Metrics *metrics,
                     const PreparedRegion *region)
{
    if (shape->kind == SHAPE_POINT)
        return region_covers(region, metrics->centroid);

    Bounds box = on_the_map(bounds_around(metrics->centroid, metrics->uncertainty));
    RegionSide side = region_side(region, box);
    if (side != REGION_BORDER)
        return side == REGION_INSIDE;
    Geometry polygons = shape_measured_polygons(arena, shape);
    double share = polygons_share(arena, &polygons, box, region);
    return is_known(share) ? share : region_covers(region, metrics->centroid);
}
