/*
 * A trajectory: a Line whose measures are seconds since 1970, and rise strictly. From each fix to
 * the next the target follows the geodesic at a steady speed. Longitudes may run on past 180.
 */
#ifndef PIDFLO_CORE_TRACK_TRACK_H
#define PIDFLO_CORE_TRACK_TRACK_H

#include "core/geom/geodesy.h"
#include "core/geom/geometry.h"

enum {
    MAX_RESAMPLED_POINTS = 10000000
};

/* An empty geometry gives a track of no fixes. `name` is the argument's, for the message. */
bool track_from_geometry(const Geometry *geometry, const char *name, Line *track, Fault *fault);

Instant instant_of_measure(double seconds);
double measure_of_instant(Instant instant);

/* The longitude, give or take whole turns, that is nearest to `near`. */
static inline double longitude_near(double longitude, double near)
{
    return fabs(longitude - near) <= 180 ? longitude
                                         : longitude + 360 * round((near - longitude) / 360);
}

/* The way from one fix to the next. */
typedef struct Leg {
    Position from, to; /* `to` runs on from `from` */
    double start, end; /* seconds */
    Geodesic way;      /* of length 0 until it is needed */
} Leg;

static inline Leg track_leg(const Line *track, int index)
{
    Leg leg = {track->points[index], track->points[index + 1], track->m[index],
               track->m[index + 1]};
    leg.to.x = longitude_near(leg.to.x, leg.from.x);
    return leg;
}

/*
 * Whether the straight line in degrees is surely within 1 cm of the geodesic. The first term is
 * geodesic_bow with each sine and cosine taken as 1, which gives 255 m a square degree. The second
 * is for a degree of latitude, whose length changes by up to 1% a radian. 1 cm / 255 m is 3.9e-5.
 */
static inline bool is_short_leg(Position from, Position to)
{
    double east = fabs(to.x - from.x), north = fabs(to.y - from.y);
    return east * (east + 2 * north) + 0.015 * north * north < 3.9e-5;
}

/* Where the target is at a time within the leg. */
Position leg_position(Leg *leg, double seconds);

/* The fixes from `first` on with no gap over `max_gap` microseconds. It shares their memory. */
Line track_trip(const Line *track, int first, int64_t max_gap);

/* The track at each multiple of `step` microseconds since 1970. Fails if that is too many. */
bool track_resample(Arena *arena, const Line *track, int64_t step, Line *resampled, Fault *fault);

#endif
