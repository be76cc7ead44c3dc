#include "check.h"

#include "core/geom/geodesy.h"
#include "core/index/histogram.h"
#include "core/index/packing.h"
#include "core/motion/motion.h"
#include "core/shape/outline.h"
#include "format/storage/order.h"

#include <stdlib.h>
#include <string.h>

static double random_size(double least, double most)
{
    return exp(random_between(log(least), log(most)));
}

/* A third are near a pole and a third near the antimeridian. */
static Position random_position(void)
{
    double sign = random_below(2) ? 1 : -1;
    Position position = {random_between(-180, 180), random_between(-90, 90), NAN};
    int where = random_below(3);
    if (where == 0)
        position.y = sign * (90 - random_size(1e-6, 5));
    else if (where == 1)
        position.x = sign * (180 - random_size(1e-7, 1));
    return position;
}

static Position random_step(Position from, double most)
{
    return geodesic_direct(from, random_between(0, 360), random_size(most * 1e-4, most), NULL);
}

static Shape random_shape(Arena *arena, Position center)
{
    Shape shape = shape_blank(SHAPE_POINT + random_below(5));
    double size = random_size(0.1, random_below(10) ? 1e4 : 3e6);
    if (shape.kind == SHAPE_POLYGON) {
        shape.vertex_count = 3;
        shape.vertices = ARENA_NEW(arena, Position, 3);
        for (int i = 0; i < 3; i++)
            shape.vertices[i] =
                geodesic_direct(center, -120 * i, size * random_between(0.1, 1), NULL);
        return shape;
    }
    shape.center = center;
    if (shape.kind == SHAPE_CIRCLE) {
        shape.radius = size;
    } else if (shape.kind == SHAPE_ELLIPSE) {
        shape.semi_major = size;
        shape.semi_minor = size * random_between(0.01, 1);
        shape.orientation = random_between(0, 360);
    } else if (shape.kind == SHAPE_ARCBAND) {
        shape.outer_radius = size;
        shape.inner_radius = size * random_between(0, 0.99);
        shape.start_angle = random_between(0, 360);
        shape.opening_angle = random_size(1, 360);
    }
    return shape;
}

static Place random_place(Arena *arena, Position center)
{
    Place place = place_blank();
    place.shape = random_shape(arena, center);
    place.has_time = true;
    place.time = (Instant)random_between(0, 1e9);
    if (random_below(5))
        place.dynamic.speed = random_size(0.1, 1000);
    if (random_below(4))
        place.dynamic.heading = random_between(0, 360);
    if (is_known(place.dynamic.heading) && !random_below(4))
        place.dynamic.heading_elevation = random_between(-90, 90);
    if (!random_below(5))
        place.dynamic.acceleration = random_between(-1, 1) * random_size(0.001, 5);
    return place;
}

/* As it comes back from a leaf page. */
static IndexKey stored_key_of(Arena *arena, const Place *place)
{
    Metrics metrics = shape_metrics(arena, &place->shape);
    IndexKey key = key_of_place(arena, place, &metrics, 0);
    KeyBytes bytes;
    CHECK(key_is_readable(&bytes, key_write_leaf(&bytes, &key)));
    return key_read(&bytes);
}

static bool may_match(const Search *search, const IndexKey *key)
{
    KeyBytes bytes;
    key_write(&bytes, key);
    return search_may_match(search, &bytes);
}

static Place moving_point(Position at, double speed, double heading)
{
    Place place = place_blank();
    place.shape = shape_blank(SHAPE_POINT);
    place.shape.center = at;
    place.has_time = true;
    place.time = 0;
    place.dynamic.speed = speed;
    place.dynamic.heading = heading;
    return place;
}

static bool holds(Extent outer, Extent inner)
{
    return outer.low <= inner.low && inner.high <= outer.high;
}

