/* A location's main facts all at once, as a row or as GeoJSON. */
#include "pg/base/datum.h"

#include "format/export/geojson.h"
#include "pg/base/row.h"
#include "pg/jsonb/address.h"
#include "pg/jsonb/build.h"
#include "pg/postgis/bridge.h"

#include "utils/timestamp.h"

static Fields fields_argument(FunctionCallInfo fcinfo, Arena *arena)
{
    Fields fields;
    Fault fault;
    if (!fields_read(arena, datum_bytes(PG_GETARG_DATUM(0)), &fields, &fault))
        raise_fault(&fault);
    return fields;
}

static void row_add_field(Row *row, Arena *arena, const Field *field)
{
    switch (field->type) {
    case FIELD_NULL:
        row_add_null(row);
        break;
    case FIELD_TEXT:
        row_add_string(row, field->text);
        break;
    case FIELD_NUMBER:
        row_add_number(row, field->number);
        break;
    case FIELD_TIME:
        row_add(row, TimestampTzGetDatum(field->time));
        break;
    case FIELD_ADDRESS:
        row_add_pointer(row, address_to_jsonb(arena, field->address));
        break;
    }
}

SQL_FUNCTION(pidflo_fields)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Fields fields = fields_argument(fcinfo, arena);
    Row row = {0};
    for (int i = 0; i < FIELD_COUNT; i++)
        row_add_field(&row, arena, &fields.list[i]);
    return row_return(fcinfo, &row);
}

SQL_FUNCTION(pidflo_feature)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Fields fields = fields_argument(fcinfo, arena);
    Geometry footprint;
    if (!PG_ARGISNULL(1))
        footprint = postgis_read(postgis_for_argument(fcinfo, 1), arena, PG_GETARG_DATUM(1));

    JsonbBuilder builder;
    Fault fault;
    if (!geojson_write_feature(jsonb_builder_start(&builder, arena), arena,
                               PG_ARGISNULL(1) ? NULL : &footprint, &fields, &fault))
        raise_fault(&fault);
    PG_RETURN_JSONB_P(jsonb_builder_finish(&builder));
}
