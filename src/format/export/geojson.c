#include "format/export/geojson.h"

/* NULL for a type that no footprint has. */
static const char *type_name(GeometryType type)
{
    switch (type) {
    case GEOMETRY_POINT:
        return "Point";
    case GEOMETRY_POLYGON:
        return "Polygon";
    case GEOMETRY_MULTIPOLYGON:
        return "MultiPolygon";
    default:
        return NULL;
    }
}

static void write_position(JsonWriter *json, Position position)
{
    json_open_array(json);
    json_number(json, position.x);
    json_number(json, position.y);
    json_close_array(json);
}

static void write_ring(JsonWriter *json, Arena *arena, const Line *ring)
{
    json_open_array(json);
    for (int i = 0; i < ring->count; i++) {
        arena_poll(arena);
        write_position(json, ring->points[i]);
    }
    json_close_array(json);
}

static void write_coordinates(JsonWriter *json, Arena *arena, const Geometry *geometry)
{
    if (geometry->type == GEOMETRY_POINT) {
        write_position(json, geometry->lines[0].points[0]);
        return;
    }
    json_open_array(json);
    for (int i = 0; i < geometry->part_count; i++)
        write_coordinates(json, arena, &geometry->parts[i]);
    for (int i = 0; i < geometry->line_count; i++)
        write_ring(json, arena, &geometry->lines[i]);
    json_close_array(json);
}

static void write_geometry(JsonWriter *json, Arena *arena, const Geometry *geometry)
{
    json_open_object(json);
    json_key(json, "type");
    json_string(json, type_name(geometry->type));
    json_key(json, "coordinates");
    write_coordinates(json, arena, geometry);
    json_close_object(json);
}

void geojson_open_feature(JsonWriter *json, Arena *arena, const Geometry *footprint)
{
    json_open_object(json);
    json_key(json, "type");
    json_string(json, "Feature");
    json_key(json, "geometry");
    if (footprint != NULL)
        write_geometry(json, arena, footprint);
    else
        json_null(json);
    json_key(json, "properties");
}

bool geojson_write_feature(JsonWriter *json, Arena *arena, const Geometry *footprint,
                           const Fields *fields, Fault *fault)
{
    if (footprint != NULL && (type_name(footprint->type) == NULL || geometry_is_empty(footprint)))
        return fault_set(fault, FAULT_ARGUMENT,
                         "a footprint is a point, a polygon or a multipolygon");

    geojson_open_feature(json, arena, footprint);
    fields_to_json(json, arena, fields);
    json_close_object(json);
    return true;
}
