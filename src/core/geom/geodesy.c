#include "core/geom/geodesy.h"

#include <geodesic.h>

#define POLAR_RADIUS (EQUATORIAL_RADIUS * (1 - FLATTENING))
#define SECOND_ECCENTRICITY_SQUARED (ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED))

static const struct geod_geodesic *wgs84(void)
{
    static struct geod_geodesic ellipsoid;
    if (ellipsoid.a == 0)
        geod_init(&ellipsoid, EQUATORIAL_RADIUS, FLATTENING);
    return &ellipsoid;
}

SinCos sincos_degrees(double degrees)
{
    long long quarters = llrint(degrees / 90);
    double rest = (degrees - 90 * (double)quarters) * RADIANS_PER_DEGREE;
    double sine = sin(rest);
    double cosine = cos(rest);
    SinCos angle = quarters & 1 ? (SinCos){cosine, 0 - sine} : (SinCos){sine, cosine};
    return quarters & 2 ? (SinCos){0 - angle.sin, 0 - angle.cos} : angle;
}

/* The radius of curvature across the meridian. */
static double normal_radius(SinCos latitude)
{
    return EQUATORIAL_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * latitude.sin * latitude.sin);
}

Position geodesic_direct(Position from, double bearing, double distance, double *end_bearing)
{
    Position to = from;
    if (distance != 0)
        geod_direct(wgs84(), from.y, from.x, bearing, distance, &to.y, &to.x,
                    end_bearing != NULL ? &bearing : NULL);
    if (end_bearing != NULL)
        *end_bearing = bearing_normalize(bearing);
    return to;
}

Geodesic geodesic_inverse(Position from, Position to)
{
    Geodesic way;
    geod_inverse(wgs84(), from.y, from.x, to.y, to.x, &way.length, &way.start_bearing,
                 &way.end_bearing);
    return (Geodesic){way.length, bearing_normalize(way.start_bearing),
                      bearing_normalize(way.end_bearing)};
}

/* Gauss's mid-latitude formula. */
double geodesic_distance(Position from, Position to)
{
    double rise = (to.y - from.y) * RADIANS_PER_DEGREE;
    double turn = longitude_difference(from.x, to.x) * RADIANS_PER_DEGREE;
    if (fabs(rise) > 1e-3 || fabs(turn) > 1e-3)
        return geodesic_inverse(from, to).length;
    SinCos middle = sincos_degrees((from.y + to.y) / 2);
    double across = normal_radius(middle);
    double scale = across * (1 / EQUATORIAL_RADIUS);
    double north = rise * across * scale * scale * (1 - ECCENTRICITY_SQUARED);
    double east = turn * across * middle.cos;
    double convergence = turn * turn * middle.sin * middle.sin;
    north *= 1 - turn * turn * (1.0 / 12) - convergence * (1.0 / 24);
    east *= 1 + rise * rise * (1.0 / 24) - convergence * (1.0 / 24);
    return sqrt(east * east + north * north);
}

double geodesic_sweep(Position from, double bearing, double near, double far)
{
    /* Five-point Gauss-Legendre quadrature of the reduced length. */
    static const double nodes[] = {-0.906179845938664, -0.538469310105683, 0, 0.538469310105683,
                                   0.906179845938664};
    static const double weights[] = {0.236926885056189, 0.478628670499366, 0.568888888888889,
                                     0.478628670499366, 0.236926885056189};
    struct geod_geodesicline line;
    geod_lineinit(&line, wgs84(), from.y, from.x, bearing, GEOD_DISTANCE_IN | GEOD_REDUCEDLENGTH);
    double half = (far - near) / 2;
    double sum = 0;
    for (int i = 0; i < 5; i++) {
        double reduced_length;
        geod_genposition(&line, GEOD_NOFLAGS, near + half * (1 + nodes[i]), NULL, NULL, NULL, NULL,
                         &reduced_length, NULL, NULL, NULL);
        sum += weights[i] * reduced_length;
    }
    return sum * half;
}

/* Legendre's series for the direct problem, to the third order. */
Azimuthal azimuthal_around(Position center, double reach)
{
    SinCos latitude = sincos_degrees(center.y);
    double k = 1 / normal_radius(latitude);
    /* What the series leaves out is under reach * spread^3, the spread being in longitude. */
    double spread = latitude.cos > 0 ? reach * k / latitude.cos : INFINITY;
    if (!(spread < 0.01 && reach * spread * spread * spread < 1e-4))
        return (Azimuthal){.center = center};

    double t = latitude.sin / latitude.cos;
    double t2 = t * t;
    double eta2 = SECOND_ECCENTRICITY_SQUARED * latitude.cos * latitude.cos;
    double x = k / (latitude.cos * RADIANS_PER_DEGREE);
    double y = k * (1 + eta2) * (1 / RADIANS_PER_DEGREE);
    double sixth = k * k * (1.0 / 6);
    return (Azimuthal){center,
                       true,
                       {x, x * k * t, x * 2 * sixth * (1 + 3 * t2 + eta2), -x * 2 * sixth * t2},
                       {y, -1.5 * y * k * eta2 * t, -y * 3 * sixth * eta2 * (1 - t2),
                        -0.5 * y * k * t, -y * sixth * (1 + 3 * t2 + eta2 - 9 * eta2 * t2)}};
}

