/* A jsonb value, built from the library's strings and numbers. */
#ifndef PIDFLO_PG_JSONB_BUILD_H
#define PIDFLO_PG_JSONB_BUILD_H

#include "pg/base/call.h"

#include "format/export/json_writer.h"
#include "pg/jsonb/encode.h"

typedef struct JsonbBuilder {
    JsonWriter writer;
    Arena *arena;
    JsonNode *root;
    JsonNode *open; /* the innermost array or object that is not closed */
    Span key;       /* for the next value */
    size_t size;    /* of the encoded value, at most */
} JsonbBuilder;

JsonWriter *jsonb_builder_start(JsonbBuilder *builder, Arena *arena);

/* After the outermost object is closed. Of two members with one key, the last is kept. */
Jsonb *jsonb_builder_finish(JsonbBuilder *builder);

/* A string or number as UTF-8 text; NULL for anything else. */
char *json_scalar_text(const JsonbValue *value);

#endif
