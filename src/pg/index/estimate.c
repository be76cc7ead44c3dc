/* Row estimates for the conditions, from the slots that analyze.c fills. */
#include "pg/index/statistics.h"

#include "pg/index/query.h"

#include "core/index/histogram.h"
#include "pg/base/interval.h"
#include "pg/functions/motion.h"
#include "pg/index/key.h"

#include "catalog/pg_statistic.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"
#include "utils/timestamp.h"

/* A table of a few areas seldom divides all the rows between them. */
#define GREATEST_JOINED_SHARE 0.03

enum {
    /* Each twice as old as the last. After these, a region is the globe. */
    AGE_BANDS = 24
};

typedef struct Estimator {
    const Planning *planning;
    HeapTuple statistics; /* of the location; or NULL */
} Estimator;

/* NULL when the planner cannot tell the value. */
static const Const *known_value(const Estimator *estimator, Node *argument)
{
    Node *value = estimate_expression_value(estimator->planning->root, argument);
    return IsA(value, Const) ? (const Const *)value : NULL;
}

static const QueryGeometry *read_geometry(const Const *value)
{
    QueryGeometry *query = query_geometry_create(value->consttype, CurrentMemoryContext);
    query_geometry_load(query, value->constvalue);
    return query;
}

static bool open_slot(const Estimator *estimator, int kind, int parts, AttStatsSlot *slot)
{
    return HeapTupleIsValid(estimator->statistics) &&
           get_attstatsslot(slot, estimator->statistics, kind, InvalidOid, parts);
}

static bool open_places(const Estimator *estimator, AttStatsSlot *slot, Histogram *histogram)
{
    if (!open_slot(estimator, STATISTIC_KIND_PLACES, ATTSTATSSLOT_NUMBERS, slot))
        return false;
    *histogram = (Histogram){(const HistogramCell *)slot->numbers,
                             slot->nnumbers / (int)(sizeof(HistogramCell) / sizeof(float4))};
    return true;
}

/* The one relation that an argument comes from, or NULL. */
static const RelOptInfo *relation_of(const Planning *planning, Node *argument)
{
    VariableStatData variable;
    examine_variable(planning->root, argument, 0, &variable);
    ReleaseVariableStats(variable);
    return variable.rel;
}

/* A table of areas is taken to be boundaries, with each location in one of them. */
static double share_in_unknown_area(const Estimator *estimator, Node *geometry)
{
    const RelOptInfo *areas = relation_of(estimator->planning, geometry);
    if (areas == NULL || areas->tuples < 1)
        return DEFAULT_PLACE_SHARE;
    return Min(1 / areas->tuples, GREATEST_JOINED_SHARE);
}

static double share_in_polygons(const Histogram *histogram, const QueryGeometry *query, Datum area)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Geometry geometry = postgis_read(query->postgis, arena, area);
    Geometry polygons = geometry_polygons(arena, &geometry);
    double share = histogram_in_polygons(histogram, &polygons);
    arena_release(arena);
    return share;
}

static double share_in_area(const Estimator *estimator, Node *geometry)
{
    const Const *value = known_value(estimator, geometry);
    if (value == NULL)
        return share_in_unknown_area(estimator, geometry);
    if (value->constisnull)
        return 0;
    AttStatsSlot slot;
    Histogram histogram;
    if (!open_places(estimator, &slot, &histogram))
        return DEFAULT_PLACE_SHARE;
    const QueryGeometry *query = read_geometry(value);
    double share = estimator->planning->tests_outline && query->is_area && !query->is_rectangle
                       ? share_in_polygons(&histogram, query, value->constvalue)
                       : histogram_in_box(&histogram, &query->box);
    free_attstatsslot(&slot);
    return share;
}

static double share_near(const Estimator *estimator, Node *geometry, Node *distance)
{
    const Const *point = known_value(estimator, geometry);
    const Const *metres = known_value(estimator, distance);
    if ((point != NULL && point->constisnull) || (metres != NULL && metres->constisnull))
        return 0;
    AttStatsSlot slot;
    Histogram histogram;
    if (metres == NULL || !open_places(estimator, &slot, &histogram))
        return DEFAULT_PLACE_SHARE;
    const QueryGeometry *query = point != NULL ? read_geometry(point) : NULL;
    double radius = DatumGetFloat8(metres->constvalue);
    double share = query != NULL && query->is_point
                       ? histogram_near(&histogram, query_point(query), radius)
                       : histogram_near_any(&histogram, radius);
    free_attstatsslot(&slot);
    return share;
}

/* With `is_anywhen`, only the period's length is known, and it is put in the middle of the rows. */
static double share_in_period(const Estimator *estimator, Period period, bool is_anywhen)
{
    AttStatsSlot slot;
    if (!open_slot(estimator, STATISTIC_KIND_TIMES, ATTSTATSSLOT_VALUES | ATTSTATSSLOT_NUMBERS,
                   &slot))
        return DEFAULT_TIME_SHARE;
    Instant *quantiles = palloc(sizeof(Instant) * (size_t)slot.nvalues);
    for (int i = 0; i < slot.nvalues; i++)
        quantiles[i] = DatumGetTimestampTz(slot.values[i]);
    Instant shift = is_anywhen ? quantiles[slot.nvalues / 2] : 0;
    double share =
        slot.numbers[0] * histogram_in_period(quantiles, slot.nvalues,
                                              (Period){period.first + shift, period.last + shift});
    pfree(quantiles);
    free_attstatsslot(&slot);
    return share;
}

