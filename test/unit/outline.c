#include "check.h"
#include "places.h"

#include "core/geom/ring.h"
#include "core/shape/buffer.h"
#include "core/shape/metrics.h"
#include "core/shape/outline.h"
#include "core/shape/solid.h"

static const ShapeKind flat_kinds[] = {SHAPE_CIRCLE, SHAPE_ELLIPSE, SHAPE_ARCBAND, SHAPE_POLYGON};

static bool covers(const Geometry *geometry, Position point)
{
    bool odd = false;
    for (int i = 0; i < geometry->part_count; i++)
        odd ^= covers(&geometry->parts[i], point);
    for (int i = 0; i < geometry->line_count; i++)
        odd ^= line_passes_below(&geometry->lines[i], point);
    return odd;
}

/* About how many metres outside a curved shape the place is, from RFC 5491's definitions. */
static double outside_by(const Shape *shape, Position place)
{
    Geodesic way = geodesic_inverse(shape->center, place);
    if (is_known(shape->radius))
        return way.length - shape->radius;
    if (is_known(shape->orientation)) {
        double angle = (way.start_bearing - shape->orientation) * RADIANS_PER_DEGREE;
        return way.length -
               1 / hypot(cos(angle) / shape->semi_major, sin(angle) / shape->semi_minor);
    }
    double off_middle =
        fabs(remainder(way.start_bearing - shape->start_angle - shape->opening_angle / 2, 360));
    double sideways = (off_middle - shape->opening_angle / 2) * RADIANS_PER_DEGREE *
                      AUTHALIC_RADIUS * sin(way.length / AUTHALIC_RADIUS);
    return fmax(fmax(way.length - shape->outer_radius, shape->inner_radius - way.length),
                shape->opening_angle < 360 ? sideways : -INFINITY);
}

static void check_on_outline(Position *vertex, void *shape)
{
    CHECK(fabs(vertex->x) <= 180 && fabs(vertex->y) <= 90);
    if (fabs(vertex->y) < 90)
        CHECK_NEAR(outside_by(shape, *vertex), 0, 0.001);
}

TEST(outline_vertices_lie_on_the_true_curve)
{
    for (int i = 0; i < 900; i++) {
        Shape shape =
            random_shape(arena, flat_kinds[i % 3], random_place(), random_size(0.01, 1.99e7));
        Outline outline = shape_outline(arena, &shape, 3 + random_below(40));
        CHECK(outline.geometry.type != GEOMETRY_POINT);
        geometry_each_point(&outline.geometry, check_on_outline, &shape);
    }
}

TEST(outline_covers_the_inside_and_no_more)
{
    for (int i = 0; i < 900; i++) {
        double size = i % 2 ? random_size(1, 1e7) : random_between(1e6, 1.99e7);
        Shape shape = random_shape(arena, flat_kinds[i % 3], random_place(), size);
        Geometry footprint = shape_outline(arena, &shape, 90).geometry;
        for (int k = 0; k < 30; k++) {
            double distance = random_between(0, k % 2 ? 1.3 * size : HALF_MERIDIAN);
            Position place = geodesic_direct(shape.center, random_between(0, 360), distance, NULL);
            double excess = outside_by(&shape, place);
            if (fabs(excess) > 0.02 * size)
                CHECK(covers(&footprint, place) == (excess < 0));
        }
    }
}

static void check_in_bounds(Position *vertex, void *context)
{
    const Bounds *bounds = context;
    double middle = (bounds->west + bounds->east) / 2;
    CHECK(vertex->y >= bounds->south && vertex->y <= bounds->north);
    CHECK(fabs(longitude_difference(middle, vertex->x)) <= bounds->east - middle);
}

TEST(outline_stays_in_the_bounds_of_its_figures)
{
    for (int i = 0; i < 800; i++) {
        Shape shape =
            random_shape(arena, flat_kinds[i % 4], random_place(), random_size(1e-4, 3e7));
        Metrics metrics = shape_metrics(arena, &shape);
        Bounds bounds = bounds_around(metrics.centroid, metrics.uncertainty);
        Geometry footprint = shape_outline(arena, &shape, 3 + random_below(30)).geometry;
        geometry_each_point(&footprint, check_in_bounds, &bounds);
    }
}

