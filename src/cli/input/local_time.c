#include "cli/input/local_time.h"

#include "format/common/datetime.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    /* A file's date may have been set in another zone, and its clock may be off. */
    FILE_DATE_SLACK_SECONDS = 2 * 86400,
    /* The 29th of February is at most this many years back. */
    YEARS_TO_TRY = 9
};

static bool has_named_zone;
static LogTime fixed_zone;

static bool is_known_zone(const char *name)
{
    const char *folder = getenv("TZDIR");
    char path[512], magic[4];
    (void)snprintf(path, sizeof path, "%s/%s", folder != NULL ? folder : "/usr/share/zoneinfo",
                   name);
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return false;
    bool is_zone = fread(magic, 1, sizeof magic, file) == sizeof magic &&
                   memcmp(magic, "TZif", sizeof magic) == 0;
    (void)fclose(file);
    return is_zone;
}

/* Offsets are read here, as ISO 8601 has them. The C library would turn their sign around. */
bool local_time_set_zone(const char *zone)
{
    char text[80];
    (void)snprintf(text, sizeof text, "00:00:00%s", zone);
    Span rest = span_of(text);
    if (log_time_take(&rest, &fixed_zone) && fixed_zone.has_zone && rest.length == 0)
        return true;
    fixed_zone.has_zone = false;
    has_named_zone = is_known_zone(zone) && setenv("TZ", zone, 1) == 0;
    tzset();
    return has_named_zone;
}

/* Whether clocks in the named zone ever showed that time, in summer time or else in winter's. */
static bool instant_on_clock(const LogTime *time, int is_summer, Instant *instant)
{
    struct tm clock = {.tm_year = time->year - 1900,
                       .tm_mon = time->month - 1,
                       .tm_mday = time->day,
                       .tm_hour = time->hour,
                       .tm_min = time->minute,
                       .tm_sec = time->second,
                       .tm_isdst = is_summer};
    time_t seconds = mktime(&clock);
    if (time->shared_zone_name != NULL &&
        (seconds == -1 || !text_equal(clock.tm_zone, time->shared_zone_name)))
        return false;
    return clock.tm_mday == time->day && clock.tm_hour == time->hour &&
           clock.tm_min == time->minute && instant_from_unix(seconds, time->micros, instant);
}

static bool instant_in_zone(LogTime time, const Instant *nearby, Instant *instant)
{
    if (!time.has_zone && time.shared_zone_name == NULL && fixed_zone.has_zone) {
        time.has_zone = true;
        time.seconds_east = fixed_zone.seconds_east;
    }
    if (time.has_zone)
        return log_time_instant(&time, instant);
    Instant winter = 0, summer = 0;
    bool is_winter = has_named_zone && instant_on_clock(&time, 0, &winter);
    bool is_summer = has_named_zone && instant_on_clock(&time, 1, &summer);
    if (is_winter && is_summer && winter != summer) {
        if (nearby == NULL)
            return false;
        is_summer = llabs(summer - *nearby) < llabs(winter - *nearby);
    }
    *instant = is_summer ? summer : winter;
    return is_winter || is_summer;
}

static int year_of_line(LogTime time, time_t modified)
{
    time_t latest = modified + FILE_DATE_SLACK_SECONDS;
    struct tm date;
    Instant limit, instant;
    if (gmtime_r(&latest, &date) == NULL || !instant_from_unix(latest, 0, &limit))
        return 0;
    time.has_zone = true;
    for (int back = 0; back < YEARS_TO_TRY; back++) {
        time.year = date.tm_year + 1900 - back;
        if (log_time_instant(&time, &instant) && instant <= limit)
            return time.year;
    }
    return 0;
}

bool local_time_instant(LogTime time, time_t modified, const Instant *nearby, Instant *instant)
{
    if (time.month == 0 || !(time.has_zone || fixed_zone.has_zone || has_named_zone))
        return false;
    if (time.year == 0)
        time.year = year_of_line(time, modified);
    return time.year != 0 && instant_in_zone(time, nearby, instant);
}
