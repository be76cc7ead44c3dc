/* A location as a GeoJSON feature (RFC 7946). */
#ifndef PIDFLO_FORMAT_EXPORT_GEOJSON_H
#define PIDFLO_FORMAT_EXPORT_GEOJSON_H

#include "core/geom/geometry.h"
#include "format/export/fields.h"

/*
 * `footprint` is NULL for a location with no position. Fails, and writes nothing, unless it is a
 * point, a polygon or a multipolygon that is not empty.
 */
bool geojson_write_feature(JsonWriter *json, Arena *arena, const Geometry *footprint,
                           const Fields *fields, Fault *fault);

/* The same up to its properties, which the caller writes before it closes the object. */
void geojson_open_feature(JsonWriter *json, Arena *arena, const Geometry *footprint);

#endif