TEST(outline_of_a_polygon_holds_its_middle)
{
    for (int i = 0; i < 600; i++) {
        Position middle = random_place();
        double size = random_size(1, 9e6);
        Shape shape = random_shape(arena, SHAPE_POLYGON, middle, size);
        Geometry footprint = shape_outline(arena, &shape, DEFAULT_SEGMENTS).geometry;
        double bearing = random_between(0, 360);
        CHECK(covers(&footprint, geodesic_direct(middle, bearing, 0.02 * size, NULL)));
        CHECK(!covers(&footprint, geodesic_direct(middle, bearing, 1.1 * size, NULL)));
    }
}

TEST(outline_in_a_frame_has_the_shapes_area)
{
    for (int i = 0; i < 150; i++) {
        Shape shape =
            random_shape(arena, flat_kinds[i % 3], random_place(), random_size(0.1, 1e12));
        shape.in_frame = true;
        Outline outline = shape_outline(arena, &shape, 720);
        double area = 0;
        for (int r = 0; r < outline.geometry.line_count; r++)
            area += line_signed_area(&outline.geometry.lines[r]);
        CHECK(!outline.needs_repair);
        CHECK_NEAR(area / shape_area(arena, &shape), 1, 1e-4);
    }
}

/* In square degrees times metres. Faces that look outwards give a positive volume. */
static double volume_of(const Geometry *surface)
{
    double volume = 0;
    for (int i = 0; i < surface->part_count; i++) {
        const Position *p = surface->parts[i].lines[0].points;
        for (int k = 2; k < surface->parts[i].lines[0].count; k++)
            volume += orient2d(p[0], p[k - 1], p[k]) * (p[0].z + p[k - 1].z + p[k].z) / 6;
    }
    return volume;
}

TEST(outline_of_a_sphere_has_its_volume_on_either_side_of_the_antimeridian)
{
    Shape sphere = shape_blank(SHAPE_SPHERE);
    sphere.radius = 100;
    const double longitudes[] = {10, 180, -179.9996};
    for (int i = 0; i < 3; i++) {
        sphere.center = (Position){longitudes[i], 0, 30};
        Geometry footprint = shape_outline(arena, &sphere, 64).geometry;
        Geometry solid = shape_solid(arena, &sphere, &footprint, 64);
        CHECK_NEAR(volume_of(&solid) * 111319.5 * 110574.3 / (4e6 * M_PI / 3), 0.997, 0.003);
    }
}

static bool holds(Arena *arena, const Shape *shape, Position place)
{
    if (!shape_has_ring(shape))
        return outside_by(shape, place) < 1e-3;
    /* Seen from inside, the bearing to the ring goes all the way round. */
    double turn = 0;
    double before = geodesic_inverse(place, shape->vertices[shape->vertex_count - 1]).start_bearing;
    for (int i = 0; i < shape->vertex_count; i++) {
        double bearing = geodesic_inverse(place, shape->vertices[i]).start_bearing;
        turn += remainder(bearing - before, 360);
        before = bearing;
    }
    return fabs(turn) > 180;
}

TEST(grow_holds_all_within_reach_and_stays_in_the_circle)
{
    for (int i = 0; i < 400; i++) {
        double size = random_size(1, 3e6);
        double margin = size * random_size(1e-3, 30);
        Shape shape = random_shape(arena, flat_kinds[i % 4], random_place(), size);
        Shape grown = shape_buffer(arena, &shape, margin, NAN);
        Fault fault;
        CHECK(shape_check(&grown, &fault));

        Metrics before = shape_metrics(arena, &shape);
        Metrics after = shape_metrics(arena, &grown);
        double reach = before.uncertainty + margin;
        for (int k = 0; k < grown.vertex_count; k++)
            CHECK(geodesic_distance(before.centroid, grown.vertices[k]) <
                  reach + buffer_overshoot(before.uncertainty, reach));
        if (!shape_has_ring(&grown)) {
            CHECK_NEAR(geodesic_distance(before.centroid, after.centroid), 0, 1e-3);
            CHECK_NEAR(after.uncertainty, reach, 0.001);
        }

        Line rim = shape_outline(arena, &shape, 16).uncut.lines[0];
        for (int k = 0; k < 12; k++) {
            Position from = rim.points[random_below(rim.count)];
            CHECK(reach > LONGEST_REACH ||
                  holds(arena, &grown,
                        geodesic_direct(from, random_between(0, 360), margin - 1e-3, NULL)));
        }
    }
}

