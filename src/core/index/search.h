/*
 * What a key can tell about a condition. "May" is never false for a location that meets the
 * condition, nor for any key that holds that location.
 */
#ifndef PIDFLO_CORE_INDEX_SEARCH_H
#define PIDFLO_CORE_INDEX_SEARCH_H

#include "core/index/key_bytes.h"
#include "core/motion/prediction.h"

/* A point that many distances are measured from. */
typedef struct DistanceOrigin {
    double longitude, latitude;
    double cos_latitude;
    double from_axis, from_equator; /* metres, as in Earth-centred coordinates */
} DistanceOrigin;

DistanceOrigin distance_origin_at(Position point);

/* No point of the box is nearer along the ellipsoid. For a small box, within about 1%. */
double distance_at_least(const DistanceOrigin *origin, const KeyBox *box);

typedef enum SearchKind {
    SEARCH_NEAR,     /* the centroid is within `metres` of `origin` */
    SEARCH_PREDICTED /* the footprint at `time` meets `area` */
} SearchKind;

/* A condition with more arguments than an operator has, worked out once for a scan. */
typedef struct Search {
    SearchKind kind;
    KeyBox area; /* near: it holds the circle */
    union {
        struct {
            DistanceOrigin origin;
            double metres;
        };
        struct {
            double least_cosine, greatest_cosine; /* of the area's latitudes */
            MoverKind mover;                      /* MOVER_NONE for dead reckoning */
            Instant time;
            Period fresh; /* the times of the fixes that count */
        };
    };
} Search;

Search search_near(Position point, double metres);

/* `area` is not empty, and `time` is in range. `max_age` is microseconds, and not negative. */
Search search_predicted(KeyBox area, Instant time, int64_t max_age, MoverKind mover);

bool search_may_match(const Search *search, const KeyBytes *key);

#endif
