#include "format/message/header.h"

/* RFC 3261 7.3.3, for the headers that we read. */
static const char *full_name(char compact)
{
    switch (compact | 0x20) {
    case 'c':
        return "Content-Type";
    case 'e':
        return "Content-Encoding";
    case 'f':
        return "From";
    case 'i':
        return "Call-ID";
    case 'l':
        return "Content-Length";
    default:
        return NULL;
    }
}

static bool is_name_character(char c)
{
    return is_letter_or_digit(c) || c == '-' || c == '_' || c == '.';
}

Span header_name(Span line)
{
    line = span_skip_blanks(line);
    size_t length = is_letter(span_at(line, 0)) ? 1 : 0;
    while (length > 0 && is_name_character(span_at(line, length)))
        length++;
    if (span_at(span_skip_blanks(span_from(line, length)), 0) != ':')
        return span_before(line, 0);
    const char *full = length == 1 ? full_name(line.data[0]) : NULL;
    return full != NULL ? span_of(full) : span_before(line, length);
}

/* A quick test of the first two letters, which most lines fail. SIP's compact names have one. */
static bool may_be_about_body(Span line)
{
    line = span_skip_blanks(line);
    if (line.length < strlen("c:") || !is_one_of(line.data[0] | 0x20, "ceglt"))
        return false;
    char second = line.data[1];
    return is_one_of(second | 0x20, "oer") || second == ':' || is_blank(second);
}

BodyHeader header_kind(Span line)
{
    if (!may_be_about_body(line))
        return HEADER_OTHER;
    Span name = header_name(line);
    if (span_take(&name, "Content-")) {
        if (span_is(name, "Type"))
            return HEADER_CONTENT_TYPE;
        if (span_is(name, "Length"))
            return HEADER_CONTENT_LENGTH;
        if (span_is(name, "ID"))
            return HEADER_CONTENT_ID;
        if (span_is(name, "Encoding"))
            return HEADER_CONTENT_ENCODING;
        return span_is(name, "Transfer-Encoding") ? HEADER_CONTENT_TRANSFER_ENCODING : HEADER_OTHER;
    }
    if (span_is(name, "Geolocation"))
        return HEADER_GEOLOCATION;
    return span_is(name, "Transfer-Encoding") ? HEADER_TRANSFER_ENCODING : HEADER_OTHER;
}

bool header_is_folded(Span line)
{
    return is_blank(span_at(line, 0)) && span_trim(line).length > 0 && !header_is_about_body(line);
}

static bool next_line_is_folded(Span rest)
{
    return is_blank(span_at(rest, 0)) && header_is_folded(span_take_line(&rest));
}

/* `line` has been taken off `headers` already. */
static Span take_value(Span line, Span *headers)
{
    Span start = span_from(line, span_find_byte(line, ':') + 1);
    while (next_line_is_folded(*headers))
        span_take_line(headers);
    return span_trim(span_until(start, *headers));
}

Span header_take(Span *headers, Span *value)
{
    Span line = span_take_line(headers);
    *value = take_value(line, headers);
    return header_name(line);
}

bool header_next(Span *headers, const char *name, Span *value)
{
    while (headers->length > 0) {
        Span line = span_take_line(headers);
        if (span_is(header_name(line), name)) {
            *value = take_value(line, headers);
            return true;
        }
    }
    return false;
}

int64_t content_length_of(Span value)
{
    int64_t length;
    return span_take_integer(&value, &length) && value.length == 0 ? length : -1;
}

BodyHeaders body_headers_read(Span headers)
{
    BodyHeaders found;
    for (int kind = 0; kind < HEADER_OTHER; kind++)
        found.values[kind] = span_before(headers, 0);
    while (headers.length > 0) {
        Span line = span_take_line(&headers);
        BodyHeader kind = header_kind(line);
        if (kind != HEADER_OTHER && found.values[kind].length == 0)
            found.values[kind] = take_value(line, &headers);
    }
    found.content_length = content_length_of(found.values[HEADER_CONTENT_LENGTH]);
    return found;
}

/* Where the first `wanted` is that stands outside quotes and outside a URI's brackets. */
static size_t find_outside(Span text, char wanted)
{
    char closing = '\0';
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at];
        if (closing == '"' && c == '\\')
            at++;
        else if (closing != '\0')
            closing = c == closing ? '\0' : closing;
        else if (c == wanted)
            return at;
        else if (c == '"' || c == '<')
            closing = c == '"' ? '"' : '>';
    }
    return text.length;
}

static Span take_until_outside(Span *rest, char separator)
{
    Span taken = span_before(*rest, find_outside(*rest, separator));
    *rest = span_from(*rest, taken.length + 1);
    return span_trim(taken);
}

Span header_take_item(Span *value)
{
    return take_until_outside(value, ',');
}

Span header_item_uri(Span item)
{
    size_t bracket = find_outside(item, '<');
    Span rest = span_from(item, bracket < item.length ? bracket + 1 : 0);
    return span_trim(span_take_until(&rest, bracket < item.length ? '>' : ';'));
}

Span header_item_parameter(Span item, const char *name)
{
    take_until_outside(&item, ';');
    while (item.length > 0) {
        Span value = take_until_outside(&item, ';');
        if (!span_is(span_trim(span_take_until(&value, '=')), name))
            continue;
        value = span_trim(value);
        return span_take(&value, "\"") ? span_take_until(&value, '"') : value;
    }
    return item;
}
