#include "core/geom/equal_area.h"

#define N (FLATTENING / (2 - FLATTENING))

/* Series in the third flattening for the authalic latitude and back, good to a micrometre. */
static const double to_authalic[] = {
    N * (-4.0 / 3 + N * (-4.0 / 45 + N * (88.0 / 315 + N * 538.0 / 4725))),
    (N * N) * (34.0 / 45 + N * (8.0 / 105 - N * 2482.0 / 14175)),
    (N * N * N) * (-1532.0 / 2835 - N * 898.0 / 14175), (N * N * N * N) * 6007.0 / 14175};
static const double from_authalic[] = {
    N * (4.0 / 3 + N * (4.0 / 45 + N * (-16.0 / 35 - N * 2582.0 / 14175))),
    (N * N) * (46.0 / 45 + N * (152.0 / 945 - N * 11966.0 / 14175)),
    (N * N * N) * (3044.0 / 2835 + N * 3802.0 / 14175), (N * N * N * N) * 6059.0 / 4725};

/* The latitude plus the sum of terms[k] * sin(2 (k + 1) latitude), by Clenshaw's recurrence. */
static SinCos convert_latitude(SinCos latitude, const double *terms)
{
    double twice_cos2 = 2 * (latitude.cos - latitude.sin) * (latitude.cos + latitude.sin);
    double third = terms[2] + twice_cos2 * terms[3];
    double second = terms[1] + twice_cos2 * third - terms[3];
    double shift = (terms[0] + twice_cos2 * second - third) * 2 * latitude.sin * latitude.cos;
    double squared = shift * shift;
    double sine = shift * (1 - squared * (1.0 / 6));
    double cosine = 1 - squared * (0.5 - squared * (1.0 / 24));
    return (SinCos){latitude.sin * cosine + latitude.cos * sine,
                    latitude.cos * cosine - latitude.sin * sine};
}

Vector sphere_from_position(Position position)
{
    SinCos longitude = sincos_degrees(position.x);
    SinCos latitude = convert_latitude(sincos_degrees(position.y), to_authalic);
    return (Vector){latitude.cos * longitude.cos, latitude.cos * longitude.sin, latitude.sin};
}

Position position_from_sphere(Vector direction)
{
    SinCos authalic =
        angle_of(direction.z, sqrt(direction.x * direction.x + direction.y * direction.y));
    SinCos latitude = convert_latitude(authalic, from_authalic);
    return (Position){atan2(direction.y, direction.x) / RADIANS_PER_DEGREE,
                      atan2(latitude.sin, latitude.cos) / RADIANS_PER_DEGREE, NAN};
}

EqualArea equal_area_around(Vector direction)
{
    SinCos lon = angle_of(direction.y, direction.x);
    SinCos lat = angle_of(direction.z, direction.x * lon.cos + direction.y * lon.sin);
    return (EqualArea){.east = {-lon.sin, lon.cos, 0},
                       .north = {-lat.sin * lon.cos, -lat.sin * lon.sin, lat.cos},
                       .up = {lat.cos * lon.cos, lat.cos * lon.sin, lat.sin}};
}

Position equal_area_project(const EqualArea *projection, Vector unit)
{
    /* The chord to the far side is zero only for the one place that has no point of its own. */
    Vector chord = vector_add(unit, 1, projection->up);
    double length = sqrt(vector_dot(chord, chord));
    if (length < 1e-9)
        return (Position){2 * AUTHALIC_RADIUS, 0, NAN};
    double scale = 2 * AUTHALIC_RADIUS / length;
    return (Position){scale * vector_dot(unit, projection->east),
                      scale * vector_dot(unit, projection->north), NAN};
}

Vector equal_area_unproject(const EqualArea *projection, Position point)
{
    double x = point.x / AUTHALIC_RADIUS;
    double y = point.y / AUTHALIC_RADIUS;
    double squared = fmin(4, x * x + y * y);
    double scale = sqrt(1 - squared / 4);
    Vector unit = vector_add((Vector){0}, 1 - squared / 2, projection->up);
    return vector_add(vector_add(unit, scale * x, projection->east), scale * y, projection->north);
}
