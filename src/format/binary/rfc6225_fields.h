/* The fields of RFC 6225's 16 bytes, before they are given a meaning. */
#ifndef PIDFLO_FORMAT_BINARY_RFC6225_FIELDS_H
#define PIDFLO_FORMAT_BINARY_RFC6225_FIELDS_H

#include "core/base/text.h"

enum {
    GEOLOC_BYTES = 16,
    GEOLOC_VERSION = 1
};

enum {
    ALTITUDE_NONE,
    ALTITUDE_METRES,
    ALTITUDE_FLOORS
};

enum {
    DATUM_WGS84 = 1,
    DATUM_NAD83_NAVD88,
    DATUM_NAD83_MLLW
};

/* Two's complement fixed point. */
typedef struct AxisFormat {
    const char *name;
    int whole_bits, fraction_bits;
    double limit;
} AxisFormat;

extern const AxisFormat latitude_format, longitude_format, altitude_format;

static inline int axis_bits(const AxisFormat *format)
{
    return format->whole_bits + format->fraction_bits;
}

typedef struct Axis {
    double value;
    int precision; /* 0 when it is unknown */
} Axis;

typedef struct Range {
    double low, high;
} Range;

typedef struct Geoloc {
    Axis latitude, longitude, altitude;
    int altitude_type, version, datum;
} Geoloc;

Geoloc geoloc_unpack(const char body[GEOLOC_BYTES]);

/* Each value is rounded to the nearest that its field holds, and must be within its limit. */
void geoloc_pack(Sink *out, const Geoloc *geoloc);

#endif
