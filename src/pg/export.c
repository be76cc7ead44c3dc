/* A location's main facts all at once, as a row or as GeoJSON. */
#include "pg/civic.h"
#include "pg/datum.h"
#include "pg/postgis.h"
#include "pg/row.h"

#include "format/civic.h"
#include "format/instant.h"
#include "format/provider.h"

#include "miscadmin.h"
#include "utils/timestamp.h"

/* At most one value is present: none for a fact that the document does not give. */
typedef struct Field {
    const char *name;
    double number;
    const char *string;
    const Instant *time;
    const Element *address;
} Field;

/* In the order of the SQL type pidflo_fields. */
typedef struct Fields {
    Field list[16];
} Fields;

static Fields fields_of(Arena *arena, Datum datum)
{
    Summary *summary = ARENA_NEW(arena, Summary, 1);
    datum_summary(NULL, datum, summary);
    const Element *presence = datum_document(arena, datum);
    Location primary;
    document_primary(arena, presence, &primary);
    const Element *address = civic_choose(primary.addresses, NULL);
    const Place *place = &summary->place;
    const Figures *figures = &summary->figures;
    return (Fields){{
        {"entity", NAN, .string = element_child_text(presence, TAG_ENTITY)},
        {"device_id", NAN, .string = element_child_text(primary.holder, TAG_DEVICE_ID)},
        {"measured_at", NAN, .time = place->has_time ? &place->time : NULL},
        {"method", NAN, .string = element_child_text(primary.geopriv, TAG_METHOD)},
        {"provider", NAN, .string = provider_name(arena, primary.geopriv)},
        {"kind", NAN, .string = shape_traits[place->shape.kind].name},
        {"longitude", figures->centroid.x},
        {"latitude", figures->centroid.y},
        {"altitude", figures->centroid.z},
        {"uncertainty", figures->uncertainty},
        {"vertical_uncertainty", figures->vertical_uncertainty},
        {"confidence", place_confidence(place, DEFAULT_CONFIDENCE)},
        {"speed", place->dynamic.speed},
        {"heading", place->dynamic.heading},
        {"address", NAN, .string = address != NULL ? civic_line(arena, address) : NULL},
        {"civic", NAN, .address = address},
    }};
}

static void field_to_row(Row *row, Arena *arena, const Field *field)
{
    if (field->address != NULL) {
        JsonBuilder json = {0};
        address_to_json(&json, arena, field->address);
        row_add_pointer(row, json_finish(&json));
    } else if (field->time != NULL) {
        row_add(row, TimestampTzGetDatum(*field->time));
    } else if (field->string != NULL) {
        row_add_string(row, field->string);
    } else {
        row_add_number(row, field->number);
    }
}

SQL_FUNCTION(pidflo_fields)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Fields fields = fields_of(arena, PG_GETARG_DATUM(0));
    Row row = {0};
    for (size_t i = 0; i < lengthof(fields.list); i++)
        field_to_row(&row, arena, &fields.list[i]);
    return row_return(fcinfo, &row);
}

static void field_to_json(JsonBuilder *json, Arena *arena, const Field *field)
{
    json_key(json, field->name);
    if (field->address != NULL) {
        address_to_json(json, arena, field->address);
    } else if (field->time != NULL) {
        Sink text = {.arena = arena};
        instant_write(&text, *field->time);
        json_string(json, sink_string(&text));
    } else if (field->string != NULL) {
        json_string(json, field->string);
    } else {
        json_number(json, field->number);
    }
}

static void position_to_json(JsonBuilder *json, Position position)
{
    CHECK_FOR_INTERRUPTS();
    json_open_array(json);
    json_number(json, position.x);
    json_number(json, position.y);
    json_close_array(json);
}

static void coordinates_to_json(JsonBuilder *json, const Geometry *geometry)
{
    if (geometry->type == GEOMETRY_POINT) {
        position_to_json(json, geometry->lines[0].points[0]);
        return;
    }
    json_open_array(json);
    for (int i = 0; i < geometry->part_count; i++)
        coordinates_to_json(json, &geometry->parts[i]);
    for (int i = 0; i < geometry->line_count; i++) {
        json_open_array(json);
        for (int j = 0; j < geometry->lines[i].count; j++)
            position_to_json(json, geometry->lines[i].points[j]);
        json_close_array(json);
    }
    json_close_array(json);
}

static void footprint_to_json(JsonBuilder *json, Geometry footprint)
{
    const char *type = footprint.type == GEOMETRY_POINT          ? "Point"
                       : footprint.type == GEOMETRY_POLYGON      ? "Polygon"
                       : footprint.type == GEOMETRY_MULTIPOLYGON ? "MultiPolygon"
                                                                 : NULL;
    if (type == NULL || geometry_is_empty(&footprint))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("a footprint is a point, a polygon or a multipolygon")));
    json_open_object(json);
    json_key(json, "type");
    json_string(json, type);
    json_key(json, "coordinates");
    coordinates_to_json(json, &footprint);
    json_close_object(json);
}

SQL_FUNCTION(pidflo_feature)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Fields fields = fields_of(arena, PG_GETARG_DATUM(0));

    JsonBuilder json = {0};
    json_open_object(&json);
    json_key(&json, "type");
    json_string(&json, "Feature");
    json_key(&json, "geometry");
    if (PG_ARGISNULL(1))
        json_string(&json, NULL);
    else
        footprint_to_json(&json,
                          postgis_read(postgis_for_argument(fcinfo, 1), arena, PG_GETARG_DATUM(1)));
    json_key(&json, "properties");
    json_open_object(&json);
    for (size_t i = 0; i < lengthof(fields.list); i++)
        field_to_json(&json, arena, &fields.list[i]);
    json_close_object(&json);
    json_close_object(&json);
    PG_RETURN_JSONB_P(json_finish(&json));
}
