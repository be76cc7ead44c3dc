#include "format/binary/rfc6225_fields.h"

#include <math.h>

enum {
    PRECISION_BITS = 6,
    ALTITUDE_TYPE_BITS = 4,
    VERSION_BITS = 2,
    RESERVED_BITS = 3,
    DATUM_BITS = 3
};

const AxisFormat latitude_format = {"latitude", 9, 25, 90};
const AxisFormat longitude_format = {"longitude", 9, 25, 180};
const AxisFormat altitude_format = {"altitude", 22, 8, 0x1p21 - 0x1p-8};

typedef struct Bits {
    uint8_t bytes[GEOLOC_BYTES];
    int next;
} Bits;

static int64_t take_bits(Bits *bits, int count)
{
    int64_t value = 0;
    for (; count > 0; count--, bits->next++)
        value = value << 1 | (bits->bytes[bits->next / 8] >> (7 - bits->next % 8) & 1);
    return value;
}

static Axis take_axis(Bits *bits, const AxisFormat *format)
{
    int precision = (int)take_bits(bits, PRECISION_BITS);
    int64_t sign = INT64_C(1) << (axis_bits(format) - 1);
    int64_t units = (take_bits(bits, axis_bits(format)) ^ sign) - sign;
    return (Axis){ldexp((double)units, -format->fraction_bits), precision};
}

Geoloc geoloc_unpack(const char body[GEOLOC_BYTES])
{
    Bits bits = {.next = 0};
    memcpy(bits.bytes, body, GEOLOC_BYTES);
    Geoloc geoloc;
    geoloc.latitude = take_axis(&bits, &latitude_format);
    geoloc.longitude = take_axis(&bits, &longitude_format);
    geoloc.altitude_type = (int)take_bits(&bits, ALTITUDE_TYPE_BITS);
    geoloc.altitude = take_axis(&bits, &altitude_format);
    geoloc.version = (int)take_bits(&bits, VERSION_BITS);
    take_bits(&bits, RESERVED_BITS);
    geoloc.datum = (int)take_bits(&bits, DATUM_BITS);
    return geoloc;
}

static void put_bits(Bits *bits, int64_t value, int count)
{
    for (; count > 0; count--, bits->next++)
        bits->bytes[bits->next / 8] |= ((uint64_t)value >> (count - 1) & 1) << (7 - bits->next % 8);
}

static void put_axis(Bits *bits, Axis axis, const AxisFormat *format)
{
    put_bits(bits, axis.precision, PRECISION_BITS);
    put_bits(bits, llround(ldexp(axis.value, format->fraction_bits)), axis_bits(format));
}

void geoloc_pack(Sink *out, const Geoloc *geoloc)
{
    Bits bits = {.next = 0};
    put_axis(&bits, geoloc->latitude, &latitude_format);
    put_axis(&bits, geoloc->longitude, &longitude_format);
    put_bits(&bits, geoloc->altitude_type, ALTITUDE_TYPE_BITS);
    put_axis(&bits, geoloc->altitude, &altitude_format);
    put_bits(&bits, geoloc->version, VERSION_BITS);
    put_bits(&bits, 0, RESERVED_BITS);
    put_bits(&bits, geoloc->datum, DATUM_BITS);
    sink_bytes(out, bits.bytes, GEOLOC_BYTES);
}
