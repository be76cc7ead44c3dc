#include "check.h"

#include "format/common/datetime.h"
#include "format/common/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

TEST(number_is_read_as_strtod_reads_it)
{
    for (int round = 0; round < 50000; round++) {
        char text[80];
        int length = snprintf(text, sizeof text, "%.*f", random_below(20),
                              random_between(-1, 1) * pow(10, random_below(18)));
        if (random_below(4) == 0)
            (void)snprintf(text + length, sizeof text - (size_t)length, "e%d",
                           random_below(60) - 30);
        double value = NAN;
        const char *end = number_parse(text, &value);
        CHECK(end != NULL && *end == '\0' && value == strtod(text, NULL));
    }
}

TEST(number_list_takes_nothing_else)
{
    static const char *const refused[] = {"-",     ".",   "1e",  "0x10",  "NaN",  "INF",
                                          "1e400", "1,5", "1-2", "1.2.3", "1 2 3"};
    double values[2];
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        CHECK(number_parse_list(refused[i], values, 2) == -1);
    CHECK(number_parse_list(" -0.0\n+.5 ", values, 2) == 2);
    CHECK(values[0] == 0 && !signbit(values[0]) && values[1] == 0.5);
}

TEST(number_text_reads_back_exactly)
{
    for (int round = 0; round < 20000; round++) {
        double value = round % 2 == 0
                           ? ldexp(random_between(-1, 1), random_below(1100) - 1070)
                           : (random_below(2000000) - 1000000) / pow(10, random_below(12));
        Sink shortest = {.arena = arena};
        Sink decimal = {.arena = arena};
        number_write(&shortest, value);
        number_write_decimal(&decimal, value);
        CHECK(strtod(sink_string(&shortest), NULL) == value);
        CHECK(strtod(sink_string(&decimal), NULL) == value && strchr(decimal.data, 'e') == NULL);
    }
}

TEST(instant_agrees_with_gmtime)
{
    const time_t unix_seconds_at_2000 = 946684800;
    for (int round = 0; round < 20000; round++) {
        Instant instant =
            INSTANT_MIN + (Instant)(random_bits() % (uint64_t)(INSTANT_MAX - INSTANT_MIN));
        time_t seconds = (instant - INSTANT_MIN) / MICROS_PER_SECOND +
                         INSTANT_MIN / MICROS_PER_SECOND + unix_seconds_at_2000;
        struct tm utc;
        char want[80];
        gmtime_r(&seconds, &utc);
        int length =
            snprintf(want, sizeof want, "%04d-%02d-%02dT%02d:%02d:%02d", utc.tm_year + 1900,
                     utc.tm_mon + 1, utc.tm_mday, utc.tm_hour, utc.tm_min, utc.tm_sec);

        Sink text = {.arena = arena};
        Instant read = 0;
        instant_write(&text, instant);
        CHECK(strncmp(sink_string(&text), want, (size_t)length) == 0);
        CHECK(instant_parse(text.data, &read) == TIME_CONFORMING && read == instant);
    }
}
