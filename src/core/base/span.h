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
    /* An absent span has no address to add to. */
    return offset > 0 ? (Span){span.data + offset, span.length - offset} : span;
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

static inline bool is_letter_or_digit(char c)
{
    return is_letter(c) || is_digit(c);
}

static inline void sink_append(Sink *sink, Span span)
{
    if (span.length > 0)
        sink_bytes(sink, span.data, span.length);
}

/* NUL-terminated. */
static inline Span span_copy(Arena *arena, Span span)
{
    return (Span){arena_copy(arena, span.length > 0 ? span.data : "", span.length), span.length};
}

static inline bool is_one_of(char c, const char *set)
{
    /* Sets are short literals, which the compiler turns into a few comparisons. */
#pragma GCC unroll 16
    for (size_t i = 0, count = strlen(set); i < count; i++)
        if (c == set[i])
            return true;
    return false;
}

static inline Span span_skip_blanks(Span span)
{
    size_t blanks = 0;
    while (is_blank(span_at(span, blanks)))
        blanks++;
    return span_from(span, blanks);
}

static inline Span span_trim(Span span)
{
    span = span_skip_blanks(span);
    while (span.length > 0 && is_blank(span.data[span.length - 1]))
        span.length--;
    return span;
}

bool span_equal(Span a, Span b);

/* How many leading bytes are not in `stops`. */
static inline size_t span_count_until(Span span, const char *stops)
{
    size_t count = 0;
    while (count < span.length && !is_one_of(span.data[count], stops))
        count++;
    return count;
}

/* How many are in `set`. */
static inline size_t span_count_while(Span span, const char *set)
{
    size_t count = 0;
    while (is_one_of(span_at(span, count), set))
        count++;
    return count;
}

/* The stretch around `at` that has none of `stops` in it. */
static inline Span span_around(Span text, size_t at, const char *stops)
{
    size_t start = at;
    while (start > 0 && !is_one_of(text.data[start - 1], stops))
        start--;
    return span_from(span_before(text, at + span_count_until(span_from(text, at), stops)), start);
}

static inline bool same_but_for_case(char a, char b)
{
    return a == b || ((a ^ b) == 'a' - 'A' && is_letter(a));
}

/* These four ignore the case of ASCII letters. */
static inline bool span_starts(Span span, const char *prefix)
{
    for (size_t i = 0; prefix[i] != '\0'; i++)
        if (!same_but_for_case(span_at(span, i), prefix[i]))
            return false;
    return true;
}

static inline bool span_is(Span span, const char *text)
{
    return span.length == strlen(text) && span_starts(span, text);
}

/* Gives the length when there is no match. */
size_t span_find(Span span, const char *text);
bool span_has(Span span, const char *text);

static inline size_t span_find_byte(Span span, char byte)
{
    const char *found = span.length > 0 ? memchr(span.data, byte, span.length) : NULL;
    return found != NULL ? (size_t)(found - span.data) : span.length;
}

static inline bool span_has_byte(Span span, char byte)
{
    return span_find_byte(span, byte) < span.length;
}

/* As span_find, but case matters. It is quickest where the first byte of `text` is rare. */
static inline size_t span_find_exact(Span span, const char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0; at + length <= span.length; at++) {
        at += span_find_byte(span_from(span, at), text[0]);
        if (at + length <= span.length && memcmp(span.data + at, text, length) == 0)
            return at;
    }
    return span.length;
}

static inline bool span_has_exact(Span span, const char *text)
{
    return span_find_exact(span, text) < span.length;
}

static inline bool span_ends(Span span, const char *suffix)
{
    size_t length = strlen(suffix);
    return span.length >= length && memcmp(span.data + span.length - length, suffix, length) == 0;
}

static inline bool span_holds(Span span, const char *byte)
{
    return (uintptr_t)byte - (uintptr_t)span.data < span.length;
}

size_t span_count_byte(Span span, char byte);

/* Each takes something off the front of `rest`, or leaves it as it was and says so. */
static inline bool span_take(Span *rest, const char *prefix)
{
    if (!span_starts(*rest, prefix))
        return false;
    *rest = span_from(*rest, strlen(prefix));
    return true;
}

bool span_take_integer(Span *rest, int64_t *value); /* of 1 to 18 digits, with no sign */

/* Takes all up to `separator` and that too, and gives what came before it. */
Span span_take_until(Span *rest, char separator);

/* Takes a line off `rest`, and gives it without its CRLF, LF or CR. */
Span span_take_line(Span *rest);

#endif
