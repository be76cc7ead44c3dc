#include "core/base/span.h"

bool span_equal(Span a, Span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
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

size_t span_count_byte(Span span, char byte)
{
    size_t count = 0;
    for (size_t at; (at = span_find_byte(span, byte)) < span.length; count++)
        span = span_from(span, at + 1);
    return count;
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
