#include "check.h"
#include "places.h"

#include "core/geom/planar.h"
#include "core/track/approach.h"
#include "core/track/stops.h"
#include "core/track/visits.h"

enum {
    FIXES = 40,
    SAMPLES = 2000
};

#define START 1.7e9

/* Each fix is within `size` of `center`. Longitudes are as a geodesic gives them, up to 180. */
static Line random_track(Arena *arena, Position center, double size)
{
    Line track = {FIXES, ARENA_NEW(arena, Position, FIXES), ARENA_NEW(arena, double, FIXES)};
    for (int i = 0; i < FIXES; i++) {
        bool is_parked = i > 0 && random_below(8) == 0;
        track.points[i] = is_parked ? track.points[i - 1]
                                    : geodesic_direct(center, random_between(0, 360),
                                                      random_between(0, size), NULL);
        track.m[i] = (i > 0 ? track.m[i - 1] : START) + random_between(5, 60);
    }
    return track;
}

/* Straight from the definition. */
static Position sampled(const Line *track, double seconds)
{
    int i = 0;
    while (i + 2 < track->count && track->m[i + 1] < seconds)
        i++;
    Geodesic way = geodesic_inverse(track->points[i], track->points[i + 1]);
    double share = (seconds - track->m[i]) / (track->m[i + 1] - track->m[i]);
    return geodesic_direct(track->points[i], way.start_bearing, share * way.length, NULL);
}

TEST(visits_agree_with_dense_sampling)
{
    int samples_inside = 0;
    for (int i = 0; i < 40; i++) {
        Position center = random_place();
        double size = random_size(100, 1e5);
        Line track = random_track(arena, center, size);
        Line ring = random_track(arena, center, size);
        ring.count = 4 + random_below(FIXES - 4);
        ring.points[ring.count - 1] = ring.points[0];
        Geometry polygon = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
        PreparedRegion region;
        Fault fault;
        CHECK(region_prepare(arena, &polygon, &region, &fault));

        VisitArray visits = track_visits(arena, &track, &region);
        for (int k = 0; k < SAMPLES; k++) {
            double seconds = random_between(track.m[0], track.m[FIXES - 1]);
            bool is_visiting = false;
            for (int v = 0; v < visits.count; v++)
                is_visiting |=
                    visits.items[v].entered <= seconds && seconds <= visits.items[v].left;
            /* They may differ only within the tolerance of a piece from an edge. */
            Position at = sampled(&track, seconds);
            CHECK(is_visiting == line_passes_below(&ring, at) ||
                  region_side(&region, bounds_around(at, 0.3)) == REGION_BORDER);
            samples_inside += is_visiting;
        }
    }
    CHECK(samples_inside > 5 * SAMPLES);
}

TEST(closest_approach_is_reached_and_never_beaten)
{
    for (int i = 0; i < 30; i++) {
        Position center = random_place();
        double size = random_size(100, 1e5);
        Line a = random_track(arena, center, size), b = random_track(arena, center, size);
        Approach approach;
        CHECK(tracks_closest_approach(arena, &a, &b, &approach));
        CHECK_NEAR(
            geodesic_inverse(sampled(&a, approach.seconds), sampled(&b, approach.seconds)).length,
            approach.metres, 0.03);
        for (int k = 0; k < SAMPLES; k++) {
            double seconds =
                random_between(fmax(a.m[0], b.m[0]), fmin(a.m[FIXES - 1], b.m[FIXES - 1]));
            CHECK(geodesic_inverse(sampled(&a, seconds), sampled(&b, seconds)).length >
                  approach.metres - 0.05);
        }
    }
}

TEST(resampling_stays_on_the_track)
{
    for (int i = 0; i < 50; i++) {
        Line track = random_track(arena, random_place(), random_size(10, 1e6)), even;
        Fault fault;
        CHECK(track_resample(arena, &track, 7 * MICROS_PER_SECOND, &even, &fault));
        CHECK(even.m[0] - track.m[0] < 7 && track.m[FIXES - 1] - even.m[even.count - 1] < 7);
        for (int k = 0; k < even.count; k++) {
            CHECK(fmod(even.m[k], 7) == 0 &&
                  (k == 0 || fabs(even.points[k].x - even.points[k - 1].x) <= 180));
            CHECK_NEAR(geodesic_inverse(even.points[k], sampled(&track, even.m[k])).length, 0,
                       0.02);
        }
    }
}

/* It creeps up at 1 to 15 m a fix, waits for 200 fixes with 5 m of noise, and drives off. */
TEST(a_stop_is_found_whole_however_it_is_approached)
{
    for (int i = 0; i < 100; i++) {
        Position spot = random_place();
        double step = random_between(1, 15);
        Line track = {400, ARENA_NEW(arena, Position, 400), ARENA_NEW(arena, double, 400)};
        for (int k = 0; k < 400; k++) {
            double away = k < 100 ? (k - 100) * step : fmax(k - 299, 0) * 40;
            track.points[k] = away != 0 ? geodesic_direct(spot, 20, away, NULL)
                                        : geodesic_direct(spot, random_between(0, 360),
                                                          random_between(0, 5), NULL);
            track.m[k] = START + k;
        }
        StopArray stops = track_stops(arena, &track, 30, 120 * MICROS_PER_SECOND);
        if (!CHECK(stops.count == 1))
            continue;
        double started = measure_of_instant(stops.items[0].started) - START;
        CHECK(started <= 100 && (100 - started) * step <= 35);
        CHECK(measure_of_instant(stops.items[0].ended) == START + 299);
        CHECK(geodesic_distance(stops.items[0].center, spot) < 5);
        /* With a radius near the noise there are many stops, and each keeps to it. */
        stops = track_stops(arena, &track, 4.5, MICROS_PER_SECOND);
        for (const Stop *stop = stops.items; stop < stops.items + stops.count; stop++)
            for (int k = (int)(measure_of_instant(stop->started) - START);
                 START + k <= measure_of_instant(stop->ended); k++)
                CHECK(geodesic_distance(stop->center, track.points[k]) < 4.501);
    }
}
