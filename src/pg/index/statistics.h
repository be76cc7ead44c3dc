/* What ANALYZE learns of a pidflo column, and the row estimates that are made from it. */
#ifndef PIDFLO_PG_INDEX_STATISTICS_H
#define PIDFLO_PG_INDEX_STATISTICS_H

#include "pg/base/call.h"

#include "nodes/pathnodes.h"

/* Kinds of pg_statistic slot, from the range for private use. The values are stored. */
enum {
    STATISTIC_KIND_PLACES = 15491, /* numbers: HistogramCells */
    STATISTIC_KIND_TIMES = 15962   /* values: quantiles; numbers: the share of rows with a time */
};

/* With nothing to go by, a condition is taken to be narrow enough for the index. */
#define DEFAULT_PLACE_SHARE 0.001
#define DEFAULT_TIME_SHARE 0.01

/* Where a condition stands, as the planner tells its estimators. */
typedef struct Planning {
    PlannerInfo *root;
    int relation;          /* the one that is being scanned, or 0 */
    SpecialJoinInfo *join; /* or NULL */
    bool tests_outline;    /* a function does, where an operator looks at the box */
} Planning;

/* The share of rows that pass a condition. The location is first; the rest tell which it is. */
Selectivity estimate_condition(const Planning *planning, List *arguments);

#endif
