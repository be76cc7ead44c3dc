#include "format/binary/rfc6225.h"

#include "core/geom/geodesy.h"
#include "core/shape/metrics.h"
#include "core/shape/outline.h"
#include "core/shape/uncertainty.h"
#include "format/binary/rfc6225_fields.h"

#include <stdlib.h>

enum {
    BOUNDING_SEGMENTS = 720 /* the outline falls short of a curve by 1e-5 of its radius */
};

/* Longitudes run on past the antimeridian. Altitudes are NaN in 2D. */
typedef struct Box {
    Range latitudes, longitudes, altitudes;
} Box;

static void range_include(Range *range, double value)
{
    *range = (Range){fmin(range->low, value), fmax(range->high, value)};
}

static double range_middle(Range range)
{
    return (range.low + range.high) / 2;
}

/* A ring around a pole gets every longitude. */
static Box box_around(const Position *ring, int count)
{
    Box box = {{NAN, NAN}, {NAN, NAN}, {NAN, NAN}};
    double longitude = NAN;
    for (int i = 0; i <= count; i++) {
        Position vertex = ring[i % count];
        range_include(&box.latitudes, vertex.y);
        range_include(&box.altitudes, vertex.z);
        if (count > 1 && fabs(vertex.y) == 90)
            continue; /* a pole is on every meridian */
        longitude =
            vertex.x + (is_known(longitude) ? 360 * round((longitude - vertex.x) / 360) : 0);
        range_include(&box.longitudes, longitude);
    }
    return box;
}

/* A ring is bounded by its vertices, as in RFC 6225's appendix C, and a curve by its outline. */
static Box box_of(Arena *arena, const Shape *shape, const Metrics *metrics)
{
    if (shape_has_ring(shape)) {
        Box box = box_around(shape->vertices, shape->vertex_count);
        if (shape_is_solid(shape))
            box.altitudes.high += shape->height;
        return box;
    }
    if (metrics->uncertainty > HALF_MERIDIAN / 2)
        return (Box){{-90, 90}, {-180, 180}, {NAN, NAN}};
    const Line *outline = shape_outline(arena, shape, BOUNDING_SEGMENTS).uncut.lines;
    Box box = outline != NULL ? box_around(outline->points, outline->count)
                              : box_around(&metrics->centroid, 1);
    double rise = or_zero(metrics->vertical_uncertainty);
    box.altitudes = (Range){metrics->centroid.z - rise, metrics->centroid.z + rise};
    return box;
}

/* A centroid that is all but in the middle counts as there, so a box read is written unchanged. */
static void center_range(Range *range, double center)
{
    double reach = fmax(range->high - center, center - range->low);
    if (reach > 1.01 * (range->high - range->low) / 2)
        *range = (Range){center - reach, center + reach};
}

static void center_box(Box *box, Position centroid)
{
    double middle = range_middle(box->longitudes);
    center_range(&box->latitudes, centroid.y);
    center_range(&box->longitudes, middle + remainder(centroid.x - middle, 360));
    center_range(&box->altitudes, centroid.z);
}

static bool range_fits(Range range, const AxisFormat *format, GeolocForm form, int precision)
{
    double width = ldexp(1, format->whole_bits - precision);
    double low = form == GEOLOC_RESOLUTION ? floor(range.low / width) * width : range.low;
    return range.high <= low + width;
}

static bool encode_range(Range range, const AxisFormat *format, GeolocForm form, Axis *axis,
                         Fault *fault)
{
    *axis = (Axis){range_middle(range), axis_bits(format)};
    while (axis->precision > 0 && !range_fits(range, format, form, axis->precision))
        axis->precision--;
    /* Rounding up could reach the next cell. */
    if (form == GEOLOC_RESOLUTION)
        axis->value =
            ldexp(floor(ldexp(axis->value, format->fraction_bits)), -format->fraction_bits);
    if (format == &longitude_format)
        axis->value =
            form == GEOLOC_RESOLUTION ? fmin(axis->value, 180) : remainder(axis->value, 360);
    if (axis->precision > 0 && fabs(axis->value) <= format->limit)
        return true;
    fault_set(fault, FAULT_ARGUMENT, "no RFC 6225 box holds the %s range %.12g to %.12g",
              format->name, range.low, range.high);
    if (form == GEOLOC_RESOLUTION)
        fault->hint = "No cell of option 123 spans zero. Option 144 has no such limit.";
    return false;
}

