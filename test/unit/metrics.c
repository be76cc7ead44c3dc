#include "check.h"
#include "places.h"

#include "core/geom/ring.h"
#include "core/shape/metrics.h"

#include <geodesic.h>
#include <stdlib.h>

#define POLYGON(...)                                                                               \
    polygon_from_pairs(arena, (const double[]){__VA_ARGS__},                                       \
                       sizeof((const double[]){__VA_ARGS__}) / (2 * sizeof(double)))

static double area_by_proj(const Position *ring, int count)
{
    struct geod_geodesic wgs84;
    struct geod_polygon polygon;
    geod_init(&wgs84, EQUATORIAL_RADIUS, FLATTENING);
    geod_polygon_init(&polygon, 0);
    for (int i = 0; i < count; i++)
        geod_polygon_addpoint(&wgs84, &polygon, ring[i].y, ring[i].x);
    double area;
    geod_polygon_compute(&wgs84, &polygon, 0, 0, &area, NULL);
    return area;
}

static RingSurvey survey_of(Arena *arena, const Shape *shape)
{
    RingSurvey survey = {0};
    Fault fault;
    CHECK(ring_survey(arena, shape, &survey, &fault));
    return survey;
}

static Shape framed(Shape shape)
{
    shape.in_frame = true;
    return shape;
}

TEST(figures_of_rfc_7459_section_6_1)
{
    Shape bob = POLYGON(151.215906, -33.856625, 151.215343, -33.856299, 151.214731, -33.856326,
                        151.214495, -33.857533, 151.214613, -33.857720, 151.215375, -33.857369);
    Metrics metrics = shape_metrics(arena, &bob);
    CHECK_NEAR(metrics.centroid.y, -33.856926, 5e-7);
    CHECK_NEAR(metrics.centroid.x, 151.215102, 5e-7);
    CHECK_NEAR(metrics.uncertainty, 99.05, 0.05);
    CHECK_NEAR(shape_area(arena, &bob), 12600, 0.5);
}

TEST(figures_of_a_band_are_those_of_its_dense_polygon)
{
    enum {
        STEPS = 400
    };
    for (int i = 0; i < 40; i++) {
        Shape band = random_shape(arena, SHAPE_ARCBAND, random_place(), random_size(10, 5e4));
        Shape dense = shape_blank(SHAPE_POLYGON);
        dense.vertex_count = 2 * (STEPS + 1);
        dense.vertices = ARENA_NEW(arena, Position, dense.vertex_count);
        for (int k = 0; k <= STEPS; k++) {
            double bearing = band.start_angle + band.opening_angle * k / STEPS;
            dense.vertices[k] = geodesic_direct(band.center, bearing, band.inner_radius, NULL);
            dense.vertices[dense.vertex_count - 1 - k] =
                geodesic_direct(band.center, bearing, band.outer_radius, NULL);
        }
        Metrics got = shape_metrics(arena, &band);
        Metrics want = shape_metrics(arena, &dense);
        CHECK_NEAR(geodesic_distance(got.centroid, want.centroid), 0, 1e-4 * band.outer_radius);
        CHECK_NEAR(got.uncertainty / want.uncertainty, 1, 1e-4);
        CHECK_NEAR(shape_area(arena, &band) / shape_area(arena, &dense), 1, 1e-4);
    }
}

TEST(figures_area_of_a_large_circle_matches_proj)
{
    enum {
        STEPS = 2000
    };
    Position *rim = ARENA_NEW(arena, Position, STEPS);
    for (int i = 0; i < 30; i++) {
        Shape circle = random_shape(arena, SHAPE_CIRCLE, random_place(), random_size(1e4, 1.99e7));
        for (int k = 0; k < STEPS; k++)
            rim[k] = geodesic_direct(circle.center, -360.0 * k / STEPS, circle.radius, NULL);
        CHECK_NEAR(shape_area(arena, &circle) / area_by_proj(rim, STEPS), 1, 5e-6);
    }
    Shape globe = random_shape(arena, SHAPE_CIRCLE, random_place(), MAX_METRES);
    CHECK_NEAR(shape_area(arena, &globe), 5.10065621724e14, 1e4);
}

TEST(figures_of_a_ring_do_not_depend_on_its_direction)
{
    for (int i = 0; i < 400; i++) {
        Shape ring = random_shape(arena, SHAPE_POLYGON, random_place(), random_size(100, 9e6));
        double area = area_by_proj(ring.vertices, ring.vertex_count);
        Metrics forwards = shape_metrics(arena, &ring);
        for (int reversed = 0; reversed < 2; reversed++) {
            RingSurvey survey = survey_of(arena, &ring);
            CHECK(!survey.crosses_itself && survey.is_clockwise == reversed);
            CHECK_NEAR(shape_area(arena, &ring) / area, 1, 2e-5);
            CHECK_NEAR(geodesic_distance(shape_metrics(arena, &ring).centroid, forwards.centroid),
                       0, 1e-6 * forwards.uncertainty);
            line_reverse(&(Line){.count = ring.vertex_count, .points = ring.vertices});
        }
    }
}

