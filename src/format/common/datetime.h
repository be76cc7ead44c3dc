/* Times as XML Schema's dateTime, whatever the server's TimeZone and DateStyle are. */
#ifndef PIDFLO_FORMAT_COMMON_DATETIME_H
#define PIDFLO_FORMAT_COMMON_DATETIME_H

#include "core/base/model.h"
#include "core/base/text.h"

typedef enum TimeSpelling {
    TIME_UNREADABLE, /* or outside the years 2 to 9999 */
    TIME_CONFORMING,
    TIME_LOOSE,       /* lower case, a blank for T, or a zone without its colon */
    TIME_WITHOUT_ZONE /* taken as UTC */
} TimeSpelling;

TimeSpelling instant_parse(const char *text, Instant *instant);

/* False for a time outside those years. */
bool instant_from_unix(int64_t seconds, int64_t micros, Instant *instant);

/* In UTC. The instant must be in range. */
void instant_write(Sink *out, Instant instant);

#endif
