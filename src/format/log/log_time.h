/* The times that logs write, many of which lack a year or a zone. */
#ifndef PIDFLO_FORMAT_LOG_LOG_TIME_H
#define PIDFLO_FORMAT_LOG_LOG_TIME_H

#include "core/base/model.h"
#include "core/base/span.h"

typedef struct LogTime {
    char written[48];
    int year;       /* 0 if it is not given */
    int month, day; /* 0 if they are not given, or if their order is in doubt */
    int hour, minute, second, micros;
    bool has_zone;
    int seconds_east;
    const char *shared_zone_name; /* such as CST, which several zones use; or NULL */
} LogTime;

/*
 * Takes a time off `rest`: ISO 8601 and its looser forms, syslog's "May  4 10:11:13", the dates of
 * SIP, HTTP and web servers' logs, AudioCodes' "04-05@10:11:13", or a time of day alone.
 */
bool log_time_take(Span *rest, LogTime *time);

/* Takes a count since 1970: of seconds, perhaps with a fraction, or of milli- or microseconds. */
bool log_time_take_unix(Span *rest, LogTime *time);

/* False unless it has a whole date and a zone. */
bool log_time_instant(const LogTime *time, Instant *instant);

/* The same for text that is one such time and nothing else. */
bool instant_from_log_text(Span text, Instant *instant);

#endif
