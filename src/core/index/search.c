#include "core/index/search.h"

#include <assert.h>

#include "core/geom/geodesy.h"
#include "core/shape/buffer.h"

/* The ellipsoid's radii of curvature lie between these: north at the equator, and at a pole. */
#define LEAST_RADIUS (EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED))
#define GREATEST_RADIUS (EQUATORIAL_RADIUS / (1 - FLATTENING))

/* Covers rounding, and the error of an outline's vertices. */
#define SLACK_METRES 0.01
/* Beyond this, the 1% that a sphere can be out is worth a second bound. */
#define FAR_METRES 30000

typedef struct Limits {
    double low, high;
} Limits;

static double furthest_from_zero(Extent extent)
{
    return greater(-extent.low, extent.high);
}

/* Degrees from `value` to the extent, 0 inside it. */
static double gap(double value, Extent extent)
{
    return greater(0, greater(extent.low - value, value - extent.high));
}

static double longitude_gap(double longitude, Extent extent)
{
    double other_way = longitude < extent.low ? longitude + 360 : longitude - 360;
    return lesser(gap(longitude, extent), gap(other_way, extent));
}

static double least_cosine(Extent latitude)
{
    return cos(lesser(furthest_from_zero(latitude), 90) * RADIANS_PER_DEGREE);
}

DistanceOrigin distance_origin_at(Position point)
{
    double sine = sin(point.y * RADIANS_PER_DEGREE), cosine = cos(point.y * RADIANS_PER_DEGREE);
    double normal = EQUATORIAL_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    return (DistanceOrigin){point.x, point.y, cosine, normal * cosine,
                            normal * (1 - ECCENTRICITY_SQUARED) * sine};
}

/* Just under sin²(angle / 2), for an angle up to 180. */
static double haversine_at_least(double degrees)
{
    double half = degrees * (RADIANS_PER_DEGREE / 2);
    double sine = half * (1 - half * half * (1.0 / 6));
    return sine * sine;
}

/* Nearby there is no need to call for it: a cosine falls no faster than its angle grows. */
static double cosine_at_least(const DistanceOrigin *origin, Extent latitude)
{
    double radians = greater(origin->latitude - latitude.low, latitude.high - origin->latitude) *
                     RADIANS_PER_DEGREE;
    return radians < 0.004 * origin->cos_latitude ? origin->cos_latitude - radians
                                                  : least_cosine(latitude);
}

/* The same coordinates on a sphere of the least radius are never further apart. */
static double sphere_distance_at_least(const DistanceOrigin *origin, const KeyBox *box)
{
    double haversine = haversine_at_least(gap(origin->latitude, box->latitude)) +
                       haversine_at_least(longitude_gap(origin->longitude, box->longitude)) *
                           origin->cos_latitude * cosine_at_least(origin, box->latitude);
    return 2 * LEAST_RADIUS * sqrt(haversine) * (1 + haversine * (1.0 / 6));
}

/* The flattest arc over the chord to the middle of the box, less the way from there to a corner. */
static double arc_distance_at_least(const DistanceOrigin *origin, const KeyBox *box)
{
    DistanceOrigin middle = distance_origin_at(
        (Position){extent_middle(box->longitude), extent_middle(box->latitude), NAN});
    double outward = origin->from_axis - middle.from_axis;
    double upward = origin->from_equator - middle.from_equator;
    double half_turn = sin((origin->longitude - middle.longitude) * (RADIANS_PER_DEGREE / 2));
    double chord = sqrt(outward * outward + upward * upward +
                        4 * origin->from_axis * middle.from_axis * half_turn * half_turn);
    double wide = box->longitude.high - middle.longitude;
    double tall = box->latitude.high - middle.latitude;
    return 2 * GREATEST_RADIUS * asin(chord / (2 * GREATEST_RADIUS)) -
           sqrt(wide * wide + tall * tall) * (RADIANS_PER_DEGREE * GREATEST_RADIUS);
}

double distance_at_least(const DistanceOrigin *origin, const KeyBox *box)
{
    double metres = sphere_distance_at_least(origin, box);
    if (metres > FAR_METRES)
        metres = greater(metres, arc_distance_at_least(origin, box));
    return greater(0, metres - SLACK_METRES);
}

Search search_near(Position point, double metres)
{
    Metrics circle = {.centroid = point, .uncertainty = greater(metres, 0)};
    return (Search){.kind = SEARCH_NEAR,
                    .area = key_box_around(&circle),
                    .origin = distance_origin_at(point),
                    .metres = metres};
}

