#include "format/binary/rfc6225.h"

#include "core/shape/normalize.h"
#include "format/binary/rfc6225_fields.h"

#include <stdio.h>

/* A ring's edges are geodesics, so a side longer than this, in degrees, gets more vertices. */
#define LONGEST_SIDE 2.0

/* Appendix A.1.1. Both forms give a range of the same width, but only one centres it. */
static Range axis_range(Axis axis, const AxisFormat *format, GeolocForm form)
{
    double width = ldexp(1, format->whole_bits - axis.precision);
    double low =
        form == GEOLOC_RESOLUTION ? floor(axis.value / width) * width : axis.value - width / 2;
    return (Range){low, low + width};
}

static bool axis_check(Axis axis, const AxisFormat *format, Fault *fault)
{
    if (format != &altitude_format && fabs(axis.value) > format->limit)
        return fault_set(fault, FAULT_BINARY, "%s %.12g is beyond %g degrees", format->name,
                         axis.value, format->limit);
    if (axis.precision > axis_bits(format))
        return fault_set(fault, FAULT_BINARY, "%s's precision %d is reserved", format->name,
                         axis.precision);
    return true;
}

/* Clears what the RFC says to ignore. */
static void drop_undefined(Geoloc *geoloc, GeolocForm form)
{
    if (form != GEOLOC_RESOLUTION && geoloc->version != GEOLOC_VERSION)
        geoloc->latitude.precision = geoloc->longitude.precision = geoloc->altitude.precision = 0;
    bool is_ellipsoidal = geoloc->datum != DATUM_NAD83_NAVD88 && geoloc->datum != DATUM_NAD83_MLLW;
    bool has_valid_bits = form != GEOLOC_RESOLUTION || geoloc->altitude.precision > 0;
    if (geoloc->altitude_type == ALTITUDE_METRES && !(is_ellipsoidal && has_valid_bits))
        geoloc->altitude_type = ALTITUDE_NONE;
}

static int side_steps(double degrees)
{
    return (int)ceil(fabs(degrees) / LONGEST_SIDE);
}

/* Adds `from` and the vertices up to `to`. A side along a pole is a single spot. */
static void add_side(Shape *ring, Position from, Position to)
{
    if (from.y == to.y && fabs(from.y) == 90)
        return;
    int steps = side_steps(to.x - from.x) + side_steps(to.y - from.y);
    for (int i = 0; i < steps; i++)
        ring->vertices[ring->vertex_count++] =
            (Position){remainder(from.x + (to.x - from.x) * i / steps, 360) + 0.0,
                       from.y + (to.y - from.y) * i / steps, from.z};
}

static bool make_box(Arena *arena, Range x, Range y, double z, Shape *shape, Fault *fault)
{
    double sines = sin(y.high * RADIANS_PER_DEGREE) - sin(y.low * RADIANS_PER_DEGREE);
    /* A ring stands for its smaller side. The margin is for the earth's flattening. */
    if (sines * (x.high - x.low) > 0.98 * 360)
        return fault_set(fault, FAULT_BINARY, "box covers half the globe or more");
    Position corners[] = {
        {x.low, y.low, z}, {x.high, y.low, z}, {x.high, y.high, z}, {x.low, y.high, z}};
    shape->vertices =
        ARENA_NEW(arena, Position, 2 * (side_steps(x.high - x.low) + side_steps(y.high - y.low)));
    for (int i = 0; i < 4; i++)
        add_side(shape, corners[i], corners[(i + 1) % 4]);
    return true;
}

static bool make_shape(Arena *arena, const Geoloc *geoloc, GeolocForm form, Shape *shape,
                       Fault *fault)
{
    double z = geoloc->altitude_type == ALTITUDE_METRES ? geoloc->altitude.value : NAN;
    Range latitudes = axis_range(geoloc->latitude, &latitude_format, form);
    latitudes = (Range){fmax(latitudes.low, -90), fmin(latitudes.high, 90)};
    /* Nobody knows a place to 3 mm: every bit is valid in a point that states no uncertainty. */
    bool is_exact = form == GEOLOC_RESOLUTION &&
                    geoloc->latitude.precision == axis_bits(&latitude_format) &&
                    geoloc->longitude.precision == axis_bits(&longitude_format);
    if (geoloc->latitude.precision == 0 || geoloc->longitude.precision == 0 || is_exact ||
        latitudes.low == 90) {
        *shape = shape_blank(SHAPE_POINT);
        shape->center = (Position){geoloc->longitude.value, geoloc->latitude.value, z};
        return true;
    }
    *shape =
        shape_blank(is_known(z) && geoloc->altitude.precision > 0 ? SHAPE_PRISM : SHAPE_POLYGON);
    if (shape_is_solid(shape)) {
        Range altitudes = axis_range(geoloc->altitude, &altitude_format, form);
        z = altitudes.low;
        shape->height = altitudes.high - altitudes.low;
    }
    return make_box(arena, axis_range(geoloc->longitude, &longitude_format, form), latitudes, z,
                    shape, fault);
}

/* Every value of the field prints exactly. */
static const char *floor_text(Arena *arena, double floor)
{
    char text[32];
    int length = snprintf(text, sizeof text, "%.15g", floor);
    return arena_copy(arena, text, (size_t)length);
}

bool geoloc_read(Arena *arena, Span body, GeolocForm form, Shape *shape, const char **floor,
                 Fault *fault)
{
    if (body.length != GEOLOC_BYTES)
        return fault_set(fault, FAULT_BINARY, "length is %zu, not %d", body.length, GEOLOC_BYTES);
    Geoloc geoloc = geoloc_unpack(body.data);
    drop_undefined(&geoloc, form);
    *floor =
        geoloc.altitude_type == ALTITUDE_FLOORS ? floor_text(arena, geoloc.altitude.value) : NULL;
    return axis_check(geoloc.latitude, &latitude_format, fault) &&
           axis_check(geoloc.longitude, &longitude_format, fault) &&
           (geoloc.altitude_type != ALTITUDE_METRES ||
            axis_check(geoloc.altitude, &altitude_format, fault)) &&
           make_shape(arena, &geoloc, form, shape, fault) && shape_normalize(arena, shape, fault);
}