TEST(grow_keeps_a_corridor_narrow)
{
    Shape corridor = polygon_from_pairs(arena, (double[]){0, 0, 1e-3, 0, 1e-3, 1e-4, 0, 1e-4}, 4);
    Shape grown = shape_buffer(arena, &corridor, 2, 0);
    double buffer = shape_area(arena, &corridor) + 2 * 2 * (111.32 + 11.06) + M_PI * 2 * 2;
    CHECK_NEAR(shape_area(arena, &grown) / buffer, 1.02, 0.02);
    CHECK(grown.vertex_count <= 31);

    /* A convex ring grows into its hull, which keeps the centroid. */
    Metrics before = shape_metrics(arena, &corridor), after = shape_metrics(arena, &grown);
    CHECK_NEAR(geodesic_distance(before.centroid, after.centroid), 0, 1e-3);
    CHECK_NEAR(after.uncertainty, before.uncertainty + 2, 1e-3);
}

/* Steiner's formula is exact until the two ends meet, and too large by little for a narrow gap. */
TEST(grow_keeps_an_arc_band_thin_and_its_hole_open)
{
    for (int i = 0; i < 200; i++) {
        Shape band = shape_blank(SHAPE_ARCBAND);
        band.center = random_place();
        band.inner_radius = random_size(100, 1e5);
        double width = band.inner_radius * random_size(1e-3, 0.1);
        band.outer_radius = band.inner_radius + width;
        band.start_angle = random_between(0, 360);
        band.opening_angle = i % 2 ? 359.99 : random_between(60, 340);
        double margin = width * random_size(0.01, 1);
        Shape grown = shape_buffer(arena, &band, margin, 0);
        double arc = (band.inner_radius + width / 2) * band.opening_angle * RADIANS_PER_DEGREE;
        double exact = arc * width + 2 * (arc + width) * margin + M_PI * margin * margin;
        CHECK_NEAR(shape_area(arena, &grown) / exact, 1.2, 0.3);
        CHECK(!holds(arena, &grown, band.center));
    }
}

TEST(outline_follows_a_long_edge_to_a_metre)
{
    for (int i = 0; i < 300; i++) {
        Shape shape = random_shape(arena, SHAPE_POLYGON, random_place(), random_size(1e3, 1e6));
        Geometry drawn = shape_outline(arena, &shape, 32).geometry;
        Geodesic edge = geodesic_inverse(shape.vertices[0], shape.vertices[1]);
        double bearing;
        Position on = geodesic_direct(shape.vertices[0], edge.start_bearing,
                                      edge.length * random_between(0.1, 0.9), &bearing);
        CHECK(covers(&drawn, geodesic_direct(on, bearing + 90, 1, NULL)) !=
              covers(&drawn, geodesic_direct(on, bearing - 90, 1, NULL)));
    }
}

TEST(grow_adds_height_only_where_there_is_an_altitude)
{
    for (int i = 0; i < 400; i++) {
        ShapeKind kind = i % 5 < 4 ? flat_kinds[i % 5] : SHAPE_POINT;
        Position center = random_place();
        center.z = random_below(3) ? 120 : NAN;
        Shape shape = random_shape(arena, kind, center, random_size(1, 1e4));
        for (int step = 1; step <= 2; step++) {
            shape = shape_buffer(arena, &shape, random_below(4) ? random_size(0.01, 1e16) : 0, 7);
            Fault fault;
            CHECK(shape_check(&shape, &fault) && shape_is_solid(&shape) == is_known(center.z));
            if (is_known(center.z)) {
                Metrics metrics = shape_metrics(arena, &shape);
                CHECK_NEAR(metrics.vertical_uncertainty, 7 * step, 1e-9);
                CHECK_NEAR(metrics.centroid.z, 120, 1e-9);
            }
        }
    }
}
