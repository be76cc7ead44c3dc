/* UTF-8 strings and byte runs. Nothing here looks at the locale. */
#ifndef PIDFLO_CORE_BASE_TEXT_H
#define PIDFLO_CORE_BASE_TEXT_H

#include "core/base/arena.h"

#include <stdint.h>
#include <string.h>

/* Bytes that someone else owns. */
typedef struct Span {
    const char *data;
    size_t length;
} Span;

static inline Span span_of(const char *text)
{
    return (Span){text, strlen(text)};
}

/* Bytes being written. Start with `Sink sink = {.arena = arena};`. */
typedef struct Sink {
    Arena *arena;
    char *data;
    size_t length;
    size_t capacity;
} Sink;

void sink_grow(Sink *sink, size_t more);

/* Room for `more` bytes at the end; the caller adds what it used to `length`. */
static inline char *sink_reserve(Sink *sink, size_t more)
{
    if (more >= sink->capacity - sink->length)
        sink_grow(sink, more);
    return sink->data + sink->length;
}

static inline void sink_bytes(Sink *sink, const void *bytes, size_t length)
{
    memcpy(sink_reserve(sink, length), bytes, length);
    sink->length += length;
}

static inline void sink_byte(Sink *sink, unsigned byte)
{
    *sink_reserve(sink, 1) = (char)byte;
    sink->length++;
}

static inline void sink_text(Sink *sink, const char *text)
{
    sink_bytes(sink, text, strlen(text));
}

/* What was written, NUL-terminated. */
static inline char *sink_string(Sink *sink)
{
    *sink_reserve(sink, 0) = '\0';
    return sink->data;
}

static inline Span sink_span(Sink *sink)
{
    return (Span){sink_string(sink), sink->length};
}

/* XML's white space. */
static inline bool is_blank(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char ascii_upper(char c)
{
    return c >= 'a' && c <= 'z' ? (char)(c - 'a' + 'A') : c;
}

static inline const char *skip_blanks(const char *text)
{
    while (is_blank(*text))
        text++;
    return text;
}

/* The first character settles most comparisons without a call. */
static inline bool text_equal(const char *a, const char *b)
{
    return a[0] == b[0] && strcmp(a, b) == 0;
}

/* These two ignore the case of ASCII letters. The second gives what follows, or NULL. */
bool text_equal_nocase(const char *a, const char *b);
const char *text_after_nocase(const char *text, const char *prefix);

/* These ignore case too. The lists end with NULL. */
bool text_is_one_of(const char *text, const char *const *words);
__attribute__((nonnull)) bool text_starts_with_one_of(const char *text,
                                                      const char *const *prefixes);

/* The length of the multi-byte UTF-8 character that starts with this byte. */
static inline size_t utf8_sequence_length(unsigned char lead)
{
    if (lead >= 0xF0)
        return 4;
    return lead >= 0xE0 ? 3 : 2;
}

/* The code point of a multi-byte character of that length. It is not checked. */
static inline uint32_t utf8_code_point(const char *character, size_t length)
{
    uint32_t code = (unsigned char)character[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)character[i] & 0x3F);
    return code;
}

/* Writes a code point as UTF-8. */
void sink_code_point(Sink *sink, uint32_t code);

/* How many leading bytes are well-formed UTF-8 for characters that XML 1.0 allows. */
size_t text_valid_prefix(const char *text, size_t length);

/* Without blanks at the ends; and with each inner run as one space too. May return `text`. */
const char *text_trim(Arena *arena, const char *text);
const char *text_collapse(Arena *arena, const char *text);

/* `a`, `separator`, `b`; only the other when one is NULL. */
const char *text_join(Arena *arena, const char *a, const char *separator, const char *b);

#endif
