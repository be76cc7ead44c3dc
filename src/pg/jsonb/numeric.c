/*
 * numeric_in would be a third of the time of a GeoJSON feature. So a number with no exponent is
 * written in numeric's short form, which pg_upgrade obliges every later server to read: a header of
 * 16 bits, and then digits in base 10,000 with no zero at either end.
 */
#include "pg/jsonb/numeric.h"

#include "common/shortest_dec.h"
#include "utils/builtins.h"

#include <math.h>

enum {
    SHORT_FORM = 0x8000,
    SHORT_NEGATIVE = 0x2000,
    SHORT_SCALE_SHIFT = 7,
    SHORT_WEIGHT_MASK = 0x7F, /* the power of 10,000 of the first digit, in two's complement */

    GROUP = 4, /* decimal digits in each of numeric's */
    MOST_GROUPS = DOUBLE_SHORTEST_DECIMAL_LEN / GROUP + 2
};

typedef struct ShortNumeric {
    int32 length;
    uint16 header;
    int16 digits[MOST_GROUPS];
} ShortNumeric;

static int16 group_at(const char *text)
{
    return (int16)((text[0] - '0') * 1000 + (text[1] - '0') * 100 + (text[2] - '0') * 10 +
                   (text[3] - '0'));
}

static char *put_by_server(char *at, double value)
{
    char text[DOUBLE_SHORTEST_DECIMAL_LEN];
    double_to_shortest_decimal_buf(value, text);
    const void *numeric = DatumGetPointer(DirectFunctionCall3(
        numeric_in, CStringGetDatum(text), ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
    memcpy(at, numeric, VARSIZE(numeric));
    return at + VARSIZE(numeric);
}

char *numeric_put(char *at, double value)
{
    /* Outside this range the text has an exponent. */
    if (value != 0 && !(fabs(value) >= 1e-4 && fabs(value) < 1e15))
        return put_by_server(at, value);

    /* With zeros before and after it, the text falls into whole groups around its point. */
    char padded[DOUBLE_SHORTEST_DECIMAL_LEN + 2 * GROUP] = "0000";
    char *text = padded + GROUP;
    int length = double_to_shortest_decimal_bufn(fabs(value), text);
    memset(text + length, '0', GROUP);
    int whole = 0;
    while (whole < length && text[whole] != '.')
        whole++;
    int scale = whole < length ? length - whole - 1 : 0;

    ShortNumeric *numeric = (ShortNumeric *)at;
    int count = 0, whole_groups = (whole + GROUP - 1) / GROUP, weight = whole_groups - 1;
    for (int i = whole - whole_groups * GROUP; i < length; i += GROUP) {
        i += i == whole ? 1 : 0;
        int16 digit = group_at(text + i);
        if (count > 0 || digit != 0)
            numeric->digits[count++] = digit;
        else
            weight--;
    }
    while (count > 0 && numeric->digits[count - 1] == 0)
        count--;
    numeric->header =
        (uint16)(SHORT_FORM | (value < 0 ? SHORT_NEGATIVE : 0) | scale << SHORT_SCALE_SHIFT |
                 (count > 0 ? weight & SHORT_WEIGHT_MASK : 0));
    size_t size = offsetof(ShortNumeric, digits) + sizeof(int16) * (size_t)count;
    SET_VARSIZE(numeric, size);
    return at + size;
}
