#include "check.h"
#include "places.h"

#include "core/geom/planar.h"
#include "core/shape/uncertainty.h"

static double overlap_with(Arena *arena, const Shape *shape, const Geometry *polygons)
{
    PreparedRegion region;
    Fault fault;
    CHECK(region_prepare(arena, polygons, &region, &fault));
    Metrics metrics = shape_metrics(arena, shape);
    return shape_overlap(arena, shape, &metrics, &region);
}

static Geometry polygon_of(Arena *arena, const Position *corners, int count)
{
    Line ring = {0};
    for (int i = 0; i < count; i++)
        line_add(arena, &ring, corners[i]);
    line_add(arena, &ring, corners[0]);
    return geometry_of_line(arena, GEOMETRY_POLYGON, ring);
}

static Bounds bounds_of(Arena *arena, const Shape *shape)
{
    Metrics metrics = shape_metrics(arena, shape);
    return bounds_around(metrics.centroid, metrics.uncertainty);
}

static Position random_point_in(Bounds box)
{
    return (Position){longitude_difference(0, random_between(box.west, box.east)),
                      random_between(box.south, box.north), NAN};
}

/* Polygons that cross themselves and each other. */
static Geometry random_tangle(Arena *arena, Bounds box)
{
    Geometry tangle = {.type = GEOMETRY_MULTIPOLYGON};
    for (int parts = 1 + random_below(3); parts > 0; parts--) {
        Position corners[20] = {0};
        int count = 3 + random_below(18);
        for (int i = 0; i < count; i++)
            corners[i] = random_point_in(box);
        geometry_add_part(arena, &tangle, polygon_of(arena, corners, count));
    }
    return tangle;
}

static bool tangle_holds(const Geometry *tangle, Position point)
{
    for (int i = 0; i < tangle->part_count; i++)
        if (line_passes_below(&tangle->parts[i].lines[0], point))
            return true;
    return false;
}

/* The bearing and distance of the point that stands for (u, v) of the unit square, by area. */
static Geodesic ray_in(const Shape *shape, double u, double v)
{
    if (shape->kind == SHAPE_ARCBAND) {
        double inner = shape->inner_radius;
        double outer = shape->outer_radius;
        return (Geodesic){sqrt(inner * inner + v * (outer * outer - inner * inner)),
                          shape->start_angle + u * shape->opening_angle};
    }
    if (shape->kind == SHAPE_CIRCLE)
        return (Geodesic){sqrt(v) * shape->radius, 360 * u};
    double along = sqrt(v) * shape->semi_major * cos(2 * M_PI * u);
    double across = sqrt(v) * shape->semi_minor * sin(2 * M_PI * u);
    return (Geodesic){hypot(along, across),
                      shape->orientation + atan2(across, along) / RADIANS_PER_DEGREE};
}

/* By counting the points of a golden lattice, each weighed by how the globe curves under it. */
static double counted_share(const Shape *shape, const Geometry *tangle, int points)
{
    double inside = 0;
    double all = 0;
    for (int i = 0; i < points; i++) {
        Geodesic ray = ray_in(shape, fmod(i * 0.6180339887498949, 1), (i + 0.5) / points);
        double weight = sin(ray.length / AUTHALIC_RADIUS) / ray.length;
        Position point = geodesic_direct(shape->center, ray.start_bearing, ray.length, NULL);
        inside += tangle_holds(tangle, point) ? weight : 0;
        all += weight;
    }
    return inside / all;
}

TEST(overlap_agrees_with_counting_points)
{
    for (int i = 0; i < 24; i++) {
        Shape shape =
            random_shape(arena, SHAPE_CIRCLE + i % 3, random_place(), random_size(0.1, 8e6));
        Geometry tangle = random_tangle(arena, bounds_of(arena, &shape));
        CHECK_NEAR(overlap_with(arena, &shape, &tangle), counted_share(&shape, &tangle, 121393),
                   0.001);
    }
}

