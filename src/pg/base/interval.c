#include "pg/base/interval.h"

#include <math.h>

double interval_seconds(const Interval *interval)
{
    if (INTERVAL_NOT_FINITE(interval))
        return interval->month > 0 ? INFINITY : -INFINITY;
    int years = interval->month / MONTHS_PER_YEAR;
    int months = interval->month % MONTHS_PER_YEAR;
    double days = DAYS_PER_YEAR * years + (double)DAYS_PER_MONTH * months + interval->day;
    return days * SECS_PER_DAY + (double)interval->time / USECS_PER_SEC;
}

int64 interval_micros(const Interval *interval)
{
    if (INTERVAL_NOT_FINITE(interval))
        return interval->month > 0 ? INT64_MAX : -INT64_MAX;
    Interval days = {.day = interval->day, .month = interval->month};
    int64 seconds = (int64)interval_seconds(&days) + interval->time / USECS_PER_SEC;
    if (llabs(seconds) >= INT64_MAX / USECS_PER_SEC)
        return seconds > 0 ? INT64_MAX : -INT64_MAX;
    return seconds * USECS_PER_SEC + interval->time % USECS_PER_SEC;
}
