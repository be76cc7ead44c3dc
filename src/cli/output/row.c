#include "cli/output/row.h"

#include "cli/base/console.h"
#include "cli/output/json_text.h"
#include "core/shape/outline.h"
#include "format/common/datetime.h"
#include "format/common/number.h"
#include "format/export/geojson.h"

/* A tenth of a millimetre, in degrees. Such numbers are also the quickest to write. */
#define FOOTPRINT_SCALE 1e9

/* A record's own columns, which come before those of pidflo_fields. */
enum {
    RECORD_COLUMN_COUNT = 8
};

typedef struct Columns {
    Field record[RECORD_COLUMN_COUNT];
    Fields location;
} Columns;

const char *codes_as_array(Arena *arena, const Record *record)
{
    Sink text = {.arena = arena};
    sink_byte(&text, '{');
    for (int i = 0; i < record->codes.count; i++) {
        sink_text(&text, i > 0 ? "," : "");
        sink_text(&text, record->codes.items[i]);
    }
    sink_byte(&text, '}');
    return sink_string(&text);
}

const char *context_as_json(Arena *arena, const Record *record)
{
    Sink text = {.arena = arena};
    JsonText json;
    record_context_to_json(json_text_start(&json, &text), record);
    return sink_string(&text);
}

const char *with_octal_escapes(Arena *arena, const char *bytes)
{
    Sink text = {.arena = arena};
    for (const unsigned char *at = (const unsigned char *)bytes; *at != '\0'; at++) {
        char escape[8] = {(char)*at, *at == '\\' ? '\\' : '\0'};
        if (*at >= 0x80)
            (void)snprintf(escape, sizeof escape, "\\%03o", *at);
        sink_text(&text, escape);
    }
    return sink_string(&text);
}

/* Control characters are no part of XML, but they are UTF-8. */
bool is_utf8(const char *bytes)
{
    Span rest = span_of(bytes);
    while ((rest = span_from(rest, text_valid_prefix(rest.data, rest.length))).length > 0) {
        if ((rest.data[0] & 0x80) != 0)
            return false;
        rest = span_from(rest, 1);
    }
    return true;
}

static void read_record_columns(Arena *arena, const Found *found, Field *columns)
{
    const Record *record = &found->record;
    const Field list[RECORD_COLUMN_COUNT] = {
        text_field("file",
                   is_utf8(found->file) ? found->file : with_octal_escapes(arena, found->file)),
        number_field("ordinal", (double)found->ordinal),
        text_field("content_id", record->content_id),
        text_field("call_id", record->facts[FACT_CALL_ID]),
        text_field("emergency_call_id", record->facts[FACT_EMERGENCY_CALL_ID]),
        text_field("incident_id", record->facts[FACT_INCIDENT_ID]),
        {"received_at", record->time_source != TIME_FROM_NOWHERE ? FIELD_TIME : FIELD_NULL,
         .time = record->received_at},
        text_field("sender", record->facts[FACT_SENDER])};
    memcpy(columns, list, sizeof list);
}

static void round_position(Position *point, void *context)
{
    point->x = round(point->x * FOOTPRINT_SCALE) / FOOTPRINT_SCALE + 0.0;
    point->y = round(point->y * FOOTPRINT_SCALE) / FOOTPRINT_SCALE + 0.0;
}

/* False if it has no position. A ring that crosses itself stays so: repairing it takes PostGIS. */
static bool read_footprint(Arena *arena, Span stored, Geometry *footprint)
{
    Summary summary;
    Fault fault;
    if (!stored_summary(arena, stored, &summary, &fault) || summary.place.shape.kind == SHAPE_NONE)
        return false;
    *footprint = shape_outline(arena, &summary.place.shape, DEFAULT_SEGMENTS).geometry;
    geometry_each_point(footprint, round_position, NULL);
    return !geometry_is_empty(footprint);
}

/* A spreadsheet runs a cell that starts with one of these, unless an apostrophe comes first. */
static void write_text_cell(Sink *out, RowStyle style, const char *text)
{
    bool is_formula = is_one_of(text[strspn(text, " ")], "=+-@\t\r\n");
    bool needs_quotes = text[0] == '\0' || is_formula || text[strcspn(text, ",;\t\"\r\n")] != '\0';
    sink_text(out, needs_quotes ? "\"" : "");
    sink_text(out, is_formula && !style.is_verbatim ? "'" : "");
    for (Span rest = span_of(text); rest.length > 0;) {
        Span piece = span_before(rest, span_find_byte(rest, '"') + 1);
        sink_append(out, piece);
        sink_text(out, span_ends(piece, "\"") ? "\"" : "");
        rest = span_from(rest, piece.length);
    }
    sink_text(out, needs_quotes ? "\"," : ",");
}

