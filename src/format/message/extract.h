/* Finds every location object in a message, a log, or a JSON or XML envelope. */
#ifndef PIDFLO_FORMAT_MESSAGE_EXTRACT_H
#define PIDFLO_FORMAT_MESSAGE_EXTRACT_H

#include "core/base/fault.h"
#include "format/tree/element.h"

/* A location object, or why something that holds one could not be read. */
typedef struct Extracted {
    const char *content_id; /* UTF-8, or NULL */
    const void *location;   /* what `keep` gave; NULL when there is a fault */
    const Fault *fault;
    int rank;     /* the place of its part among those that Geolocation headers name */
    int position; /* in the text */
    bool is_bare; /* it stood outside any presence */
} Extracted;

/* The JSON value that some text starts with. */
typedef struct JsonValue {
    size_t length; /* of the value, or of what comes before its first fault */
    bool complete;
    bool too_deep;
    const Span *strings; /* its string values, without the quotes and still escaped */
    size_t string_count;
} JsonValue;

/* What the program around the library provides. */
typedef struct ExtractHost {
    /* A lasting form of a canonical document, which lives only as long as `scratch`; or a fault. */
    const void *(*keep)(Arena *scratch, const Element *presence, Fault *fault);
    /* Without it, JSON is searched as any other text is. */
    JsonValue (*scan_json)(Arena *scratch, Span text);
} ExtractHost;

/*
 * How many were found, in the order of pidflo_extract's rows; -1 with a fault if the message is
 * over a limit. `is_utf8` says that it is decoded already, so that any charset it declares is
 * stale.
 */
int extract_locations(Arena *arena, const ExtractHost *host, Span message, bool is_utf8,
                      Extracted **found, Fault *fault);

#endif
