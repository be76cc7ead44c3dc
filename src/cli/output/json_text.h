/* JSON as text on one line. */
#ifndef PIDFLO_CLI_OUTPUT_JSON_TEXT_H
#define PIDFLO_CLI_OUTPUT_JSON_TEXT_H

#include "core/base/text.h"
#include "format/export/json_writer.h"

typedef struct JsonText {
    JsonWriter writer;
    Sink *out;
    bool needs_comma;
} JsonText;

JsonWriter *json_text_start(JsonText *json, Sink *out);

#endif
