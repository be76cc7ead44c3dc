#include "check.h"
#include "places.h"

#include "core/geom/equal_area.h"

static double apart(Position a, Position b)
{
    return geodesic_inverse(a, b).length;
}

TEST(geodesy_constants_agree_with_proj)
{
    CHECK_NEAR(apart((Position){0, -90, 0}, (Position){0, 90, 0}), HALF_MERIDIAN, 1e-6);
    double hemisphere = 2 * M_PI * geodesic_sweep((Position){0, 90, 0}, 0, 0, HALF_MERIDIAN / 2);
    CHECK_NEAR(2 * hemisphere / GLOBE_AREA, 1, 1e-8);
    for (int i = 0; i < 300; i++) {
        Position from = i % 2 ? random_place() : (Position){0, 0, NAN};
        Position to = geodesic_direct(from, 3 * i, LONGEST_REACH, NULL);
        CHECK_NEAR(apart(from, to), LONGEST_REACH, 1e-6);
    }
}

TEST(geodesy_sincos_is_exact_on_the_axes)
{
    for (int quarter = -8; quarter <= 8; quarter++) {
        SinCos angle = sincos_degrees(90 * quarter);
        CHECK(angle.sin == round(sin(quarter * M_PI / 2)));
        CHECK(angle.cos == round(cos(quarter * M_PI / 2)));
    }
    for (int i = 0; i < 1000; i++) {
        double degrees = random_between(-720, 720);
        CHECK_NEAR(sincos_degrees(degrees).sin, sin(degrees * RADIANS_PER_DEGREE), 1e-14);
        CHECK_NEAR(sincos_degrees(degrees).cos, cos(degrees * RADIANS_PER_DEGREE), 1e-14);
    }
}

TEST(geodesy_ecef_goes_there_and_back)
{
    for (int i = 0; i < 5000; i++) {
        Position position = random_place();
        position.z = random_below(2) ? random_size(1, 1e9) : -random_size(1, 6e6);
        Position back = position_from_ecef(ecef_from_position(position));
        CHECK_NEAR(apart(position, back), 0, 1e-6);
        CHECK_NEAR(back.z, position.z, 1e-6);
    }
    CHECK(fabs(position_from_ecef((Vector){0, 0, 0}).y) == 90);
    CHECK(fabs(position_from_ecef((Vector){1000, 0, 1}).y) <= 90);
}

TEST(geodesy_tangent_axes_follow_geodesics)
{
    for (int i = 0; i < 2000; i++) {
        Position origin = random_place();
        Tangent tangent = tangent_at(origin);
        double bearing = random_between(0, 360);
        Position target = geodesic_direct(origin, bearing, 100, NULL);
        Vector chord = vector_add(ecef_from_position(target), -1, tangent.origin);
        CHECK_NEAR(vector_dot(chord, tangent.east), 100 * sin(bearing * RADIANS_PER_DEGREE), 1e-6);
        CHECK_NEAR(vector_dot(chord, tangent.north), 100 * cos(bearing * RADIANS_PER_DEGREE), 1e-6);
        CHECK_NEAR(vector_dot(chord, tangent.up), -100 * 100 / (2 * AUTHALIC_RADIUS), 1e-5);
    }
}

TEST(geodesy_quick_distance_matches_the_inverse)
{
    for (int i = 0; i < 5000; i++) {
        Position from = random_place();
        double distance = random_size(1e-3, 3e4);
        Position to = geodesic_direct(from, random_between(0, 360), distance, NULL);
        CHECK_NEAR(geodesic_distance(from, to), distance, 1e-5);
    }
}

/* The series is at its worst at the longest reach for which it is chosen. */
TEST(geodesy_fan_is_good_up_to_its_seam)
{
    for (int i = 0; i < 600; i++) {
        Position center = random_place();
        double reach = 1e5;
        while (reach > 1e-6 && !azimuthal_around(center, reach).is_local)
            reach *= 0.98;
        CHECK(reach > 4000 || fabs(center.y) > 70);
        Azimuthal azimuthal = azimuthal_around(center, reach);
        for (int bearing = i % 15; bearing < 360; bearing += 15) {
            SinCos way = sincos_degrees(bearing);
            Position quick = azimuthal_position(&azimuthal, reach * way.sin, reach * way.cos);
            CHECK_NEAR(apart(quick, geodesic_direct(center, bearing, reach, NULL)), 0, 1e-4);
            CHECK(fabs(quick.x) <= 180);
        }
    }
}

TEST(geodesy_chart_goes_there_and_back)
{
    for (int i = 0; i < 3000; i++) {
        Position middle = random_place();
        EqualArea projection = equal_area_around(sphere_from_position(middle));
        Position place =
            geodesic_direct(middle, random_between(0, 360), random_size(1, 1.9e7), NULL);
        Position point = equal_area_project(&projection, sphere_from_position(place));
        CHECK_NEAR(apart(position_from_sphere(equal_area_unproject(&projection, point)), place), 0,
                   1e-5);
    }
}

TEST(geodesy_bounds_hold_the_disc)
{
    for (int i = 0; i < 20000; i++) {
        Position center = random_place();
        double radius = random_size(1e-3, 3e7);
        Bounds bounds = bounds_around(center, radius);
        Position rim = geodesic_direct(center, random_between(0, 360), radius, NULL);
        CHECK(rim.y >= bounds.south && rim.y <= bounds.north);
        double middle = (bounds.west + bounds.east) / 2;
        CHECK(fabs(longitude_difference(middle, rim.x)) <= bounds.east - middle);
    }
}
