#include "format/log/log_time.h"

#include "format/common/datetime.h"

#include <stdio.h>
#include <time.h>

static bool take_digits(Span *rest, size_t fewest, size_t most, int *value)
{
    size_t count = 0;
    int number = 0;
    for (; count < most && is_digit(span_at(*rest, count)); count++)
        number = number * 10 + (rest->data[count] - '0');
    if (count < fewest)
        return false;
    *value = number;
    *rest = span_from(*rest, count);
    return true;
}

static bool take_one_of(Span *rest, const char *set)
{
    bool found = is_one_of(span_at(*rest, 0), set);
    *rest = span_from(*rest, found ? 1 : 0);
    return found;
}

/* Gives the name's number from 1, or 0. Each name in `names` has three letters. */
static int take_name(Span *rest, const char *names)
{
    for (size_t at = 0; rest->length >= 3 && names[at] != '\0'; at += 3)
        if (memcmp(rest->data, names + at, 3) == 0) {
            *rest = span_from(*rest, 3);
            return (int)(at / 3) + 1;
        }
    return 0;
}

static bool take_month(Span *rest, LogTime *time)
{
    time->month = take_name(rest, "JanFebMarAprMayJunJulAugSepOctNovDec");
    return time->month != 0;
}

/* Each of these takes a date and what parts it from the time of day. */
static bool take_year_first(Span *rest, LogTime *time)
{
    return take_digits(rest, 4, 4, &time->year) && take_one_of(rest, "-/.") &&
           take_digits(rest, 2, 2, &time->month) && take_one_of(rest, "-/.") &&
           take_digits(rest, 2, 2, &time->day) && take_one_of(rest, "T \t_");
}

static bool take_month_first(Span *rest, LogTime *time)
{
    if (!take_month(rest, time) || !take_one_of(rest, " "))
        return false;
    take_one_of(rest, " ");
    if (!take_digits(rest, 1, 2, &time->day))
        return false;
    take_one_of(rest, ",");
    return take_one_of(rest, " ") &&
           (!take_digits(rest, 4, 4, &time->year) || take_one_of(rest, " "));
}

static bool take_day_first(Span *rest, LogTime *time)
{
    return take_digits(rest, 1, 2, &time->day) && take_one_of(rest, " /-") &&
           take_month(rest, time) && take_one_of(rest, " /-") &&
           take_digits(rest, 4, 4, &time->year) && take_one_of(rest, " :");
}

static bool take_audiocodes_date(Span *rest, LogTime *time)
{
    return take_digits(rest, 2, 2, &time->day) && take_one_of(rest, "-") &&
           take_digits(rest, 2, 2, &time->month) && take_one_of(rest, "@");
}

/* 04/05/2026 is in April or in May, depending on who wrote it. */
static bool take_doubtful_date(Span *rest, LogTime *time)
{
    size_t length = span_count_while(span_before(*rest, 10), "0123456789-/.");
    bool has_separator = span_count_until(span_before(*rest, 3), "-/.") < 3;
    bool is_date = is_digit(span_at(*rest, 0)) && length >= 5 && has_separator;
    *rest = span_from(*rest, length);
    return is_date && take_one_of(rest, " ");
}

static bool take_no_date(Span *rest, LogTime *time)
{
    return true;
}

/* The digits after a decimal point. */
static int take_micros(Span *rest)
{
    int micros = 0;
    for (int digit, weight = 100000; take_digits(rest, 1, 1, &digit); weight /= 10)
        micros += digit * weight;
    return micros;
}

static bool take_clock(Span *rest, LogTime *time)
{
    if (!(take_digits(rest, 2, 2, &time->hour) && take_one_of(rest, ":") &&
          take_digits(rest, 2, 2, &time->minute) && take_one_of(rest, ":") &&
          take_digits(rest, 2, 2, &time->second)))
        return false;
    if (is_digit(span_at(*rest, 1)) && take_one_of(rest, ".,"))
        time->micros = take_micros(rest);
    return time->hour < 24 && time->minute < 60 && time->second <= 60;
}

static void take_zone_name(Span *rest, LogTime *time)
{
    enum {
        SHARED = 100
    };
    static const struct {
        const char *name;
        int hours_east;
    } zones[] = {{"WET", 0},      {"WEST", 1},     {"CET", 1},      {"CEST", 2},
                 {"MEZ", 1},      {"MESZ", 2},     {"EET", 2},      {"EEST", 3},
                 {"MSK", 3},      {"EST", -5},     {"EDT", -4},     {"MST", -7},
                 {"MDT", -6},     {"PDT", -7},     {"AKST", -9},    {"AKDT", -8},
                 {"HST", -10},    {"JST", 9},      {"KST", 9},      {"AWST", 8},
                 {"AEST", 10},    {"AEDT", 11},    {"NZST", 12},    {"NZDT", 13},
                 {"AST", SHARED}, {"ADT", SHARED}, {"BST", SHARED}, {"CST", SHARED},
                 {"CDT", SHARED}, {"IST", SHARED}, {"PST", SHARED}};
    Span after = *rest;
    if (!take_one_of(&after, " "))
        return;
    Span name = span_before(after, span_count_until(span_before(after, 5), " \t\r\n:]\""));
    for (size_t i = 0; i < sizeof zones / sizeof *zones; i++) {
        if (!span_equal(name, span_of(zones[i].name)))
            continue;
        time->has_zone = zones[i].hours_east != SHARED;
        time->seconds_east = time->has_zone ? 3600 * zones[i].hours_east : 0;
        time->shared_zone_name = time->has_zone ? NULL : zones[i].name;
        *rest = span_from(after, name.length);
    }
}

