/* A stored location at another time: the steps that history and the index share with pidflo_at. */
#ifndef PIDFLO_PG_FUNCTIONS_MOTION_H
#define PIDFLO_PG_FUNCTIONS_MOTION_H

#include "pg/base/datum.h"

#include "core/motion/prediction.h"

#define NO_MAX_AGE INT64_MAX

/* These raise an error for a time outside our years and for a negative age. */
Instant instant_checked(int64 timestamp);
int64 max_age_argument(FunctionCallInfo fcinfo, int n); /* microseconds; NO_MAX_AGE for NULL */

/* Whether the location has a position, and a time within `max_age` microseconds of `time`. */
static inline bool place_is_fresh(const Place *place, Instant time, int64 max_age)
{
    return place->shape.kind != SHAPE_NONE && place->has_time &&
           llabs(time - place->time) <= max_age;
}

/* pidflo_at for a fresh location. `summary` is the datum's, read with an arena. */
Datum datum_at(Arena *arena, Datum location, const Summary *summary, Instant time, double drift);

/* The place of that result, resolved, without storing it. */
Place datum_place_at(Arena *arena, Datum location, const Summary *summary, Instant time);

/* Raises an error for an unknown name. */
MoverKind mover_of_datum(Datum name);

/* pidflo_predict for a fresh location. */
Datum datum_predict(Arena *arena, Datum location, const Summary *summary, Instant time,
                    const Mover *mover);

#endif