Search search_predicted(KeyBox area, Instant time, int64_t max_age, MoverKind mover)
{
    assert(!key_box_is_empty(&area) && instant_in_range(time) && max_age >= 0);
    int64_t age = max_age < INSTANT_MAX - INSTANT_MIN ? max_age : INSTANT_MAX - INSTANT_MIN;
    return (Search){.kind = SEARCH_PREDICTED,
                    .area = area,
                    .least_cosine = least_cosine(area.latitude),
                    .greatest_cosine = cos(lesser(gap(0, area.latitude), 90) * RADIANS_PER_DEGREE),
                    .mover = mover,
                    .time = time,
                    .fresh = {time - age, time + age}};
}

/* The coordinates that can be reached from `start`, on a circle whose radius is within `radius`. */
static Limits reachable(Extent start, Extent velocity, Limits seconds, double blur, Limits radius)
{
    double a = velocity.low * seconds.low, b = velocity.low * seconds.high;
    double c = velocity.high * seconds.low, d = velocity.high * seconds.high;
    double least = lesser(lesser(a, b), lesser(c, d));
    double most = greater(greater(a, b), greater(c, d));
    double steep = 1 / (radius.low * RADIANS_PER_DEGREE);
    double gentle = 1 / (radius.high * RADIANS_PER_DEGREE);
    double low = start.low + least * (least < 0 ? steep : gentle);
    double high = start.high + most * (most > 0 ? steep : gentle);
    return (Limits){low - blur * steep, high + blur * steep};
}

static bool meets(Limits limits, double shift, Extent extent)
{
    return limits.low + shift <= extent.high && extent.low <= limits.high + shift;
}

/* A key has the velocity 0 both for a target at rest and for one that states no speed. */
static double most_stray(const Mover *mover, const IndexKey *key, double seconds, double travel)
{
    double stray = mover_stray(mover, seconds, travel + key->acceleration * seconds * seconds / 2);
    bool may_lack_speed = gap(0, key->east) == 0 && gap(0, key->north) == 0;
    return may_lack_speed ? greater(stray, mover_stray(mover, seconds, NAN)) : stray;
}

/*
 * A target goes east and north by its velocity times the time. The rest is a blur around that:
 * its shape, what acceleration adds or takes, and the geodesic's bend away from its first bearing,
 * which is at most tan(latitude) radians for each radian travelled.
 */
static bool may_arrive(const Search *search, const IndexKey *key, Limits seconds)
{
    double longest = greater(-seconds.low, seconds.high);
    double travel = key_top_speed(key) * longest;
    double blur = key->reach + key->acceleration * longest * longest / 2 + SLACK_METRES;
    blur += most_stray(&movers[search->mover], key, longest, travel);
    blur += buffer_overshoot(key->reach, travel + blur);
    double range = travel + blur;
    double radians = range * (1 / LEAST_RADIUS);
    double degrees = radians * (1 / RADIANS_PER_DEGREE);
    Extent latitude = key->centroid.latitude;
    if (!meets((Limits){latitude.low - degrees, latitude.high + degrees}, 0, search->area.latitude))
        return false;

    /* A target that arrives stays within twice its range of the area. */
    double cosine = search->least_cosine - 2 * radians;
    if (cosine <= radians)
        return true; /* it may pass a pole, and come out at any longitude */
    blur += range * radians / cosine;
    Limits meridian = {LEAST_RADIUS, GREATEST_RADIUS};
    if (!meets(reachable(latitude, key->north, seconds, blur, meridian), 0, search->area.latitude))
        return false;
    Limits parallel = {EQUATORIAL_RADIUS * cosine,
                       GREATEST_RADIUS * (search->greatest_cosine + 2 * radians)};
    Limits longitude = reachable(key->centroid.longitude, key->east, seconds, blur, parallel);
    return meets(longitude, 0, search->area.longitude) ||
           meets(longitude, 360, search->area.longitude) ||
           meets(longitude, -360, search->area.longitude);
}

static bool may_be_predicted(const Search *search, const KeyBytes *bytes)
{
    if (!period_overlaps(key_read_time(bytes), search->fresh))
        return false;
    IndexKey key = key_read(bytes);
    Instant first = key.time.first > search->fresh.first ? key.time.first : search->fresh.first;
    Instant last = key.time.last < search->fresh.last ? key.time.last : search->fresh.last;
    Limits seconds = {(double)(search->time - last) * 1e-6, (double)(search->time - first) * 1e-6};
    return key_has_position(&key) && may_arrive(search, &key, seconds);
}

bool search_may_match(const Search *search, const KeyBytes *key)
{
    if (search->kind == SEARCH_PREDICTED)
        return may_be_predicted(search, key);
    KeyBox centroid = key_read_centroid(key);
    return key_box_overlaps(&centroid, &search->area) &&
           distance_at_least(&search->origin, &centroid) <= search->metres;
}