static void write_cell(Sink *out, RowStyle style, const Field *field)
{
    if (field->type == FIELD_TEXT) {
        write_text_cell(out, style, field->text);
    } else if (field->type == FIELD_ADDRESS) {
        Sink text = {.arena = out->arena};
        JsonText json;
        field_to_json(json_text_start(&json, &text), out->arena, field);
        write_text_cell(out, style, sink_string(&text));
    } else {
        if (field->type == FIELD_NUMBER)
            number_write_decimal(out, field->number);
        if (field->type == FIELD_TIME)
            instant_write(out, field->time);
        sink_byte(out, ',');
    }
}

static void write_wkt_line(Sink *out, const Line *line)
{
    for (int i = 0; i < line->count; i++) {
        sink_byte(out, i > 0 ? ',' : '(');
        number_write_decimal(out, line->points[i].x);
        sink_byte(out, ' ');
        number_write_decimal(out, line->points[i].y);
    }
    sink_byte(out, ')');
}

static void write_wkt_coordinates(Sink *out, const Geometry *geometry)
{
    if (geometry->type == GEOMETRY_POINT) {
        write_wkt_line(out, &geometry->lines[0]);
        return;
    }
    for (int i = 0; i < geometry->part_count + geometry->line_count; i++) {
        sink_byte(out, i > 0 ? ',' : '(');
        if (geometry->type == GEOMETRY_MULTIPOLYGON)
            write_wkt_coordinates(out, &geometry->parts[i]);
        else
            write_wkt_line(out, &geometry->lines[i]);
    }
    sink_byte(out, ')');
}

static void write_csv(Sink *out, RowStyle style, const Record *record, const Columns *columns,
                      const Geometry *footprint)
{
    static const char *const wkt_names[] = {[GEOMETRY_POINT] = "\"POINT",
                                            [GEOMETRY_POLYGON] = "\"POLYGON",
                                            [GEOMETRY_MULTIPOLYGON] = "\"MULTIPOLYGON"};
    for (int i = 0; i < RECORD_COLUMN_COUNT; i++)
        write_cell(out, style, &columns->record[i]);
    for (int i = 0; i < FIELD_COUNT; i++)
        write_cell(out, style, &columns->location.list[i]);
    write_text_cell(out, style, codes_as_array(out->arena, record));
    write_text_cell(out, style, context_as_json(out->arena, record));
    if (style.has_document) {
        Field document = text_field("document", record->document);
        write_cell(out, style, &document);
    }
    if (footprint != NULL) {
        sink_text(out, wkt_names[footprint->type]);
        write_wkt_coordinates(out, footprint);
        sink_byte(out, '"');
    }
}

static void write_members(JsonWriter *json, Arena *arena, const Field *fields, int count)
{
    for (int i = 0; i < count; i++) {
        json_key(json, fields[i].name);
        field_to_json(json, arena, &fields[i]);
    }
}

static void write_feature(Sink *out, RowStyle style, const Record *record, const Columns *columns,
                          const Geometry *footprint)
{
    JsonText text;
    JsonWriter *json = json_text_start(&text, out);
    geojson_open_feature(json, out->arena, footprint);
    json_open_object(json);
    write_members(json, out->arena, columns->record, RECORD_COLUMN_COUNT);
    write_members(json, out->arena, columns->location.list, FIELD_COUNT);
    json_key(json, "warnings");
    json_open_array(json);
    for (int i = 0; i < record->codes.count; i++)
        json_string(json, record->codes.items[i]);
    json_close_array(json);
    json_key(json, "context");
    record_context_to_json(json, record);
    if (style.has_document) {
        json_key(json, "document");
        json_string(json, record->document);
    }
    json_close_object(json);
    json_close_object(json);
}

void row_write_header(Sink *out, RowStyle style)
{
    if (style.format != ROW_CSV)
        return;
    Field record[RECORD_COLUMN_COUNT];
    read_record_columns(out->arena, &(Found){""}, record);
    Fields location = fields_absent(out->arena);
    for (int i = 0; i < RECORD_COLUMN_COUNT; i++)
        write_text_cell(out, style, record[i].name);
    for (int i = 0; i < FIELD_COUNT; i++)
        write_text_cell(out, style, location.list[i].name);
    sink_text(out, style.has_document ? "warnings,context,document,footprint\n"
                                      : "warnings,context,footprint\n");
}

void row_write(Sink *out, RowStyle style, const Found *found)
{
    Span stored = ((const Kept *)found->record.location)->stored;
    Columns columns;
    Fault fault;
    read_record_columns(out->arena, found, columns.record);
    if (!fields_read(out->arena, stored, &columns.location, &fault))
        stop("%s: %s", found->file, fault.message);
    Geometry geometry;
    const Geometry *footprint = read_footprint(out->arena, stored, &geometry) ? &geometry : NULL;
    if (style.format == ROW_CSV)
        write_csv(out, style, &found->record, &columns, footprint);
    else
        write_feature(out, style, &found->record, &columns, footprint);
    sink_byte(out, '\n');
}
