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
    size_t at = 0;
    while (at < span.length && !span_starts(span_from(span, at), text))
        at++;
    return at;
}

bool span_has(Span span, const char *text)
{
    return span_find(span, text) < span.length;
}

Span span_take_line(Span *rest)
{
    size_t length = 0;
    while (length < rest->length && rest->data[length] != '\n' && rest->data[length] != '\r')
        length++;
    Span line = span_before(*rest, length);
    *rest = span_from(*rest, length);
    *rest = span_from(*rest, span_starts(*rest, "\r\n") ? 2 : 1);
    return line;
}
