/* Numbers as text, exactly in both directions. LC_NUMERIC is "C", as the server keeps it. */
#ifndef PIDFLO_FORMAT_COMMON_NUMBER_H
#define PIDFLO_FORMAT_COMMON_NUMBER_H

#include "core/base/text.h"

/* The finite number at `text`, correctly rounded and never -0. Gives what follows, or NULL. */
const char *number_parse(const char *text, double *value);

/* Up to `limit` numbers with blanks between. Gives how many, or -1 if the text is anything else. */
int number_parse_list(const char *text, double *values, int limit);

/* The fewest of 15 to 17 digits that read back the same. The second never has an exponent. */
void number_write(Sink *out, double value);
void number_write_decimal(Sink *out, double value);

/* digits / 10^places, which one division rounds correctly. */
typedef struct Decimal {
    int64_t digits;
    int places;
} Decimal;

enum {
    DECIMAL_MAX_PLACES = 10
};

/* Whether the value is a short decimal. The stored form depends on exactly which values are. */
bool decimal_from_double(double value, Decimal *decimal);

extern const double powers_of_ten[23];

static inline double decimal_to_double(Decimal decimal)
{
    return (double)decimal.digits / powers_of_ten[decimal.places];
}

#endif
