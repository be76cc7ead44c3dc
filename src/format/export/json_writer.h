/*
 * Where JSON goes, a token at a time. The server builds jsonb from it, and a program may write
 * text.
 */
#ifndef PIDFLO_FORMAT_EXPORT_JSON_WRITER_H
#define PIDFLO_FORMAT_EXPORT_JSON_WRITER_H

#include "core/base/model.h"

typedef enum JsonBracket {
    BRACKET_OPEN_OBJECT,
    BRACKET_CLOSE_OBJECT,
    BRACKET_OPEN_ARRAY,
    BRACKET_CLOSE_ARRAY
} JsonBracket;

/* An implementation has this as the first member of its own struct. Strings are UTF-8. */
typedef struct JsonWriter JsonWriter;
struct JsonWriter {
    void (*bracket)(JsonWriter *json, JsonBracket bracket);
    void (*key)(JsonWriter *json, const char *key);
    void (*string)(JsonWriter *json, const char *string);
    void (*number)(JsonWriter *json, double number); /* finite, and must read back exactly */
    void (*boolean)(JsonWriter *json, bool value);
    void (*null)(JsonWriter *json);
};

static inline void json_open_object(JsonWriter *json)
{
    json->bracket(json, BRACKET_OPEN_OBJECT);
}

static inline void json_close_object(JsonWriter *json)
{
    json->bracket(json, BRACKET_CLOSE_OBJECT);
}

static inline void json_open_array(JsonWriter *json)
{
    json->bracket(json, BRACKET_OPEN_ARRAY);
}

static inline void json_close_array(JsonWriter *json)
{
    json->bracket(json, BRACKET_CLOSE_ARRAY);
}

/* In an object, this comes before each value. */
static inline void json_key(JsonWriter *json, const char *key)
{
    json->key(json, key);
}

static inline void json_null(JsonWriter *json)
{
    json->null(json);
}

static inline void json_boolean(JsonWriter *json, bool value)
{
    json->boolean(json, value);
}

/* NULL is written as null. */
static inline void json_string(JsonWriter *json, const char *string)
{
    if (string != NULL)
        json->string(json, string);
    else
        json_null(json);
}

/* NaN is written as null. */
static inline void json_number(JsonWriter *json, double number)
{
    if (is_known(number))
        json->number(json, number);
    else
        json_null(json);
}

#endif