TEST(overlaps_of_tiles_sum_to_one)
{
    for (int i = 0; i < 400; i++) {
        Shape shape =
            random_shape(arena, SHAPE_CIRCLE + i % 4, random_place(), random_size(0.01, 9e6));
        Position corners[] = {{-181, -91}, {181, -91}, {181, 91}, {-181, 91}};
        Position hub = random_point_in(bounds_of(arena, &shape));
        double sum = 0;
        for (int j = 0; j < 4; j++) {
            Geometry tile =
                polygon_of(arena, (Position[]){hub, corners[j], corners[(j + 1) % 4]}, 3);
            sum += overlap_with(arena, &shape, &tile);
        }
        CHECK_NEAR(sum, 1, 1e-5);
    }
}

/* Its edges are geodesics, which the region follows in short steps. */
static Geometry region_along(Arena *arena, const Position *corners, int count)
{
    Line ring = {0};
    for (int i = 0; i < count; i++) {
        Geodesic edge = geodesic_inverse(corners[i], corners[(i + 1) % count]);
        for (int step = 0; step < 500; step++)
            line_add(
                arena, &ring,
                geodesic_direct(corners[i], edge.start_bearing, edge.length * step / 500, NULL));
    }
    line_add(arena, &ring, corners[0]);
    return geometry_of_line(arena, GEOMETRY_POLYGON, ring);
}

TEST(overlap_of_a_ring_follows_its_geodesics)
{
    for (int i = 0; i < 100; i++) {
        Position center = {random_between(-100, 100), random_between(-75, 75), NAN};
        double size = random_size(10, 1e6);
        Shape quadrangle = shape_blank(SHAPE_POLYGON);
        quadrangle.vertex_count = 4;
        quadrangle.vertices = ARENA_NEW(arena, Position, 4);
        for (int j = 0; j < 4; j++)
            quadrangle.vertices[j] =
                geodesic_direct(center, -90 * j + random_between(0, 60), size, NULL);
        Shape triangle = quadrangle;
        triangle.vertex_count = 3;

        Geometry region = region_along(arena, triangle.vertices, 3);
        CHECK_NEAR(overlap_with(arena, &quadrangle, &region),
                   shape_area(arena, &triangle) / shape_area(arena, &quadrangle), 0.001);
    }
}

TEST(overlap_of_a_thin_band_sees_its_curve)
{
    Shape band = shape_blank(SHAPE_ARCBAND);
    band.center = (Position){25, 65, NAN};
    band.inner_radius = 34990;
    band.outer_radius = 35000;
    band.start_angle = 10;
    band.opening_angle = 120;

    Line ring = {0};
    for (int i = 0; i < 20000; i++)
        line_add(arena, &ring, geodesic_direct(band.center, i * 0.018, 34993, NULL));
    Geometry disc = polygon_of(arena, ring.points, ring.count);
    CHECK_NEAR(overlap_with(arena, &band, &disc), 0.3, 0.001);
}

static double rescaled_radius(ShapeKind kind, double from, double to)
{
    Place place = place_blank();
    place.shape = shape_blank(kind);
    place.shape.radius = 1;
    place.confidence = (Confidence){true, from, PDF_NORMAL};
    return place_rescale(&place, to, PDF_UNKNOWN) ? place.shape.radius : NAN;
}

TEST(rescaling_inverts_the_error_function)
{
    CHECK_NEAR(rescaled_radius(SHAPE_SPHERE, 19, 95), 2.9937, 5e-5); /* RFC 7459 6.2 */
    for (int i = 0; i < 10000; i++) {
        double a = random_size(1e-100, 3.5);
        double b = random_between(0.01, 3.5);
        CHECK_NEAR(rescaled_radius(SHAPE_CIRCLE, 100 * pow(erf(b), 2), 100 * pow(erf(a), 2)), a / b,
                   1e-9 * a / b);
    }
    CHECK(rescaled_radius(SHAPE_CIRCLE, nextafter(0, 1), nextafter(100, 0)) == MAX_METRES);
}
