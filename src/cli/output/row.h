/* A record as a row of CSV or a line of GeoJSON. */
#ifndef PIDFLO_CLI_OUTPUT_ROW_H
#define PIDFLO_CLI_OUTPUT_ROW_H

#include "cli/input/reader.h"

typedef enum RowFormat {
    ROW_CSV,
    ROW_GEOJSON
} RowFormat;

typedef struct RowStyle {
    RowFormat format;
    bool has_document;
    bool is_verbatim; /* for a database, which needs no guard against formulas */
} RowStyle;

/* Nothing for GeoJSON. */
void row_write_header(Sink *out, RowStyle style);

/* Of a record with a location. */
void row_write(Sink *out, RowStyle style, const Found *found);

/* These two are the text of PostgreSQL's text[] and jsonb. */
const char *codes_as_array(Arena *arena, const Record *record);
const char *context_as_json(Arena *arena, const Record *record);

/* With an octal escape for each byte outside ASCII, as PostgreSQL's encode(..., 'escape') gives. */
const char *with_octal_escapes(Arena *arena, const char *bytes);

bool is_utf8(const char *bytes);

#endif