/* False unless the field holds it exactly. */
static bool floor_number(const char *floor, double *number)
{
    if (floor == NULL || floor[strspn(floor, "-.0123456789")] != '\0')
        return false;
    char *end;
    *number = strtod(floor, &end);
    double units = ldexp(*number, altitude_format.fraction_bits);
    return end != floor && *end == '\0' && units == round(units) &&
           fabs(*number) <= altitude_format.limit;
}

static bool encode_altitude(Range range, GeolocForm form, const char *floor, Geoloc *geoloc,
                            Fault *fault)
{
    double storey;
    if (is_known(range.low)) {
        geoloc->altitude_type = ALTITUDE_METRES;
        if (!encode_range(range, &altitude_format, form, &geoloc->altitude, fault))
            return false;
        /* In option 123 this would say that there is no altitude. */
        if (range.low == range.high && form != GEOLOC_RESOLUTION)
            geoloc->altitude.precision = 0;
    } else if (floor_number(floor, &storey)) {
        geoloc->altitude_type = ALTITUDE_FLOORS;
        geoloc->altitude =
            (Axis){storey, form == GEOLOC_RESOLUTION ? axis_bits(&altitude_format) : 0};
    }
    return true;
}

static bool encode_box(const Box *box, GeolocForm form, const char *floor, Geoloc *geoloc,
                       Fault *fault)
{
    *geoloc =
        (Geoloc){.version = form == GEOLOC_RESOLUTION ? 0 : GEOLOC_VERSION, .datum = DATUM_WGS84};
    return encode_range(box->latitudes, &latitude_format, form, &geoloc->latitude, fault) &&
           encode_range(box->longitudes, &longitude_format, form, &geoloc->longitude, fault) &&
           encode_altitude(box->altitudes, form, floor, geoloc, fault);
}

static bool reads_back(Sink *out, GeolocForm form, Fault *fault)
{
    Span body = {out->data + out->length - GEOLOC_BYTES, GEOLOC_BYTES};
    Shape shape;
    const char *floor;
    return geoloc_read(out->arena, body, form, &shape, &floor, fault) ||
           fault_set(fault, FAULT_ARGUMENT, "region is too large for an RFC 6225 box");
}

bool widen_for_binary(Arena *arena, Place *place, Fault *fault)
{
    if (place_widen_to_default(arena, place))
        return true;
    fault_set(fault, FAULT_ARGUMENT,
              "a binary form would give a region of unknown confidence 95%%");
    fault->hint = "Give it a confidence with pidflo_make, or write its centroid.";
    return false;
}

bool geoloc_write(Sink *out, GeolocForm form, const Shape *shape, const char *floor, Fault *fault)
{
    Metrics metrics = shape_metrics(out->arena, shape);
    Box box = box_of(out->arena, shape, &metrics);
    if (form == GEOLOC_UNCERTAINTY_ABOUT_CENTROID)
        center_box(&box, metrics.centroid);
    Geoloc geoloc;
    if (!encode_box(&box, form, floor, &geoloc, fault))
        return false;
    /* Option 123 counts valid bits, so there 0 would say that none is. */
    if (shape->kind == SHAPE_POINT && form != GEOLOC_RESOLUTION) {
        geoloc.latitude = (Axis){shape->center.y, 0};
        geoloc.longitude = (Axis){shape->center.x, 0};
    }
    geoloc_pack(out, &geoloc);
    return reads_back(out, form, fault);
}
