#include "check.h"
#include "offsets.h"
#include "places.h"

#include "core/geom/ring.h"
#include "core/motion/interpolate.h"
#include "core/motion/motion.h"
#include "core/motion/relative.h"

static Dynamic random_velocity(void)
{
    Dynamic dynamic = DYNAMIC_ABSENT;
    dynamic.speed = random_size(0.1, 300);
    dynamic.heading = random_below(4) == 0 ? 90 * random_below(4) : random_between(0, 360);
    dynamic.heading_elevation = random_below(2) ? random_between(-90, 90) : NAN;
    dynamic.orientation = random_between(0, 360);
    return dynamic;
}

static Place random_mover(Arena *arena, ShapeKind kind, double size)
{
    Place place = place_blank();
    place.shape = shape_blank(SHAPE_POINT);
    place.shape.center = random_place();
    if (kind != SHAPE_POINT)
        place.shape = random_shape(arena, kind, place.shape.center, size);
    place.dynamic = random_velocity();
    return place;
}

static ShapeKind random_flat_kind(void)
{
    return SHAPE_POINT + random_below(SHAPE_POLYGON);
}

static Position centroid_of(Arena *arena, const Place *place)
{
    return shape_metrics(arena, &place->shape).centroid;
}

static Place after(Arena *arena, Place place, double seconds, double drift)
{
    place_advance(arena, &place, centroid_of(arena, &place), seconds, drift);
    return place;
}

static double metres_apart(Position a, Position b)
{
    return geodesic_inverse(a, b).length;
}

/* Bearings mean little near a pole, so two are compared by where they lead. */
static void check_same_bearing(Position a, double from_a, Position b, double from_b)
{
    if (is_known(from_a) || is_known(from_b))
        CHECK_NEAR(metres_apart(geodesic_direct(a, from_a, 1000, NULL),
                                geodesic_direct(b, from_b, 1000, NULL)),
                   0, 0.002);
}

static void check_same_place(Arena *arena, const Place *a, const Place *b)
{
    Position first = centroid_of(arena, a);
    Position second = centroid_of(arena, b);
    CHECK_NEAR(metres_apart(first, second), 0, 0.001);
    for (int i = 0; i < a->shape.vertex_count; i++)
        CHECK_NEAR(metres_apart(a->shape.vertices[i], b->shape.vertices[i]), 0, 0.001);
    check_same_bearing(first, a->dynamic.heading, second, b->dynamic.heading);
    check_same_bearing(first, a->dynamic.orientation, second, b->dynamic.orientation);
    check_same_bearing(first, a->shape.orientation, second, b->shape.orientation);
    check_same_bearing(a->shape.center, a->shape.start_angle, b->shape.center,
                       b->shape.start_angle);
}

TEST(motion_follows_the_geodesic)
{
    for (int i = 0; i < 20000; i++) {
        Place place = random_mover(arena, SHAPE_POINT, 0);
        place.shape.center.z = 100;
        double seconds = random_size(0.001, 1e5) * (random_below(2) ? 1 : -1);
        double slope = fmax(fabs(place.dynamic.heading_elevation), 0) * RADIANS_PER_DEGREE;
        double distance = place.dynamic.speed * seconds;
        double heading = NAN;
        Position want = geodesic_direct(place.shape.center, place.dynamic.heading,
                                        distance * cos(slope), &heading);

        Place moved = after(arena, place, seconds, 0);
        CHECK_NEAR(metres_apart(moved.shape.center, want), 0, 1e-4);
        CHECK_NEAR(moved.shape.center.z,
                   100 + distance * copysign(sin(slope), place.dynamic.heading_elevation), 1e-6);
        check_same_bearing(moved.shape.center, moved.dynamic.heading, want, heading);
    }
}

TEST(motion_in_two_steps_equals_one_and_can_be_undone)
{
    for (int i = 0; i < 2000; i++) {
        Place place = random_mover(arena, random_flat_kind(), random_size(1, 3000));
        double first = random_size(0.1, 2e4) * (random_below(2) ? 1 : -1);
        double second = random_size(0.1, 2e4) * (random_below(2) ? 1 : -1);
        Place moved = after(arena, place, first, 0);
        Place twice = after(arena, moved, second, 0);
        Place once = after(arena, place, first + second, 0);
        Place back = after(arena, moved, -first, 0);
        check_same_place(arena, &twice, &once);
        check_same_place(arena, &back, &place);
        double area = shape_area(arena, &place.shape);
        CHECK_NEAR(shape_area(arena, &moved.shape), area, 1e-5 * area);
    }
}

TEST(motion_stops_and_never_reverses)
{
    Place braking = random_mover(arena, SHAPE_POINT, 0);
    braking.dynamic = (Dynamic){.fields = {20, 90, NAN, NAN, NAN, -2}};
    CHECK_NEAR(motion_distance(&braking.dynamic, 5), 75, 1e-9);
    CHECK_NEAR(motion_distance(&braking.dynamic, 60), 100, 1e-9);
    CHECK_NEAR(motion_distance(&braking.dynamic, -5), -125, 1e-9);

    /* Long at rest, it was at rest a moment before too. */
    Place stopped = after(arena, braking, 60, 0);
    CHECK(stopped.dynamic.speed == 0 && motion_distance(&stopped.dynamic, -1) == 0);

    braking.dynamic.acceleration = 2;
    CHECK_NEAR(motion_distance(&braking.dynamic, -60), -100, 1e-9);
    CHECK_NEAR(after(arena, braking, 5, 0).dynamic.speed, 30, 1e-9);
}