TEST(index_leaf_keeps_time_and_footprint_and_holds_the_rest)
{
    for (int i = 0; i < 2000; i++) {
        Place place = random_place(arena, random_position());
        Metrics metrics = shape_metrics(arena, &place.shape);
        IndexKey exact = key_of_place(arena, &place, &metrics, 0);
        IndexKey read = stored_key_of(arena, &place);
        CHECK(read.time.first == place.time && read.time.last == place.time);
        CHECK(holds(read.footprint.latitude, exact.footprint.latitude) &&
              holds(exact.footprint.latitude, read.footprint.latitude));
        CHECK(holds(read.centroid.longitude, exact.centroid.longitude));
        CHECK(holds(read.centroid.latitude, exact.centroid.latitude));
        CHECK(holds(read.east, exact.east) && holds(read.north, exact.north));
        CHECK(read.reach >= exact.reach && read.reach <= exact.reach * 1.02);

        KeyBox around = key_box_around(&metrics);
        CHECK(holds(around.longitude, read.footprint.longitude));
        CHECK(holds(around.latitude, read.footprint.latitude));
    }
}

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
/* Indexes on disk hold these bytes, so every version must read them alike. */
TEST(index_leaf_bytes_are_frozen)
{
    static const uint8_t frozen[] = {2, 0x40, 0x42, 0x0f, 0, 0, 0,    0,    0, /* one second */
                                     0, 0,    0x70, 0x41, 0, 0, 0x70, 0x41,    /* 15 to 15 */
                                     0, 0,    0x3c, 0x42, 0, 0, 0x3c, 0x42,    /* 47 to 47 */
                                     0, 0,    0x70, 0x41, 0, 0, 0x3c, 0x42,    /* 15, 47 */
                                     0, 0,    0x20, 0x41, 0, 0}; /* 10 m/s north, no reach */
    Place place = moving_point((Position){15, 47, NAN}, 10, 0);
    place.time = MICROS_PER_SECOND;
    Metrics metrics = shape_metrics(arena, &place.shape);
    IndexKey key = key_of_place(arena, &place, &metrics, 0);
    KeyBytes bytes;
    CHECK(key_write_leaf(&bytes, &key) == sizeof frozen);
    CHECK(memcmp(&bytes, frozen, sizeof frozen) == 0);
    CHECK(!key_is_readable(&bytes, sizeof frozen - 1));
    bytes.layout = LAYOUT_UNHEADED + 1;
    CHECK(!key_is_readable(&bytes, sizeof frozen));
}
#endif

TEST(index_key_with_no_position_or_time_matches_nothing)
{
    Place blank = place_blank();
    IndexKey key = stored_key_of(arena, &blank);
    KeyBox world = {{-180, 180}, {-90, 90}};
    Search near = search_near((Position){0, 0, NAN}, INFINITY);
    CHECK(!key_box_overlaps(&key.footprint, &world));
    CHECK(!period_overlaps(key.time, (Period){INSTANT_MIN - 1, INSTANT_MAX + 1}));
    CHECK(!may_match(&near, &key));

    Place timeless = moving_point((Position){0, 0, NAN}, 1, 0);
    timeless.has_time = false;
    key = stored_key_of(arena, &timeless);
    Search predicted = search_predicted(world, 0, INT64_MAX, MOVER_NONE);
    CHECK(may_match(&near, &key) && !may_match(&predicted, &key));
}

TEST(index_distance_is_a_close_lower_bound)
{
    for (int i = 0; i < 20000; i++) {
        Position from = random_position();
        Position to = random_below(10) ? random_step(from, random_below(2) ? 2e7 : 1e4)
                                       : random_step(antipode(from), 1e5);
        double metres = geodesic_inverse(from, to).length;
        DistanceOrigin origin = distance_origin_at(from);
        Search near = search_near(from, metres);
        Place place = moving_point(to, 0, 0), other = moving_point(random_step(to, 2e7), 0, 0);
        IndexKey leaf = stored_key_of(arena, &place), page = stored_key_of(arena, &other);
        key_include(&page, &leaf);
        double bound = distance_at_least(&origin, &leaf.centroid);
        CHECK(bound <= metres && may_match(&near, &leaf));
        CHECK(distance_at_least(&origin, &page.centroid) <= metres && may_match(&near, &page));
        if (metres < 5e6 && fabs(from.y) < 80)
            CHECK_NEAR(bound, metres, 6 + fmin(0.013 * metres, 400 + 1e-3 * metres));
    }
}

typedef struct Arrival {
    const IndexKey *leaf, *page;
    Instant time;
    int64_t max_age;
    MoverKind mover;
} Arrival;

static void check_arrival(Position *vertex, void *context)
{
    const Arrival *arrival = context;
    Search search = search_predicted(key_box_of_point(*vertex), arrival->time, arrival->max_age,
                                     arrival->mover);
    CHECK(may_match(&search, arrival->leaf) && may_match(&search, arrival->page));
}

TEST(index_finds_every_vertex_of_a_moved_shape)
{
    for (int i = 0; i < 4000; i++) {
        Position start = random_position();
        Place place = random_place(arena, start);
        Place neighbour = random_place(arena, random_step(start, 1e4));
        IndexKey leaf = stored_key_of(arena, &place), page = stored_key_of(arena, &neighbour);
        key_include(&page, &leaf);

        int64_t micros = (int64_t)(random_between(-1, 1) * random_size(1e5, 1e11));
        Position centroid = shape_metrics(arena, &place.shape).centroid;
        Arrival arrival = {&leaf, &page, place.time + micros, llabs(micros),
                           (MoverKind)random_below(MOVER_COUNT)};
        place_predict(arena, &place, centroid, arrival.time, &movers[arrival.mover]);
        Geometry outline = shape_outline(arena, &place.shape, DEFAULT_SEGMENTS).geometry;
        geometry_each_point(&outline, check_arrival, &arrival);
    }
}

