/* A jsonb value, built from the library's strings and numbers. */
#ifndef PIDFLO_JSONB_BUILD_H
#define PIDFLO_JSONB_BUILD_H

#include "pg/call.h"

#include "utils/jsonb.h"

/* Start with `JsonBuilder json = {0};`. In an object, json_key comes before each value. */
typedef struct JsonBuilder {
    JsonbParseState *state;
    JsonbValue *closed;
    bool has_key;
} JsonBuilder;

void json_open_object(JsonBuilder *json);
void json_close_object(JsonBuilder *json);
void json_open_array(JsonBuilder *json);
void json_close_array(JsonBuilder *json);
void json_key(JsonBuilder *json, const char *utf8);

/* NULL and NaN become JSON's null. A number reads back exactly. */
void json_string(JsonBuilder *json, const char *utf8);
void json_number(JsonBuilder *json, double value);
void json_boolean(JsonBuilder *json, bool value);

/* After the outermost object is closed. */
Jsonb *json_finish(JsonBuilder *json);

/* A string or number as UTF-8 text; NULL for anything else. */
const char *json_scalar_text(const JsonbValue *value);

#endif
