/*
 * Follows one writer's text as it grows, to know where it can be cut without cutting a message or a
 * document. Each function takes all of the text so far.
 */
#ifndef PIDFLO_FORMAT_LOG_FRAMING_H
#define PIDFLO_FORMAT_LOG_FRAMING_H

#include "core/base/span.h"

typedef enum OpenDocument {
    OPEN_NOTHING,
    OPEN_DOCUMENT,
    OPEN_ENVELOPE /* XML that may hold whole messages as text */
} OpenDocument;

/* Start with zeros. */
typedef struct Framing {
    size_t settled;  /* no document is open before this */
    size_t retry_at; /* a long one is not searched again until the text is this long */
    OpenDocument open;

    bool awaits_part_body; /* after a delimiter or a content header */
    bool in_message, in_headers;
    bool quotes_message; /* a part announces a message, whose start line starts nothing new */
    size_t message_start, body_start;
    size_t body_lines;
    int64_t content_length; /* -1 if none is stated */
} Framing;

/* What the text ends inside of. */
OpenDocument framing_open_document(Framing *framing, Span text);

/* Whether a start line that came next would start a message of its own. */
bool framing_allows_message(Framing *framing, Span text);

/* Whether the text ends outside any document, and beyond where its last message should end. */
bool framing_is_at_rest(Framing *framing, Span text);

/* Whether the text plainly ends in the middle of a message or a document. */
bool framing_is_unfinished(Framing *framing, Span text);

/* Call it for each line, before the line is added to `text`. */
void framing_note_line(Framing *framing, Span text, Span line, bool starts_message);

#endif
