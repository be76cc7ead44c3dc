#include "check.h"

#include "core/geom/ring.h"
#include "core/motion/floor_plan.h"
#include "core/motion/relative.h"
#include "core/shape/metrics.h"
#include "offsets.h"

enum {
    ROUNDS = 2000
};

static Relative relative_at(Position origin, Shape offset)
{
    Relative relative = {.baseline = place_blank(), .reference = place_blank(), .offset = offset};
    relative.reference.shape = shape_blank(SHAPE_POINT);
    relative.reference.shape.center = origin;
    return relative;
}

static Shape offset_point(double x, double y, double z)
{
    Shape point = shape_blank(SHAPE_POINT);
    point.in_frame = true;
    point.center = (Position){x, y, z};
    return point;
}

static Relative random_relative(Arena *arena)
{
    Relative relative = relative_at(random_origin(), random_offset(arena));
    relative.reference.dynamic.orientation = random_between(0, 360);
    if (random_below(2))
        relative.reference.dynamic.orientation_elevation = random_between(-60, 60);
    return relative;
}

static void check_same_position(Position got, Position want, double tolerance)
{
    CHECK_NEAR(geodesic_inverse(got, want).length, 0, tolerance);
    if (CHECK(is_known(got.z) == is_known(want.z)) && is_known(want.z))
        CHECK_NEAR(got.z, want.z, tolerance);
}

static void check_same_shape(const Shape *got, const Shape *want)
{
    if (!CHECK(got->kind == want->kind && got->vertex_count == want->vertex_count))
        return;
    if (!shape_has_ring(want))
        check_same_position(got->center, want->center, 0.001);
    for (int i = 0; i < want->vertex_count; i++)
        check_same_position(got->vertices[i], want->vertices[i], 0.001);
    for (int i = 0; i < MEASURE_COUNT; i++)
        if (is_known(want->measures[i]))
            CHECK_NEAR(remainder(got->measures[i] - want->measures[i], 360), 0, 1e-4);
}

TEST(relative_example_of_rfc_7035)
{
    Relative relative = relative_at((Position){150.883, -34.407, 0}, offset_point(500, 750, 0));
    Position got = relative_resolve(arena, &relative, NULL).shape.center;
    CHECK_NEAR(got.y, -34.40023884, 1e-8);
    CHECK_NEAR(got.x, 150.88843778, 1e-8);
    CHECK_NEAR(got.z, 0.064, 0.001);
}

/* Within a kilometre, a level frame agrees with PROJ's geodesics in place and in direction. */
TEST(relative_follows_geodesics)
{
    for (int round = 0; round < ROUNDS; round++) {
        Position origin = random_origin();
        origin.z = NAN;
        double angle = random_between(0, 360), distance = random_between(1, 1000);
        SinCos way = sincos_degrees(angle);
        Relative relative =
            relative_at(origin, offset_point(distance * way.sin, distance * way.cos, NAN));
        relative.offset.kind = SHAPE_ELLIPSE;
        relative.offset.semi_major = relative.offset.semi_minor = 1;
        relative.offset.orientation = angle;
        double turn = relative.baseline.dynamic.orientation = random_between(0, 360);
        relative.baseline.dynamic.heading = bearing_normalize(angle + turn);

        double bearing;
        Position want = geodesic_direct(origin, angle + turn, distance, &bearing);
        Place got = relative_resolve(arena, &relative, NULL);
        check_same_position(got.shape.center, want, 1e-4);
        CHECK_NEAR(remainder(got.shape.orientation - bearing, 360), 0, 1e-4);
        CHECK_NEAR(remainder(got.dynamic.heading - bearing, 360), 0, 1e-4);
    }
}

TEST(relative_tilt_raises_what_is_ahead)
{
    Relative relative = relative_at((Position){0, 0, 10}, offset_point(0, 20, 0));
    relative.reference.dynamic.orientation = 90;
    relative.reference.dynamic.orientation_elevation = 30;
    Position want = geodesic_direct((Position){0, 0, 20}, 90, 20 * sqrt(0.75), NULL);
    check_same_position(relative_resolve(arena, &relative, NULL).shape.center, want, 1e-4);
}

TEST(relative_resolve_undoes_between)
{
    for (int round = 0; round < ROUNDS; round++) {
        Relative stated = random_relative(arena);
        Place target = relative_resolve(arena, &stated, NULL);
        Place reference = stated.reference;
        reference.dynamic.orientation = random_between(0, 360);
        reference.shape.center = geodesic_direct(reference.shape.center, random_between(0, 360),
                                                 random_between(0, 20000), NULL);
        Relative written;
        if (!CHECK(relative_between(arena, &target, &reference, &written)))
            continue;
        Place got = relative_resolve(arena, &written, NULL);
        check_same_shape(&got.shape, &target.shape);

        const Shape *baseline = &written.baseline.shape;
        Metrics metrics = shape_metrics(arena, &got.shape);
        CHECK(geodesic_distance(baseline->center, reference.shape.center) <= baseline->radius);
        CHECK(geodesic_distance(baseline->center, metrics.centroid) +
                  fmax(metrics.uncertainty, 0) <=
              baseline->radius);
    }
}