TEST(figures_of_a_ring_wider_than_a_hemisphere)
{
    Shape belt =
        POLYGON(-170, -5, -85, -5, 0, -5, 85, -5, 170, -5, 170, 5, 85, 5, 0, 5, -85, 5, -170, 5);
    CHECK_NEAR(shape_area(arena, &belt) / area_by_proj(belt.vertices, 10), 1, 1e-4);
    CHECK_NEAR(geodesic_distance(shape_metrics(arena, &belt).centroid, (Position){0}), 0, 1000);
    CHECK(!survey_of(arena, &belt).is_clockwise);

    Shape cap = POLYGON(0, -1, 90, -1, 180, -1, -90, -1);
    CHECK_NEAR(shape_area(arena, &cap) / (GLOBE_AREA - area_by_proj(cap.vertices, 4)), 1, 1e-4);
    CHECK_NEAR(shape_metrics(arena, &cap).centroid.y, -90, 0.01);
    CHECK(survey_of(arena, &cap).is_clockwise);
}

TEST(figures_of_a_crossing_ring_are_its_repairs)
{
    /* Two triangles that meet at (2, 2): areas 4 and 16, centroids at x = 2/3 and 14/3. */
    Shape bow_tie = framed(POLYGON(0, 0, 6, 6, 6, -2, 0, 4));
    CHECK(survey_of(arena, &bow_tie).crosses_itself);
    CHECK_NEAR(shape_area(arena, &bow_tie), 20, 1e-6);
    CHECK_NEAR(shape_metrics(arena, &bow_tie).centroid.x, (4 * 2 + 16 * 14) / 60.0, 1e-6);

    Shape keyhole = framed(POLYGON(0, 0, 9, 0, 9, 9, 0, 9, 0, 0, 3, 3, 3, 6, 6, 6, 6, 3, 3, 3));
    CHECK_NEAR(shape_area(arena, &keyhole), 72, 1e-5);
    Shape twice = framed(POLYGON(0, 0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2));
    CHECK_NEAR(shape_area(arena, &twice), 2, 1e-9);
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* How much of the upright line at `x` a ring of up to 16 vertices encloses an odd number of times.
 */
static double length_inside(const Shape *ring, double x)
{
    double heights[16];
    size_t count = 0;
    for (int i = 0; i < ring->vertex_count; i++) {
        Position a = ring->vertices[i];
        Position b = ring->vertices[(i + 1) % ring->vertex_count];
        if ((a.x < x) != (b.x < x))
            heights[count++] = a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
    }
    qsort(heights, count, sizeof *heights, compare_numbers);
    double length = 0;
    for (size_t i = 1; i < count; i += 2)
        length += heights[i] - heights[i - 1];
    return length;
}

/* On a small grid nearly every edge overlaps or touches another. */
TEST(figures_of_tangles_match_a_sum_of_strips)
{
    for (int i = 0; i < 300; i++) {
        double pairs[2 * 13];
        for (int k = 0; k < 2 * 13; k++)
            pairs[k] = random_below(4);
        Shape tangle = framed(polygon_from_pairs(arena, pairs, 13));
        double area = 0;
        for (int k = 0; k < 300; k++)
            area += 0.01 * length_inside(&tangle, 0.01 * (k + 0.5));
        CHECK_NEAR(shape_area(arena, &tangle), area, 0.002);
    }
}

TEST(figures_of_a_ring_with_no_area)
{
    Shape lines[] = {POLYGON(15, 47, 15.001, 47, 15.002, 47),
                     POLYGON(15.001, 46.999, 15.001, 47, 15.001, 47.001, 15.001, 47.0005),
                     POLYGON(15, 46.999, 15.001, 47, 15.002, 47.001)};
    for (int i = 0; i < 3; i++) {
        CHECK(shape_area(arena, &lines[i]) == 0);
        CHECK(!survey_of(arena, &lines[i]).is_clockwise);
        Position centroid = shape_metrics(arena, &lines[i]).centroid;
        CHECK_NEAR(geodesic_distance(centroid, (Position){15.001, 47, 0}), 0, 0.01);
    }
    Shape there_and_back = POLYGON(178, 3, -180, 2, 180, 0, -180, 2);
    CHECK(shape_area(arena, &there_and_back) == 0);
    Shape pole = POLYGON(0, 90, 10, 90, 20, 90);
    CHECK(shape_metrics(arena, &pole).centroid.y == 90 && shape_area(arena, &pole) == 0);
}

TEST(figures_survey_refuses_a_scribble)
{
    Shape scribble = shape_blank(SHAPE_POLYGON);
    scribble.vertex_count = MAX_VERTICES;
    scribble.vertices = ARENA_NEW(arena, Position, MAX_VERTICES);
    for (int i = 0; i < MAX_VERTICES; i++)
        scribble.vertices[i] = (Position){random_between(0, 0.01), random_between(0, 0.01), NAN};
    RingSurvey survey;
    Fault fault;
    CHECK(!ring_survey(arena, &scribble, &survey, &fault) && fault.kind == FAULT_LIMIT);
}
