/* The WGS 84 ellipsoid. At a pole, north is along the meridian of the position's own longitude. */
#ifndef PIDFLO_CORE_GEOM_GEODESY_H
#define PIDFLO_CORE_GEOM_GEODESY_H

#include "core/base/model.h"

#define EQUATORIAL_RADIUS 6378137.0
#define FLATTENING (1 / 298.257223563)
#define ECCENTRICITY_SQUARED (FLATTENING * (2 - FLATTENING))
/* Of the sphere that has the same area. */
#define AUTHALIC_RADIUS 6371007.180918474
#define GLOBE_AREA (4 * M_PI * AUTHALIC_RADIUS * AUTHALIC_RADIUS)
/* From pole to pole: no two places are further apart. */
#define HALF_MERIDIAN 20003931.4586255
/* Up to this length every geodesic is the shortest way, and no two from one place meet again. */
#define LONGEST_REACH 19970000.0

typedef struct SinCos {
    double sin, cos;
} SinCos;

/* Exact at every multiple of 90. */
SinCos sincos_degrees(double degrees);

/* East and north in a plane. */
static inline Position offset_toward(double bearing, double distance)
{
    SinCos direction = sincos_degrees(bearing);
    return (Position){distance * direction.sin, distance * direction.cos, 0};
}

/* Of atan2(rise, run); a right angle when both are 0. */
SinCos angle_of(double rise, double run);

/* From the first longitude to the second, the short way: in [-180, 180]. */
static inline double longitude_difference(double from, double to)
{
    double difference = to - from;
    return fabs(difference) <= 180 ? difference : difference - copysign(360, difference);
}

static inline Position antipode(Position position)
{
    return (Position){position.x - copysign(180, position.x), -position.y, position.z};
}

/* Bearings are in [0, 360) and point forwards. */
typedef struct Geodesic {
    double length;
    double start_bearing, end_bearing;
} Geodesic;

/* Keeps the altitude. The distance may be negative, and `end_bearing` NULL. */
Position geodesic_direct(Position from, double bearing, double distance, double *end_bearing);
Geodesic geodesic_inverse(Position from, Position to);

/* The inverse's length to 0.01 mm, several times sooner when it is short. */
double geodesic_distance(Position from, Position to);

/* The area that the geodesic sweeps between two distances as its bearing turns, per radian. */
double geodesic_sweep(Position from, double bearing, double near, double far);

/*
 * Many direct problems from one centre. The offset (east, north) stands for the geodesic of that
 * length and direction, which is how every curved outline is defined.
 */
typedef struct Azimuthal {
    Position center;
    bool is_local; /* a series is good to 0.1 mm, and the fan spans under two degrees */
    double longitude[4], latitude[5];
} Azimuthal;

/* For offsets no longer than `reach`. */
Azimuthal azimuthal_around(Position center, double reach);
Position azimuthal_exact(const Azimuthal *azimuthal, double east, double north);

/*
 * How much longer a path within `reach` of a place can be in the projection than on the globe. The
 * projection's scale is 1 along a radius and angle / sin(angle) across it. The polar radius gives
 * the largest angle. Near the antipode, at pi, there is no bound.
 */
double azimuthal_stretch(double reach);

/* For a projection that `is_local`. The longitude is not wrapped, so it can pass 180. */
static inline Position azimuthal_series(const Azimuthal *azimuthal, double east, double north)
{
    const double *x = azimuthal->longitude;
    const double *y = azimuthal->latitude;
    double east2 = east * east;
    return (Position){
        azimuthal->center.x + east * (x[0] + north * (x[1] + north * x[2]) + east2 * x[3]),
        azimuthal->center.y +
            (north * (y[0] + north * (y[1] + north * y[2])) + east2 * (y[3] + north * y[4])),
        azimuthal->center.z};
}

static inline Position azimuthal_position(const Azimuthal *azimuthal, double east, double north)
{
    if (!azimuthal->is_local)
        return azimuthal_exact(azimuthal, east, north);
    Position position = azimuthal_series(azimuthal, east, north);
    position.x = longitude_difference(0, position.x);
    return position;
}

/* Metres: earth-centred (ECEF), or east, north and up. */
typedef struct Vector {
    double x, y, z;
} Vector;

static inline double vector_dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* a + factor * b */
static inline Vector vector_add(Vector a, double factor, Vector b)
{
    return (Vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

/* An unknown altitude counts as 0. The way back always gives one. */
Vector ecef_from_position(Position position);
Position position_from_ecef(Vector ecef);

/* A place whose sines serve, by a short series, for the many that lie near it. */
typedef struct Vicinity {
    Position center;
    SinCos longitude, latitude;
} Vicinity;

Vicinity vicinity_of(Position center);

/* ecef_from_position at altitude 0, several times sooner near the centre. */
Vector ground_vector(const Vicinity *vicinity, Position position);

/* The same for the fixes of a track, one after another: the vicinity follows them. */
Vector ground_vector_along(Vicinity *vicinity, Position position);

/* The east, north and up axes at a position, in ECEF. */
typedef struct Tangent {
    Vector origin, east, north, up;
} Tangent;

Tangent tangent_at(Position origin);

/* Degrees. `west` is under -180, or `east` over 180, where the antimeridian is crossed. */
typedef struct Bounds {
    double west, south, east, north;
} Bounds;

static inline Bounds bounds_of_point(Position point)
{
    return (Bounds){point.x, point.y, point.x, point.y};
}

static inline Bounds bounds_union(Bounds a, Bounds b)
{
    return (Bounds){lesser(a.west, b.west), lesser(a.south, b.south), greater(a.east, b.east),
                    greater(a.north, b.north)};
}

/* Both ends are included. */
static inline Bounds bounds_of_points(const Position *first, const Position *last)
{
    Bounds box = bounds_of_point(*first);
    for (const Position *point = first + 1; point <= last; point++)
        box = bounds_union(box, bounds_of_point(*point));
    return box;
}

/*
 * Holds every place within `radius`, with 1 mm to spare; around a pole it spans -180 to 180. So a
 * shape's centroid and uncertainty (NaN counts as 0) bound its footprint at any number of segments.
 */
Bounds bounds_around(Position center, double radius);

#endif
