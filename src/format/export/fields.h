/* A location's main facts, as the columns of a row or the properties of a GeoJSON feature. */
#ifndef PIDFLO_FORMAT_EXPORT_FIELDS_H
#define PIDFLO_FORMAT_EXPORT_FIELDS_H

#include "format/export/json_writer.h"
#include "format/storage/stored.h"

typedef enum FieldType {
    FIELD_NULL, /* the document does not give it */
    FIELD_TEXT,
    FIELD_NUMBER,
    FIELD_TIME,
    FIELD_ADDRESS
} FieldType;

typedef struct Field {
    const char *name;
    FieldType type;
    union {
        const char *text;
        double number;
        Instant time;
        const Element *address; /* a civicAddress */
    };
} Field;

/* NULL and NaN give FIELD_NULL. */
Field text_field(const char *name, const char *text);
Field number_field(const char *name, double number);

enum {
    FIELD_COUNT = 16
};

/* In the order of the SQL type pidflo_fields, which is released and so can gain no column. */
typedef struct Fields {
    Field list[FIELD_COUNT];
} Fields;

/* From a stored value. False with a fault if that is damaged. */
bool fields_read(Arena *arena, Span stored, Fields *fields, Fault *fault);

/* Their names alone. */
Fields fields_absent(Arena *arena);

/* Its value. */
void field_to_json(JsonWriter *json, Arena *arena, const Field *field);

/* An object with a member for every field. */
void fields_to_json(JsonWriter *json, Arena *arena, const Fields *fields);

/* An object of strings, keyed by element name. A field that is repeated has an array of them. */
void address_to_json(JsonWriter *json, Arena *arena, const Element *address);

#endif
