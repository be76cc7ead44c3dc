/* The header lines of SIP, HTTP and MIME. Names match in any case, and in SIP's compact forms. */
#ifndef PIDFLO_FORMAT_MESSAGE_HEADER_H
#define PIDFLO_FORMAT_MESSAGE_HEADER_H

#include "core/base/span.h"

/* The name of the header that `line` is, in full; empty if it is none. */
Span header_name(Span line);

/* The headers that say something about a body. */
typedef enum BodyHeader {
    HEADER_CONTENT_TYPE,
    HEADER_CONTENT_ENCODING,
    HEADER_CONTENT_ID,
    HEADER_CONTENT_TRANSFER_ENCODING,
    HEADER_TRANSFER_ENCODING,
    HEADER_GEOLOCATION,
    HEADER_CONTENT_LENGTH, /* too often wrong to be a sign that a part starts */
    HEADER_OTHER
} BodyHeader;

/* Which of them the line is. */
BodyHeader header_kind(Span line);

static inline bool header_is_about_body(Span line)
{
    return header_kind(line) < HEADER_CONTENT_LENGTH;
}

/* Whether the line goes on with the header before it. */
bool header_is_folded(Span line);

/* Takes one header off `headers`, and gives its name. */
Span header_take(Span *headers, Span *value);

/* Takes headers off `headers` up to the next of that name. */
bool header_next(Span *headers, const char *name, Span *value);

/* The first value of each of those, or an empty one. */
typedef struct BodyHeaders {
    Span values[HEADER_OTHER];
    int64_t content_length; /* -1 if it is not stated as a number */
} BodyHeaders;

BodyHeaders body_headers_read(Span headers);

/* A value of Content-Length as a number, or -1. */
int64_t content_length_of(Span value);

/* Takes one of a value's comma-separated items. Commas in quotes and in a <URI> do not count. */
Span header_take_item(Span *value);

/* The URI of an item such as `"Name" <sip:a@b>;tag=1`. */
Span header_item_uri(Span item);

/* The value of an item's parameter, without quotes; empty if it has none. */
Span header_item_parameter(Span item, const char *name);

#endif
