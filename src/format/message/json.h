/*
 * JSON among other text. It may be cut off, in any encoding that extends ASCII, and followed by
 * anything, which is why no parser of whole documents serves.
 */
#ifndef PIDFLO_FORMAT_MESSAGE_JSON_H
#define PIDFLO_FORMAT_MESSAGE_JSON_H

#include "core/base/span.h"

typedef enum JsonEnding {
    JSON_COMPLETE,
    JSON_CUT_OFF, /* the text ran out */
    JSON_MALFORMED,
    JSON_TOO_DEEP
} JsonEnding;

typedef struct JsonExtent {
    size_t length; /* of the value, or of what comes before its first fault */
    JsonEnding ending;
} JsonExtent;

/* Whether an object, or an array with more than numbers in it, starts here. */
bool json_starts_container(Span text);

/* Of the value that `text` starts with. Commas and colons are not checked. */
JsonExtent json_extent(Span text);

/* What an object or array holds, with its own brackets taken off. */
Span json_contents(Span container);

/*
 * Takes the next member or element off such contents. `key` is without its quotes, and empty in an
 * array. `value` is as written; a container that is broken goes as far as it is sound.
 */
bool json_take_member(Span *contents, Span *key, Span *value);

/* The value of an object's member as written, or an empty span. */
Span json_member(Span object, const char *key);

/* A string as written, without its quotes and still escaped. Empty for any other value. */
Span json_unquoted(Span value);

#endif
