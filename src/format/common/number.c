#include "format/common/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* All exact as doubles. */
const double powers_of_ten[23] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

enum {
    EXACT_DIGITS = 15,
    ROUND_TRIP_DIGITS = 17,
    LONGEST_NUMBER = 400 /* the smallest double with no exponent */
};

static const char *skip_exponent(const char *text)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *end = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*end))
        return text;
    while (is_digit(*end))
        end++;
    return end;
}

const char *number_parse(const char *text, double *value)
{
    const char *at = text + (*text == '+' || *text == '-');
    uint64_t digits = 0;
    int count = 0;
    int places = 0;
    for (; is_digit(*at); at++, count++)
        digits = digits * 10 + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; is_digit(*at); at++, count++, places++)
            digits = digits * 10 + (uint64_t)(*at - '0');
    if (count == 0)
        return NULL;

    const char *end = skip_exponent(at);
    if (end == at && count <= EXACT_DIGITS) {
        int64_t whole = *text == '-' ? -(int64_t)digits : (int64_t)digits;
        *value = decimal_to_double((Decimal){whole, places});
        return end;
    }
    *value = strtod(text, NULL) + 0.0;
    return isfinite(*value) ? end : NULL;
}

int number_parse_list(const char *text, double *values, int limit)
{
    int count = 0;
    for (text = skip_blanks(text); *text != '\0'; text = skip_blanks(text)) {
        if (count == limit || (text = number_parse(text, &values[count++])) == NULL)
            return -1;
        if (*text != '\0' && !is_blank(*text))
            return -1;
    }
    return count;
}

static inline void strip_zeros(Decimal *decimal, int count, int64_t power)
{
    if (decimal->places >= count && decimal->digits % power == 0)
        *decimal = (Decimal){decimal->digits / power, decimal->places - count};
}

bool decimal_from_double(double value, Decimal *decimal)
{
    double size = fabs(value);
    if (!(size < 1e9))
        return false;
    decimal->places = size < 1e3 ? DECIMAL_MAX_PLACES : 4;
    decimal->digits = (int64_t)(value * powers_of_ten[decimal->places] + copysign(0.5, value));
    if (decimal_to_double(*decimal) != value)
        return false;
    strip_zeros(decimal, 8, 100000000);
    strip_zeros(decimal, 4, 10000);
    strip_zeros(decimal, 2, 100);
    strip_zeros(decimal, 1, 10);
    return true;
}

static void decimal_write(Sink *out, Decimal decimal)
{
    char text[24];
    char *start = text + sizeof text;
    uint64_t rest = (uint64_t)llabs(decimal.digits);
    /* Two digits at a time, as each division has to wait for the one before it. */
    for (int left = decimal.places; left >= 2; left -= 2, rest /= 100) {
        unsigned pair = (unsigned)(rest % 100);
        *--start = (char)('0' + pair % 10);
        *--start = (char)('0' + pair / 10);
    }
    if (decimal.places % 2 != 0) {
        *--start = (char)('0' + rest % 10);
        rest /= 10;
    }
    if (decimal.places > 0)
        *--start = '.';
    do
        *--start = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (decimal.digits < 0)
        *--start = '-';
    sink_bytes(out, start, (size_t)(text + sizeof text - start));
}

static void write_shortest(Sink *out, double value, bool allow_exponent)
{
    Decimal decimal;
    if (decimal_from_double(value, &decimal)) {
        decimal_write(out, decimal);
        return;
    }
    char *text = sink_reserve(out, LONGEST_NUMBER);
    int precision = EXACT_DIGITS;
    for (;; precision++) {
        (void)snprintf(text, LONGEST_NUMBER, "%.*g", precision, value);
        if (precision == ROUND_TRIP_DIGITS || strtod(text, NULL) == value)
            break;
    }
    const char *exponent = strchr(text, 'e');
    if (exponent != NULL && !allow_exponent) {
        int places = precision - 1 - (int)strtol(exponent + 1, NULL, 10);
        (void)snprintf(text, LONGEST_NUMBER, "%.*f", places > 0 ? places : 0, value);
    }
    out->length += strlen(text);
}

void number_write(Sink *out, double value)
{
    write_shortest(out, value, true);
}

void number_write_decimal(Sink *out, double value)
{
    write_shortest(out, value, false);
}