static void take_offset(Span *rest, LogTime *time)
{
    Span after = *rest;
    bool follows_blank = take_one_of(&after, " ");
    bool is_named = span_take(&after, "UTC") || span_take(&after, "GMT") ||
                    (!follows_blank && take_one_of(&after, "Z"));
    char sign = span_at(after, 0);
    int hours = 0, minutes = 0;
    if (take_one_of(&after, "+-")) {
        if (!take_digits(&after, is_named ? 1 : 2, 2, &hours) || hours > 14)
            return;
        if (is_digit(span_at(after, 1)))
            take_one_of(&after, ":");
        /* After a blank, "-12" may be the first of the line's own words. */
        bool may_be_number = follows_blank && !is_named && sign == '-' && hours >= 10;
        if ((!take_digits(&after, 2, 2, &minutes) && may_be_number) || minutes > 59)
            return;
    } else if (!is_named) {
        return;
    }
    if (is_letter_or_digit(span_at(after, 0)) || span_at(after, 0) == '.')
        return;
    time->has_zone = true;
    time->seconds_east = (sign == '-' ? -60 : 60) * (hours * 60 + minutes);
    *rest = after;
}

/* A clock of twelve hours is kept as written, and not trusted as a time. */
static void take_half_of_day(Span *rest, LogTime *time)
{
    if (!is_letter(span_at(*rest, 3)) && (span_take(rest, " AM") || span_take(rest, " PM")))
        time->month = time->day = 0;
}

/* "Fri Mar  1 14:01:07 UTC 2024", as C's ctime and the date command write it. */
static void take_late_year(Span *rest, LogTime *time)
{
    Span after = *rest;
    int year;
    if (take_one_of(&after, " ") && take_digits(&after, 4, 4, &year) && year >= 1970 &&
        !is_letter_or_digit(span_at(after, 0))) {
        time->year = year;
        *rest = after;
    }
}

static void take_as_written(Span *rest, Span after, LogTime *time)
{
    Span written = span_before(span_until(*rest, after), sizeof time->written - 1);
    memcpy(time->written, written.data, written.length);
    *rest = after;
}

bool log_time_take(Span *rest, LogTime *time)
{
    static bool (*const date_forms[])(Span *, LogTime *) = {
        take_year_first, take_month_first,     take_day_first,
        take_no_date,    take_audiocodes_date, take_doubtful_date};
    Span start = *rest;
    bool has_weekday = take_name(&start, "MonTueWedThuFriSatSun") != 0;
    if (has_weekday)
        start = span_from(start, span_count_while(start, ", "));

    for (size_t i = 0; i < sizeof date_forms / sizeof *date_forms; i++) {
        Span after = start;
        *time = (LogTime){0};
        if (!date_forms[i](&after, time) || !take_clock(&after, time))
            continue;
        take_half_of_day(&after, time);
        take_offset(&after, time);
        if (!time->has_zone)
            take_zone_name(&after, time);
        if (has_weekday && time->year == 0)
            take_late_year(&after, time);
        take_as_written(rest, after, time);
        return true;
    }
    return false;
}

bool log_time_take_unix(Span *rest, LogTime *time)
{
    Span after = *rest;
    size_t digits = span_count_while(span_before(after, 17), "0123456789");
    Span whole = span_before(after, 10);
    int64_t seconds;
    if ((digits != 10 && digits != 13 && digits != 16) || !span_take_integer(&whole, &seconds))
        return false;
    after = span_from(after, 10);
    take_one_of(&after, ".");
    struct tm date;
    gmtime_r(&(time_t){seconds}, &date);
    *time = (LogTime){.year = date.tm_year + 1900,
                      .month = date.tm_mon + 1,
                      .day = date.tm_mday,
                      .hour = date.tm_hour,
                      .minute = date.tm_min,
                      .second = date.tm_sec,
                      .micros = take_micros(&after),
                      .has_zone = true};
    take_as_written(rest, after, time);
    return true;
}

bool log_time_instant(const LogTime *time, Instant *instant)
{
    if (!time->has_zone || time->year == 0 || time->month == 0)
        return false;
    char text[96];
    (void)snprintf(text, sizeof text, "%04d-%02d-%02dT%02d:%02d:%02dZ", time->year, time->month,
                   time->day, time->hour, time->minute, time->second);
    if (instant_parse(text, instant) == TIME_UNREADABLE)
        return false;
    *instant += time->micros - time->seconds_east * MICROS_PER_SECOND;
    return instant_in_range(*instant);
}

bool instant_from_log_text(Span text, Instant *instant)
{
    LogTime time;
    return log_time_take(&text, &time) && text.length == 0 && log_time_instant(&time, instant);
}