TEST(index_prunes_by_heading_and_age)
{
    for (int i = 0; i < 500; i++) {
        Position start = {random_between(-180, 180), random_between(-70, 70), NAN};
        double heading = random_between(0, 360);
        Place place = moving_point(start, 30, heading);
        IndexKey key = stored_key_of(arena, &place);
        Position end = geodesic_direct(start, heading, 3000, NULL);
        Position beside = geodesic_direct(end, random_between(0, 360), 150, NULL);
        Instant time = 100 * MICROS_PER_SECOND;

        Search hit = search_predicted(key_box_of_point(end), time, time, MOVER_NONE);
        Search stale = search_predicted(key_box_of_point(end), time, time - 1, MOVER_NONE);
        Search miss = search_predicted(key_box_of_point(beside), time, time, MOVER_NONE);
        CHECK(may_match(&hit, &key));
        CHECK(!may_match(&stale, &key) && !may_match(&miss, &key));
    }
}

typedef struct Stop {
    uint64_t order;
    int x, y;
} Stop;

static int compare_stops(const void *a, const void *b)
{
    uint64_t first = ((const Stop *)a)->order, second = ((const Stop *)b)->order;
    return (first > second) - (first < second);
}

TEST(index_order_never_jumps_within_a_short_history)
{
    enum {
        SIDE = 32
    };
    Stop stops[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE;
        Place place =
            moving_point((Position){(x + 0.5) * 45 / SIDE, (y + 0.5) * 45 / SIDE, NAN}, 1, 0);
        place.time = random_below(1000) * MICROS_PER_SECOND;
        IndexKey key = stored_key_of(arena, &place);
        stops[i] = (Stop){packing_order(&key), x, y};
    }
    qsort(stops, (size_t)SIDE * SIDE, sizeof *stops, compare_stops);
    for (int i = 1; i < SIDE * SIDE; i++)
        CHECK(abs(stops[i].x - stops[i - 1].x) + abs(stops[i].y - stops[i - 1].y) == 1);
}

TEST(index_split_parts_classes_and_then_halves)
{
    enum {
        COUNT = 100
    };
    IndexKey keys[COUNT];
    int order[COUNT];
    for (int i = 0; i < COUNT; i++) {
        Place place = moving_point((Position){15, 47 - i * 1e-4, NAN}, i == 7 ? 250 : 10, 0);
        place.time = (i % 2) * 3600 * MICROS_PER_SECOND;
        keys[i] = stored_key_of(arena, &place);
    }
    CHECK(packing_split(arena, keys, COUNT, 0, order) == COUNT - 1 && order[COUNT - 1] == 7);

    keys[7] = keys[5];
    CHECK(packing_split(arena, keys, COUNT, 0, order) == COUNT / 2);
    for (int i = 0; i < COUNT / 2; i++)
        CHECK(order[i] >= COUNT / 2);
    CHECK(packing_split(arena, keys, COUNT, 2, order) == COUNT / 2);
    for (int i = 0; i < COUNT / 2; i++)
        CHECK(order[i] % 2 == 0);
}

TEST(index_density_follows_a_town_a_depot_and_the_country)
{
    enum {
        COUNT = 9000
    };
    HistogramCell *rows = ARENA_NEW(arena, HistogramCell, COUNT);
    for (int i = 0; i < COUNT; i++) {
        double side = (double[]){10, 0.1, 0}[i % 3];
        Position at = {side * random_between(0, 1), side * random_between(0, 1), NAN};
        rows[i] = (HistogramCell){key_box_of_point(at), 1.0F / COUNT};
        rows[i].box.longitude.high = rows[i].box.longitude.low;
        rows[i].box.latitude.high = rows[i].box.latitude.low;
    }
    Histogram histogram = histogram_build(arena, rows, COUNT, 25);
    CHECK_NEAR(histogram_in_box(&histogram, &(KeyBox){{-1, 11}, {-1, 11}}), 1, 1e-3);
    CHECK_NEAR(histogram_in_box(&histogram, &(KeyBox){{4, 6}, {4, 6}}), 0.04 / 3, 0.004);
    CHECK_NEAR(histogram_in_box(&histogram, &(KeyBox){{0.04F, 0.06F}, {0.04F, 0.06F}}), 0.04 / 3,
               0.004);
    CHECK_NEAR(histogram_near(&histogram, (Position){0, 0, NAN}, 1), 1.0 / 3, 0.01);
    CHECK(histogram_in_box(&histogram, &(KeyBox){{20, 30}, {0, 10}}) == 0);
}

TEST(index_period_counts_ties_and_interpolates)
{
    const Instant quantiles[] = {0, 1000, 1000, 1000, 3000};
    CHECK_NEAR(histogram_in_period(quantiles, 5, (Period){1000, 1000}), 0.5, 1e-3);
    CHECK_NEAR(histogram_in_period(quantiles, 5, (Period){2000, 9000}), 0.125, 1e-3);
    CHECK_NEAR(histogram_in_period(quantiles, 5, (Period){-5, 5000}), 1, 0);
    CHECK_NEAR(histogram_in_period(quantiles, 5, (Period){3001, 5000}), 0, 0);
}
