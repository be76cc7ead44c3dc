#include "format/common/datetime.h"

#include <assert.h>

enum {
    SECONDS_PER_DAY = 86400,
    DAYS_FROM_YEAR_1_TO_2000 = 730119
};

static bool is_leap(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* Days from 0001-01-01 to the first of that month; month 13 is the next January. */
static int days_before(int year, int month)
{
    static const int days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int past = year - 1;
    return past * 365 + past / 4 - past / 100 + past / 400 + days[month - 1] +
           (month > 2 && is_leap(year));
}

static bool take(const char **text, char expected)
{
    if (**text != expected)
        return false;
    (*text)++;
    return true;
}

static bool take_digits(const char **text, int count, int *value)
{
    *value = 0;
    for (; count > 0; count--, (*text)++) {
        if (!is_digit(**text))
            return false;
        *value = *value * 10 + (**text - '0');
    }
    return true;
}

static bool take_date(const char **text, int64_t *days)
{
    int year, month, day;
    if (!(take_digits(text, 4, &year) && take(text, '-') && take_digits(text, 2, &month) &&
          take(text, '-') && take_digits(text, 2, &day)))
        return false;
    if (year < 1 || month < 1 || month > 12 || day < 1 ||
        day > days_before(year, month + 1) - days_before(year, month))
        return false;
    *days = days_before(year, month) + day - 1 - DAYS_FROM_YEAR_1_TO_2000;
    return true;
}

/* A leap second and 24:00:00 run on into the next minute, as in PostgreSQL. */
static bool take_clock(const char **text, int *seconds, bool *is_loose)
{
    int hour, minute, second = 0;
    if (!(take_digits(text, 2, &hour) && take(text, ':') && take_digits(text, 2, &minute)))
        return false;
    /* Java's toString leaves out seconds that are zero. A fraction here would be of a minute. */
    bool has_seconds = take(text, ':');
    if (has_seconds ? !take_digits(text, 2, &second) : **text == '.')
        return false;
    *is_loose = *is_loose || !has_seconds;
    *seconds = (hour * 60 + minute) * 60 + second;
    return minute < 60 && second <= 60 && *seconds <= SECONDS_PER_DAY;
}

/* In tenths of a microsecond, for rounding. */
static bool take_fraction(const char **text, int *tenths)
{
    *tenths = 0;
    if (!take(text, '.'))
        return true;
    const char *start = *text;
    for (int weight = 1000000; is_digit(**text); (*text)++, weight /= 10)
        *tenths += (**text - '0') * weight;
    return *text > start;
}

/* Java's ZonedDateTime names its region after the offset: +01:00[Europe/Vienna]. */
static bool is_region(const char *text)
{
    return *text == '[' && text_equal(text + strcspn(text, "]"), "]");
}

static TimeSpelling read_zone(const char *text, int *seconds_east)
{
    *seconds_east = 0;
    if (*text == '\0')
        return TIME_WITHOUT_ZONE;
    if (text_equal(text, "Z"))
        return TIME_CONFORMING;
    bool is_loose = take(&text, ' ');
    if (text_equal_nocase(text, "Z") || text_equal_nocase(text, "UTC") ||
        text_equal_nocase(text, "GMT") || (*text == 'Z' && is_region(text + 1)))
        return TIME_LOOSE;

    int sign = take(&text, '-') ? -1 : take(&text, '+');
    int hours, minutes = 0;
    if (sign == 0 || !take_digits(&text, 2, &hours))
        return TIME_UNREADABLE;
    bool has_colon = take(&text, ':');
    if ((has_colon || *text != '\0') && !take_digits(&text, 2, &minutes))
        return TIME_UNREADABLE;
    if ((*text != '\0' && !is_region(text)) || hours > 14 || minutes > 59)
        return TIME_UNREADABLE;
    *seconds_east = sign * (hours * 60 + minutes) * 60;
    return is_loose || !has_colon || *text != '\0' ? TIME_LOOSE : TIME_CONFORMING;
}

TimeSpelling instant_parse(const char *text, Instant *instant)
{
    int64_t days;
    int seconds, tenths, seconds_east;
    if (!take_date(&text, &days))
        return TIME_UNREADABLE;
    bool is_loose = !take(&text, 'T');
    if (is_loose && !take(&text, 't') && !take(&text, ' '))
        return TIME_UNREADABLE;
    if (!take_clock(&text, &seconds, &is_loose) || !take_fraction(&text, &tenths))
        return TIME_UNREADABLE;
    TimeSpelling spelling = read_zone(text, &seconds_east);

    *instant = (days * SECONDS_PER_DAY + seconds - seconds_east) * MICROS_PER_SECOND + tenths / 10;
    if (!instant_in_range(*instant))
        return TIME_UNREADABLE;
    /* .NET's largest time, which senders use for "never", must not round out of range. */
    *instant += tenths % 10 >= 5 && *instant < INSTANT_MAX;
    return spelling == TIME_CONFORMING && is_loose ? TIME_LOOSE : spelling;
}

bool instant_from_unix(int64_t seconds, int64_t micros, Instant *instant)
{
    const int64_t seconds_to_2000 = 946684800;
    const int64_t far_out_of_range = INT64_C(1000000000000);
    if (seconds < 0 || seconds > far_out_of_range || micros < 0 || micros >= MICROS_PER_SECOND)
        return false;
    *instant = (seconds - seconds_to_2000) * MICROS_PER_SECOND + micros;
    return instant_in_range(*instant);
}

static void put_digits(char *end, int number)
{
    for (; number > 0; number /= 10)
        *--end = (char)('0' + number % 10);
}

void instant_write(Sink *out, Instant instant)
{
    assert(instant_in_range(instant));
    int64_t since_year_1 =
        instant + (int64_t)DAYS_FROM_YEAR_1_TO_2000 * SECONDS_PER_DAY * MICROS_PER_SECOND;
    int micros = (int)(since_year_1 % MICROS_PER_SECOND);
    int seconds = (int)(since_year_1 / MICROS_PER_SECOND % SECONDS_PER_DAY);
    int days = (int)(since_year_1 / MICROS_PER_SECOND / SECONDS_PER_DAY);
    int year = days / 366 + 1;
    int month = 1;
    while (days_before(year + 1, 1) <= days)
        year++;
    while (days_before(year, month + 1) <= days)
        month++;

    char text[] = "0000-00-00T00:00:00.000000";
    int length = sizeof text - 1;
    put_digits(text + 4, year);
    put_digits(text + 7, month);
    put_digits(text + 10, days - days_before(year, month) + 1);
    put_digits(text + 13, seconds / 3600);
    put_digits(text + 16, seconds / 60 % 60);
    put_digits(text + 19, seconds % 60);
    put_digits(text + length, micros);
    while (text[length - 1] == '0')
        length--;
    sink_bytes(out, text, (size_t)(length - (text[length - 1] == '.')));
    sink_byte(out, 'Z');
}
