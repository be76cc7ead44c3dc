/* An interval's length, as EXTRACT(epoch FROM interval) counts months and days. */
#ifndef PIDFLO_PG_BASE_INTERVAL_H
#define PIDFLO_PG_BASE_INTERVAL_H

#include "pg/base/compat.h"

#include "datatype/timestamp.h"

/* An infinite interval gives an infinity. */
double interval_seconds(const Interval *interval);

/* Exact; plus or minus INT64_MAX for anything beyond. */
int64 interval_micros(const Interval *interval);

#endif