static double share_during(const Estimator *estimator, Node *range)
{
    const Const *value = known_value(estimator, range);
    if (value == NULL)
        return DEFAULT_TIME_SHARE;
    if (value->constisnull)
        return 0;
    return share_in_period(estimator, period_of_range(value->constvalue), false);
}

/* Of those within `max_age` of `t`, only the ones that are also within `most` seconds count. */
static double share_fresh(const Estimator *estimator, Node *t, Node *max_age, double most)
{
    const Const *time = known_value(estimator, t);
    const Const *age = known_value(estimator, max_age);
    if (time != NULL && time->constisnull)
        return 0;
    if (age == NULL)
        return DEFAULT_TIME_SHARE;
    double seconds =
        age->constisnull ? INFINITY : interval_seconds(DatumGetIntervalP(age->constvalue));
    int64 micros = (int64)fmax(
        0, fmin(fmin(seconds, most) * MICROS_PER_SECOND, (double)(INSTANT_MAX - INSTANT_MIN)));
    bool is_anywhen = time == NULL || !instant_in_range(DatumGetTimestampTz(time->constvalue));
    Instant middle = is_anywhen ? 0 : DatumGetTimestampTz(time->constvalue);
    return share_in_period(estimator, (Period){middle - micros, middle + micros}, is_anywhen);
}

static KeyBox widened(KeyBox box, double metres)
{
    double degrees = fmin(metres / METRES_PER_DEGREE, 180);
    double across =
        fmin(degrees / fmax(cos(extent_middle(box.latitude) * RADIANS_PER_DEGREE), 0.01), 360);
    return (KeyBox){extent_around(box.longitude.low - across, box.longitude.high + across),
                    extent_around(box.latitude.low - degrees, box.latitude.high + degrees)};
}

/* Predicted regions grow with age, so each band of ages is counted in an area widened for it. */
static double share_reaching(const Estimator *estimator, List *rest)
{
    const Const *area = known_value(estimator, linitial(rest));
    const Const *name = known_value(estimator, lfourth(rest));
    Node *t = lsecond(rest), *max_age = lthird(rest);
    AttStatsSlot slot;
    Histogram histogram;
    if (area == NULL || area->constisnull || !open_places(estimator, &slot, &histogram))
        return share_in_area(estimator, linitial(rest)) *
               share_fresh(estimator, t, max_age, INFINITY);
    const Mover *mover =
        &movers[name != NULL && !name->constisnull ? mover_of_datum(name->constvalue) : MOVER_ROAD];
    KeyBox box = read_geometry(area)->box;
    double share = 0, counted = 0;
    for (int band = 0; band <= AGE_BANDS && !key_box_is_empty(&box); band++) {
        double oldest = band < AGE_BANDS ? ldexp(1, band) : INFINITY;
        double fresh = share_fresh(estimator, t, max_age, oldest);
        /* A typical age in the band, at a typical speed. */
        double age = 0.75 * ldexp(1, band);
        KeyBox reached = widened(box, mover_stray(mover, age, mover->top_speed / 3 * age));
        if (fresh > counted)
            share += (fresh - counted) * histogram_in_box(&histogram, &reached);
        counted = fresh;
    }
    free_attstatsslot(&slot);
    return share;
}

/* `rest` is the arguments after the location. About as many are taken to arrive as to leave. */
static double share_matching(const Estimator *estimator, List *rest)
{
    Node *first = linitial(rest);
    if (list_length(rest) == 3)
        return share_in_area(estimator, first) *
               share_fresh(estimator, lsecond(rest), lthird(rest), INFINITY);
    if (list_length(rest) == 4)
        return share_reaching(estimator, rest);
    if (list_length(rest) == 2)
        return share_near(estimator, first, lsecond(rest));
    return getBaseType(exprType(first)) == TSTZRANGEOID ? share_during(estimator, first)
                                                        : share_in_area(estimator, first);
}

/* A semi-join asks what share of the outer rows match any inner row. */
static double share_in_join(const Planning *planning, List *arguments, double share)
{
    const SpecialJoinInfo *join = planning->join;
    if (join == NULL || (join->jointype != JOIN_SEMI && join->jointype != JOIN_ANTI))
        return share;
    ListCell *cell;
    foreach (cell, arguments) {
        const RelOptInfo *relation = relation_of(planning, lfirst(cell));
        /* Never quite all, or an anti-join would be planned for no rows. */
        if (relation != NULL && bms_is_subset(relation->relids, join->syn_righthand))
            return Min(share * relation->rows, 0.9);
    }
    return share;
}

Selectivity estimate_condition(const Planning *planning, List *arguments)
{
    VariableStatData location;
    examine_variable(planning->root, linitial(arguments), planning->relation, &location);
    /* EXPLAIN must not tell a role where the rows are that it may not read. */
    Estimator estimator = {planning, location.acl_ok ? location.statsTuple : NULL};
    double share = share_matching(&estimator, list_copy_tail(arguments, 1));
    ReleaseVariableStats(location);
    share = share_in_join(planning, arguments, share);
    CLAMP_PROBABILITY(share);
    return share;
}
