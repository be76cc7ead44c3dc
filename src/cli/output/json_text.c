#include "cli/output/json_text.h"

#include "format/common/number.h"

#include <stdio.h>

static Sink *begin_value(JsonWriter *writer)
{
    JsonText *json = (JsonText *)writer;
    if (json->needs_comma)
        sink_byte(json->out, ',');
    json->needs_comma = true;
    return json->out;
}

static void write_bracket(JsonWriter *writer, JsonBracket bracket)
{
    static const char brackets[] = {[BRACKET_OPEN_OBJECT] = '{',
                                    [BRACKET_CLOSE_OBJECT] = '}',
                                    [BRACKET_OPEN_ARRAY] = '[',
                                    [BRACKET_CLOSE_ARRAY] = ']'};
    JsonText *json = (JsonText *)writer;
    bool opens = bracket == BRACKET_OPEN_OBJECT || bracket == BRACKET_OPEN_ARRAY;
    sink_byte(opens ? begin_value(writer) : json->out, (unsigned char)brackets[bracket]);
    json->needs_comma = !opens;
}

static void write_string(JsonWriter *writer, const char *string)
{
    Sink *out = begin_value(writer);
    sink_byte(out, '"');
    for (const char *plain = string;; string++) {
        unsigned char c = (unsigned char)*string;
        if (c >= ' ' && c != '"' && c != '\\')
            continue;
        sink_bytes(out, plain, (size_t)(string - plain));
        plain = string + 1;
        if (c == '\0')
            break;
        char escape[8] = {'\\', c == '\n' ? 'n' : (char)c};
        if (c < ' ' && c != '\n')
            (void)snprintf(escape, sizeof escape, "\\u%04x", c);
        sink_text(out, escape);
    }
    sink_byte(out, '"');
}

static void write_key(JsonWriter *writer, const char *key)
{
    JsonText *json = (JsonText *)writer;
    write_string(writer, key);
    sink_byte(json->out, ':');
    json->needs_comma = false;
}

static void write_number(JsonWriter *writer, double number)
{
    number_write(begin_value(writer), number);
}

static void write_boolean(JsonWriter *writer, bool value)
{
    sink_text(begin_value(writer), value ? "true" : "false");
}

static void write_null(JsonWriter *writer)
{
    sink_text(begin_value(writer), "null");
}

JsonWriter *json_text_start(JsonText *json, Sink *out)
{
    *json = (JsonText){
        {write_bracket, write_key, write_string, write_number, write_boolean, write_null}, out};
    return &json->writer;
}
