/* The header lines of SIP, HTTP and MIME. Names match in any case, and in SIP's compact forms. */
#ifndef PIDFLO_FORMAT_MESSAGE_HEADER_H
#define PIDFLO_FORMAT_MESSAGE_HEADER_H

#include "core/base/span.h"

/* The name of the header that `line` is, in full; empty if it is none. */
Span header_name(Span line);

bool header_is_about_body(Span line);

/* Whether the line goes on with the header before it. */
bool header_is_folded(Span line);

/* Takes one header off `headers`, and gives its name. */
Span header_take(Span *headers, Span *value);

/* Takes headers off `headers` up to the next of that name. */
bool header_next(Span *headers, const char *name, Span *value);

/* The value of the first header of that name, or an empty one. */
Span header_value(Span headers, const char *name);

/* What Content-Length says, or -1. */
int64_t header_content_length(Span headers);

/* Takes one of a value's comma-separated items. Commas in quotes and in a <URI> do not count. */
Span header_take_item(Span *value);

/* The URI of an item such as `"Name" <sip:a@b>;tag=1`. */
Span header_item_uri(Span item);

/* The value of an item's parameter, without quotes; empty if it has none. */
Span header_item_parameter(Span item, const char *name);

#endif