Position azimuthal_exact(const Azimuthal *azimuthal, double east, double north)
{
    return geodesic_direct(azimuthal->center, atan2(east, north) / RADIANS_PER_DEGREE,
                           sqrt(east * east + north * north), NULL);
}

double azimuthal_stretch(double reach)
{
    double angle = reach / POLAR_RADIUS;
    if (angle >= 3)
        return INFINITY;
    return angle > 0 ? angle / sin(angle) : 1;
}

static inline Vector ecef_at(SinCos longitude, SinCos latitude, double altitude)
{
    double radius = normal_radius(latitude);
    double height = or_zero(altitude);
    double from_axis = (radius + height) * latitude.cos;
    return (Vector){from_axis * longitude.cos, from_axis * longitude.sin,
                    (radius * (1 - ECCENTRICITY_SQUARED) + height) * latitude.sin};
}

Vector ecef_from_position(Position position)
{
    return ecef_at(sincos_degrees(position.x), sincos_degrees(position.y), position.z);
}

Vicinity vicinity_of(Position center)
{
    return (Vicinity){center, sincos_degrees(center.x), sincos_degrees(center.y)};
}

static bool is_in_vicinity(const Vicinity *vicinity, Position position)
{
    return fabs(position.x - vicinity->center.x) < 0.5 &&
           fabs(position.y - vicinity->center.y) < 0.5;
}

/* Within half a degree, what the series leave out is under 10 nm on the ground. */
static inline SinCos turned_slightly(SinCos angle, double degrees)
{
    double x = degrees * RADIANS_PER_DEGREE, x2 = x * x;
    double sine = x * (1 - x2 * (1.0 / 6 - x2 * (1.0 / 120)));
    double cosine = 1 - x2 * (0.5 - x2 * (1.0 / 24));
    return (SinCos){angle.sin * cosine + angle.cos * sine, angle.cos * cosine - angle.sin * sine};
}

Vector ground_vector(const Vicinity *vicinity, Position position)
{
    if (!is_in_vicinity(vicinity, position))
        return ecef_from_position((Position){position.x, position.y, 0});
    return ecef_at(turned_slightly(vicinity->longitude, position.x - vicinity->center.x),
                   turned_slightly(vicinity->latitude, position.y - vicinity->center.y), 0);
}

Vector ground_vector_along(Vicinity *vicinity, Position position)
{
    if (!is_in_vicinity(vicinity, position))
        *vicinity = vicinity_of(position);
    return ground_vector(vicinity, position);
}

SinCos angle_of(double rise, double run)
{
    double length = sqrt(rise * rise + run * run);
    return length > 0 ? (SinCos){rise / length, run / length} : (SinCos){1, 0};
}

/* Bowring's iteration. Near the surface its second step changes nothing. */
static SinCos latitude_of(double from_axis, double z)
{
    SinCos reduced = angle_of(z, from_axis * (1 - FLATTENING));
    for (int step = 0;; step++) {
        double sin3 = reduced.sin * reduced.sin * reduced.sin;
        double cos3 = reduced.cos * reduced.cos * reduced.cos;
        double rise = z + SECOND_ECCENTRICITY_SQUARED * POLAR_RADIUS * sin3;
        double run = fmax(0, from_axis - ECCENTRICITY_SQUARED * EQUATORIAL_RADIUS * cos3);
        SinCos next = angle_of(rise * (1 - FLATTENING), run);
        if (fabs(next.sin - reduced.sin) + fabs(next.cos - reduced.cos) < 1e-10 || step == 50)
            return angle_of(rise, run);
        reduced = next;
    }
}

Position position_from_ecef(Vector ecef)
{
    double from_axis = sqrt(ecef.x * ecef.x + ecef.y * ecef.y);
    SinCos latitude = latitude_of(from_axis, ecef.z);
    return (Position){atan2(ecef.y, ecef.x) / RADIANS_PER_DEGREE,
                      atan2(latitude.sin, latitude.cos) / RADIANS_PER_DEGREE,
                      from_axis * latitude.cos + ecef.z * latitude.sin -
                          EQUATORIAL_RADIUS * EQUATORIAL_RADIUS / normal_radius(latitude)};
}

Tangent tangent_at(Position origin)
{
    SinCos lon = sincos_degrees(origin.x);
    SinCos lat = sincos_degrees(origin.y);
    return (Tangent){.origin = ecef_at(lon, lat, origin.z),
                     .east = {-lon.sin, lon.cos, 0},
                     .north = {-lat.sin * lon.cos, -lat.sin * lon.sin, lat.cos},
                     .up = {lat.cos * lon.cos, lat.cos * lon.sin, lat.sin}};
}

Bounds bounds_around(Position center, double radius)
{
    /* No way is longer on the sphere of the least radius of curvature than on the ellipsoid. */
    double reach = or_zero(radius) + 0.001;
    double arc = reach / (EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED));
    double height = arc / RADIANS_PER_DEGREE;
    if (height >= 90)
        return (Bounds){-180, -90, 180, 90};
    if (fabs(center.y) + height >= 90)
        return (Bounds){-180, fmax(center.y - height, -90), 180, fmin(center.y + height, 90)};
    double sine = fmin(1, sin(arc) / cos(center.y * RADIANS_PER_DEGREE));
    double width = asin(sine) / RADIANS_PER_DEGREE;
    return (Bounds){center.x - width, center.y - height, center.x + width, center.y + height};
}