TEST(relative_between_stops_at_the_horizon)
{
    Place reference = relative_at((Position){0, 0, NAN}, offset_point(0, 0, NAN)).reference;
    Place target = reference;
    Relative written;
    target.shape.center.x = 80;
    CHECK(relative_between(arena, &target, &reference, &written));
    CHECK_NEAR(written.offset.center.x, EQUATORIAL_RADIUS * tan(80 * RADIANS_PER_DEGREE), 1e-3);
    target.shape.center.x = 100;
    CHECK(!relative_between(arena, &target, &reference, &written));
}

static void enlarge(Position *position, double factor, double shift)
{
    position->x = position->x * factor + shift;
    position->y *= factor;
    position->z *= factor;
}

TEST(relative_resolves_any_stated_values)
{
    for (int round = 0; round < ROUNDS; round++) {
        Relative relative = random_relative(arena);
        double factor = pow(10, random_between(-12, 11.5));
        double shift = random_below(2) * pow(10, random_between(0, 14));
        enlarge(&relative.offset.center, factor, shift);
        for (int i = 0; i < relative.offset.vertex_count; i++)
            enlarge(&relative.offset.vertices[i], factor, shift);
        relative.reference.dynamic.orientation_elevation = 90 * (random_below(3) - 1);
        relative.reference.dynamic.heading = 0;
        if (random_below(2)) {
            relative.reference.shape.kind = SHAPE_SPHERE;
            relative.reference.shape.radius = pow(10, random_between(-9, 15));
        }
        Fault fault;
        RingSurvey survey;
        if (!shape_check(&relative.offset, &fault))
            continue;
        Place got = relative_resolve(arena, &relative, NULL);
        CHECK(got.shape.kind != SHAPE_NONE && !got.shape.in_frame);
        CHECK(shape_check(&got.shape, &fault) && dynamic_is_valid(&got.dynamic));
        CHECK(!shape_has_ring(&got.shape) || ring_survey(arena, &got.shape, &survey, &fault));
    }
}

static double resolved_percent(Arena *arena, ShapeKind offset_kind, Confidence beside,
                               Confidence own)
{
    Relative relative = relative_at((Position){10, 50, NAN}, offset_point(3, 4, NAN));
    relative.offset.kind = offset_kind;
    relative.offset.radius = offset_kind == SHAPE_CIRCLE ? 1 : NAN;
    relative.reference.shape.kind = SHAPE_CIRCLE;
    relative.reference.shape.radius = 2;
    relative.baseline.confidence = beside;
    relative.reference.confidence = own;
    Place place = relative_resolve(arena, &relative, NULL);
    CHECK(place.confidence.pdf == PDF_UNKNOWN);
    return place_confidence(&place, DEFAULT_CONFIDENCE);
}

TEST(relative_never_raises_confidence)
{
    Confidence low = {true, 68, PDF_NORMAL}, high = {true, 99, PDF_NORMAL};
    CHECK(resolved_percent(arena, SHAPE_CIRCLE, low, high) == 68);
    CHECK(resolved_percent(arena, SHAPE_CIRCLE, high, low) == 68);
    CHECK(resolved_percent(arena, SHAPE_CIRCLE, CONFIDENCE_ABSENT, high) == 95);
    CHECK(resolved_percent(arena, SHAPE_CIRCLE, high, CONFIDENCE_ABSENT) == 95);
    CHECK(isnan(resolved_percent(arena, SHAPE_CIRCLE, CONFIDENCE_UNKNOWN, high)));
    CHECK(resolved_percent(arena, SHAPE_POINT, low, high) == 99);
    CHECK(resolved_percent(arena, SHAPE_POINT, low, CONFIDENCE_ABSENT) == 68);
}

TEST(relative_map_goes_both_ways)
{
    for (int round = 0; round < ROUNDS; round++) {
        Relative relative = random_relative(arena);
        if (shape_has_ring(&relative.offset))
            continue;
        Map map = {.origin_count = random_below(4),
                   .origin = {random_between(-5000, 5000), random_between(-5000, 5000), 7},
                   .orientation = random_between(-360, 360),
                   .scale_count = random_below(4),
                   .scale = {random_between(0.1, 50), random_between(-50, -0.1), 3}};
        Position center = relative.offset.center;
        Geometry point = geometry_point(arena, (Position){center.x, center.y, NAN});
        Frame frame;
        CHECK(relative_frame(arena, &relative, NULL, &frame));
        CHECK(floor_plan_from_frame(&map, &point) &&
              floor_plan_to_globe(&map, &frame, center.z, &point));
        check_same_position(point.lines[0].points[0],
                            relative_resolve(arena, &relative, NULL).shape.center, 1e-6);
    }
}
