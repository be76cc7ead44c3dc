/* Undoes the ways in which messages wrap a body. Nothing decoded is longer than its source. */
#ifndef PIDFLO_FORMAT_MESSAGE_DECODE_H
#define PIDFLO_FORMAT_MESSAGE_DECODE_H

#include "core/base/span.h"

/* How many leading bytes are whole lines of base64, in either alphabet. */
size_t base64_length(Span text);
Span base64_decode(Arena *arena, Span text);

/* An `=` that starts no escape stands for itself. */
Span quoted_printable_decode(Arena *arena, Span text);

/* Whether two URIs are the same but for percent-encoding and the case of letters. */
bool percent_equal(Span a, Span b);

/* A `%` that starts no escape stands for itself. An HTML form writes a blank as `+`. */
Span percent_decode(Arena *arena, Span text, bool is_form);

/*
 * The backslash escapes of JSON, C, Python, logfmt and COPY. One that none of them has stands for
 * itself, and a lone surrogate becomes U+FFFD.
 */
Span backslash_decode(Arena *arena, Span text);

/* rsyslog's `#` and three octal digits, for control bytes only. */
Span syslog_decode(Arena *arena, Span text);

/* Pairs of digits, with or without colons between them. Empty for anything else. */
Span hex_decode(Arena *arena, Span text);

/*
 * HTTP's chunked coding. Takes the chunks off `rest`. False when their sizes are too wrong to tell
 * a size from content, where a guess could put digits into a coordinate.
 */
bool chunks_start(Span text);
bool chunks_decode(Arena *arena, Span *rest, Span *body);

#endif
