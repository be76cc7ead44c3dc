/* A jsonb value, built from the library's strings and numbers. */
#ifndef PIDFLO_PG_JSONB_BUILD_H
#define PIDFLO_PG_JSONB_BUILD_H

#include "pg/base/call.h"

#include "format/export/json_writer.h"

#include "utils/jsonb.h"

typedef struct JsonbBuilder {
    JsonWriter writer;
    JsonbParseState *state;
    JsonbValue *closed; /* the container that was closed last */
    bool has_key;       /* so the next value is a member of an object */
} JsonbBuilder;

JsonWriter *jsonb_builder_start(JsonbBuilder *builder);

/* After the outermost object is closed. */
Jsonb *jsonb_builder_finish(JsonbBuilder *builder);

/* A string or number as UTF-8 text; NULL for anything else. */
char *json_scalar_text(const JsonbValue *value);

#endif
