/* Searching and cutting runs of bytes, which need not be text or end in a NUL. */
#ifndef PIDFLO_CORE_BASE_SPAN_H
#define PIDFLO_CORE_BASE_SPAN_H

#include <assert.h>

#include "core/base/text.h"

/* In all of these, an offset past the end counts as the end. */
static inline Span span_before(Span span, size_t offset)
{
    return (Span){span.data, offset < span.length ? offset : span.length};
}

static inline Span span_from(Span span, size_t offset)
{
    if (offset > span.length)
        offset = span.length;
    return (Span){span.data + offset, span.length - offset};
}

static inline char span_at(Span span, size_t offset)
{
    return offset < span.length ? span.data[offset] : '\0';
}

/* What of `whole` comes before `rest`, which is a later part of it. */
static inline Span span_until(Span whole, Span rest)
{
    assert(rest.data >= whole.data);
    return (Span){whole.data, (size_t)(rest.data - whole.data)};
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

Span span_skip_blanks(Span span);
Span span_trim(Span span);
bool span_equal(Span a, Span b);

/* How many leading bytes are not in `stops`. */
size_t span_count_until(Span span, const char *stops);

/* These ignore the case of ASCII letters. `span_find` gives the length when there is no match. */
bool span_starts(Span span, const char *prefix);
bool span_is(Span span, const char *text);
size_t span_find(Span span, const char *text);
bool span_has(Span span, const char *text);

/* Takes a line off `rest`, and gives it without its CRLF, LF or CR. */
Span span_take_line(Span *rest);

#endif
