/* The writers of fields and GeoJSON work with no server. */
#include "check.h"

#include "format/export/geojson.h"
#include "format/parse/parse.h"

#include <stdio.h>
#include <string.h>

/* Notes each token, with a blank after it. */
typedef struct TokenLog {
    JsonWriter json;
    Sink tokens;
} TokenLog;

static void log_token(JsonWriter *json, const char *token)
{
    Sink *tokens = &((TokenLog *)json)->tokens;
    sink_text(tokens, token);
    sink_byte(tokens, ' ');
}

static void log_bracket(JsonWriter *json, JsonBracket bracket)
{
    static const char *const tokens[] = {[BRACKET_OPEN_OBJECT] = "{",
                                         [BRACKET_CLOSE_OBJECT] = "}",
                                         [BRACKET_OPEN_ARRAY] = "[",
                                         [BRACKET_CLOSE_ARRAY] = "]"};
    log_token(json, tokens[bracket]);
}

static void log_number(JsonWriter *json, double number)
{
    char token[32];
    snprintf(token, sizeof token, "%g", number);
    log_token(json, token);
}

static void log_boolean(JsonWriter *json, bool value)
{
    log_token(json, value ? "true" : "false");
}

static void log_null(JsonWriter *json)
{
    log_token(json, "null");
}

static TokenLog token_log(Arena *arena)
{
    return (TokenLog){{log_bracket, log_token, log_token, log_number, log_boolean, log_null},
                      {.arena = arena}};
}

static bool read_example(Arena *arena, Fields *fields)
{
    static const char xml[] =
        "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:ferry@example.org'><tuple "
        "id='t'><status><geopriv xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>"
        "<Circle xmlns='http://www.opengis.net/pidflo/1.0' srsName='urn:ogc:def:crs:EPSG::4326'>"
        "<pos xmlns='http://www.opengis.net/gml'>63.5 10.25</pos>"
        "<radius uom='urn:ogc:def:uom:EPSG::9001'>40</radius></Circle>"
        "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'>"
        "<country>NO</country></civicAddress></location-info><method>GPS</method></geopriv>"
        "</status><timestamp>2026-04-09T08:15:30+02:00</timestamp></tuple></presence>";
    Fault fault = {0};
    Sink stored = {.arena = arena};
    Element *presence = parse_document(arena, span_of(xml), NULL, &fault);
    return presence != NULL && stored_write(&stored, presence, &fault) &&
           fields_read(arena, sink_span(&stored), fields, &fault);
}

TEST(export_gives_every_field_and_null_for_what_is_not_said)
{
    Fields fields;
    if (!CHECK(read_example(arena, &fields)))
        return;
    TokenLog log = token_log(arena);
    fields_to_json(&log.json, arena, &fields);
    CHECK_TEXT(sink_string(&log.tokens),
               "{ entity pres:ferry@example.org device_id null measured_at 2026-04-09T06:15:30Z "
               "method GPS provider null kind circle longitude 10.25 latitude 63.5 altitude null "
               "uncertainty 40 vertical_uncertainty null confidence 95 speed null heading null "
               "address NO civic { country NO } } ");
}

TEST(export_writes_a_feature_with_longitude_first)
{
    Fields fields;
    if (!CHECK(read_example(arena, &fields)))
        return;
    TokenLog log = token_log(arena);
    Geometry point = geometry_point(arena, (Position){10.25, 63.5, NAN});
    CHECK(geojson_write_feature(&log.json, arena, &point, &fields, &(Fault){0}));
    const char *start =
        "{ type Feature geometry { type Point coordinates [ 10.25 63.5 ] } properties { entity ";
    CHECK(strncmp(sink_string(&log.tokens), start, strlen(start)) == 0);
}

TEST(export_writes_nothing_for_a_geometry_that_is_no_footprint)
{
    TokenLog log = token_log(arena);
    Geometry empty = {.type = GEOMETRY_POLYGON};
    CHECK(!geojson_write_feature(&log.json, arena, &empty, &(Fields){0}, &(Fault){0}));
    CHECK_TEXT(sink_string(&log.tokens), "");
}
