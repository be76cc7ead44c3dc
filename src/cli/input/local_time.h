/* Dates the lines of logs that leave out their zone or their year. */
#ifndef PIDFLO_CLI_INPUT_LOCAL_TIME_H
#define PIDFLO_CLI_INPUT_LOCAL_TIME_H

#include "format/log/log_time.h"

#include <time.h>

/* A name such as Europe/Vienna, or an offset such as +01:00. False if it is neither. */
bool local_time_set_zone(const char *zone);

/*
 * A missing zone is the one set above. A missing year is the last that does not put the line
 * after `modified`. In the hour that clocks repeat, `nearby` decides: the time of the location
 * itself, or NULL. False if that leaves it in doubt.
 */
bool local_time_instant(LogTime time, time_t modified, const Instant *nearby, Instant *instant);

#endif