TEST(motion_gives_only_what_can_be_stored)
{
    for (int i = 0; i < 3000; i++) {
        Place place = random_mover(arena, random_flat_kind(), random_size(1e-3, 5e6));
        place.shape.center.z = shape_has_ring(&place.shape) ? NAN : -MAX_METRES;
        place.dynamic.speed = random_size(1e-9, MAX_SPEED);
        place.dynamic.acceleration = random_size(1e-280, MAX_SPEED) * (random_below(3) - 1);
        if (random_below(3) == 0)
            place.dynamic.heading = place.dynamic.heading_elevation = NAN;
        double seconds = random_size(1e-6, 9e12) * (random_below(2) ? 1 : -1);
        Place moved = after(arena, place, seconds, random_below(3) ? 0 : random_size(1e-9, 1e280));

        Fault fault;
        RingSurvey survey;
        CHECK(shape_check(&moved.shape, &fault) && dynamic_is_valid(&moved.dynamic));
        CHECK(!shape_has_ring(&moved.shape) || ring_survey(arena, &moved.shape, &survey, &fault));
    }
}

static Relative random_relative(Arena *arena)
{
    Relative relative = {.baseline = place_blank(),
                         .reference = random_mover(arena, random_flat_kind(), 20),
                         .offset = random_offset(arena)};
    if (random_below(2)) {
        relative.baseline.dynamic = relative.reference.dynamic;
        relative.reference.dynamic = DYNAMIC_ABSENT;
    }
    return relative;
}

TEST(motion_of_a_frame_carries_its_target)
{
    for (int i = 0; i < 1000; i++) {
        Relative relative = random_relative(arena);
        Place before = relative_resolve(arena, &relative, NULL);
        Place frame = relative.reference;
        frame.dynamic = relative_dynamic(&relative);
        double seconds = random_between(-600, 600);
        Place moved_frame = after(arena, frame, seconds, 0);

        CHECK(relative_advance(arena, &relative, seconds, 0));
        Place target = relative_resolve(arena, &relative, NULL);
        CHECK_NEAR(metres_apart(centroid_of(arena, &target), centroid_of(arena, &moved_frame)),
                   metres_apart(centroid_of(arena, &before), centroid_of(arena, &frame)), 0.01);
        relative.reference.dynamic = relative_dynamic(&relative);
        check_same_place(arena, &relative.reference, &moved_frame);
    }
}

TEST(motion_grows_a_relative_target_in_place)
{
    for (int i = 0; i < 1000; i++) {
        Relative relative = random_relative(arena);
        relative.baseline.dynamic = relative.reference.dynamic = DYNAMIC_ABSENT;
        relative.baseline.confidence = (Confidence){true, 99, PDF_NORMAL};
        Place before = relative_resolve(arena, &relative, NULL);
        Metrics was = shape_metrics(arena, &before.shape);

        CHECK(relative_advance(arena, &relative, -10, 3));
        Place target = relative_resolve(arena, &relative, NULL);
        Metrics now = shape_metrics(arena, &target.shape);
        /* A ring that follows its shape has a centroid of its own. */
        double shift = metres_apart(now.centroid, was.centroid);
        bool has_ring = shape_has_ring(&target.shape) || shape_has_ring(&before.shape);
        CHECK(has_ring || shift < 0.001);
        CHECK_NEAR(now.uncertainty, fmax(was.uncertainty, 0) + 30,
                   has_ring ? 2 * shift + 0.01 * now.uncertainty : 0.002);
        CHECK(fmax(place_confidence(&target, 95), 0) == fmax(place_confidence(&before, 95), 0));
    }
}

TEST(history_between_two_fixes_is_on_their_leg)
{
    for (int i = 0; i < 3000; i++) {
        Place from = random_mover(arena, SHAPE_CIRCLE, 100);
        from.shape.center.z = is_known(from.dynamic.heading_elevation) ? 50 : NAN;
        from.has_time = true;
        Place to = after(arena, from, 1000, 0);
        to.time = 1000 * MICROS_PER_SECOND;
        to.shape.radius += 1000;
        Metrics start = shape_metrics(arena, &from.shape);
        Metrics end = shape_metrics(arena, &to.shape);

        int seconds = random_below(1001);
        Place got =
            place_between((Fix){&from, &start}, (Fix){&to, &end}, seconds * MICROS_PER_SECOND);
        Place want = after(arena, from, seconds, 0);
        CHECK_NEAR(metres_apart(got.shape.center, want.shape.center), 0, 0.001);
        CHECK_NEAR(got.shape.radius, from.shape.radius + seconds, 1e-9);
        CHECK_NEAR(got.dynamic.speed, from.dynamic.speed, 1e-6);

        Position arrival = after(arena, got, 1000 - seconds, 0).shape.center;
        CHECK_NEAR(metres_apart(arrival, to.shape.center), 0, 0.001);
        CHECK(!(fabs(arrival.z - to.shape.center.z) > 0.001));
    }
}
