#include "core/base/span.h"

Span span_skip_blanks(Span span)
{
    size_t blanks = 0;
    while (is_blank(span_at(span, blanks)))
        blanks++;
    return span_from(span, blanks);
}

Span span_trim(Span span)
{
    span = span_skip_blanks(span);
    while (span.length > 0 && is_blank(span.data[span.length - 1]))
        span.length--;
    return span;
}

bool span_equal(Span a, Span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

size_t span_count_until(Span span, const char *stops)
{
    size_t count = 0;
    while (count < span.length && !is_one_of(span.data[count], stops))
        count++;
    return count;
}

static bool same_but_for_case(char a, char b)
{
    return a == b || ((a ^ b) == 'a' - 'A' && is_letter(a));
}

bool span_starts(Span span, const char *prefix)
{
    for (size_t i = 0; prefix[i] != '\0'; i++)
        if (!same_but_for_case(span_at(span, i), prefix[i]))
            return false;
    return true;
}

bool span_is(Span span, const char *text)
{
    return span_starts(span, text) && span.length == strlen(text);
}

size_t span_find(Span span, const char *text)
{
    for (size_t at = 0; at < span.length; at++)
        if (same_but_for_case(span.data[at], text[0]) && span_starts(span_from(span, at), text))
            return at;
    return span.length;
}

bool span_has(Span span, const char *text)
{
    return span_find(span, text) < span.length;
}

size_t span_find_exact(Span span, const char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0;; at++) {
        at += span_find_byte(span_from(span, at), text[0]);
        if (at + length > span.length)
            return span.length;
        if (memcmp(span.data + at, text, length) == 0)
            return at;
    }
}

size_t span_count_byte(Span span, char byte)
{
    size_t count = 0;
    for (size_t at; (at = span_find_byte(span, byte)) < span.length; count++)
        span = span_from(span, at + 1);
    return count;
}

size_t span_count_while(Span span, const char *set)
{
    size_t count = 0;
    while (is_one_of(span_at(span, count), set))
        count++;
    return count;
}

bool span_take(Span *rest, const char *prefix)
{
    if (!span_starts(*rest, prefix))
        return false;
    *rest = span_from(*rest, strlen(prefix));
    return true;
}

bool span_take_integer(Span *rest, int64_t *value)
{
    size_t digits = 0;
    while (is_digit(span_at(*rest, digits)))
        digits++;
    if (digits == 0 || digits > 18)
        return false;
    *value = 0;
    for (size_t i = 0; i < digits; i++)
        *value = *value * 10 + (rest->data[i] - '0');
    *rest = span_from(*rest, digits);
    return true;
}

Span span_take_until(Span *rest, char separator)
{
    Span taken = span_before(*rest, span_find_byte(*rest, separator));
    *rest = span_from(*rest, taken.length + 1);
    return taken;
}

Span span_take_line(Span *rest)
{
    /* A stretch at a time, so that text with only one kind of line end is not searched to its end.
     */
    enum {
        STRETCH = 512
    };
    size_t length = 0;
    for (size_t passed = STRETCH; passed == STRETCH; length += passed) {
        Span stretch = span_before(span_from(*rest, length), STRETCH);
        passed = span_find_byte(span_before(stretch, span_find_byte(stretch, '\n')), '\r');
    }
    Span line = span_before(*rest, length);
    bool is_crlf = span_at(*rest, length) == '\r' && span_at(*rest, length + 1) == '\n';
    *rest = span_from(*rest, length + (is_crlf ? 2 : 1));
    return line;
}
