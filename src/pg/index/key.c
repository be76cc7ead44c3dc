#include "pg/index/key.h"

#include "core/motion/motion.h"
#include "core/motion/relative.h"
#include "pg/base/datum.h"

#include "catalog/pg_type.h"
#include "utils/rangetypes.h"
#include "utils/timestamp.h"

/*
 * A target on a moving frame goes where the frame's origin takes it. Gives how far that is, and
 * turns the frame's heading to north at the target.
 */
static double follow_frame(Arena *arena, Datum location, Summary *summary)
{
    Dynamic *dynamic = &summary->place.dynamic;
    if (!summary->is_relative || summary->place.shape.kind == SHAPE_NONE ||
        !is_known(dynamic->speed))
        return 0;
    Location primary = datum_primary(arena, location);
    Relative relative;
    Frame frame;
    if (!location_relative(arena, &primary, &relative) ||
        !relative_frame(arena, &relative, NULL, &frame))
        return 0;
    dynamic->heading =
        relative_dynamic(&relative).heading + frame_convergence(&frame, summary->metrics.centroid);
    /* As its reference grows, a ring's outline can change from its contour to its hull. */
    bool is_contoured = shape_has_ring(&summary->place.shape) && !is_known(dynamic->heading);
    return geodesic_distance(frame.origin, summary->metrics.centroid) +
           (is_contoured ? summary->metrics.uncertainty : 0) +
           relative_climb_blur(arena, &relative, &frame);
}

IndexKey location_key(Arena *arena, Datum location)
{
    Summary summary;
    datum_summary(arena, location, &summary);
    double frame_distance = follow_frame(arena, location, &summary);
    return key_of_place(arena, &summary.place, &summary.metrics, frame_distance);
}

/* The first or last instant that a bound admits. `inward` is 1 for a lower bound, else -1. */
static Instant bound_instant(const RangeBound *bound, int inward)
{
    Instant time = bound->infinite ? -inward * INT64_MAX : DatumGetTimestampTz(bound->val);
    if (!instant_in_range(time))
        return time < 0 ? INSTANT_MIN - 1 : INSTANT_MAX + 1;
    return bound->inclusive ? time : time + inward;
}

Period period_of_range(Datum range)
{
    /* The server never frees an entry of its type cache. */
    static TypeCacheEntry *type;
    if (type == NULL)
        type = lookup_type_cache(TSTZRANGEOID, TYPECACHE_RANGE_INFO);
    RangeBound lower, upper;
    bool is_empty;
    range_deserialize(type, DatumGetRangeTypeP(range), &lower, &upper, &is_empty);
    if (is_empty)
        return (Period){INSTANT_MAX + 1, INSTANT_MIN - 1};
    return (Period){bound_instant(&lower, 1), bound_instant(&upper, -1)};
}
