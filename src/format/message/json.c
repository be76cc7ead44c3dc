#include "format/message/json.h"

#include "core/base/limits.h"

#define SCALAR_CHARACTERS "0123456789+-.Etruefalsn"

static Span skip_separators(Span text)
{
    size_t at = 0;
    for (char c; (c = span_at(text, at)) == ',' || c == ':' || is_blank(c);)
        at++;
    return span_from(text, at);
}

static JsonExtent string_extent(Span text)
{
    for (size_t at = 1; at < text.length; at++) {
        if (text.data[at] == '"')
            return (JsonExtent){at + 1, JSON_COMPLETE};
        if ((unsigned char)text.data[at] < ' ')
            return (JsonExtent){0, JSON_MALFORMED};
        if (text.data[at] == '\\')
            at++;
    }
    return (JsonExtent){0, JSON_CUT_OFF};
}

static JsonExtent token_extent(Span text, bool is_in_container)
{
    if (text.length == 0)
        return (JsonExtent){0, JSON_CUT_OFF};
    if (is_one_of(text.data[0], "{}[]"))
        return (JsonExtent){1, JSON_COMPLETE};
    JsonExtent token = text.data[0] == '"'
                           ? string_extent(text)
                           : (JsonExtent){span_count_while(text, SCALAR_CHARACTERS), JSON_COMPLETE};
    if (token.ending != JSON_COMPLETE)
        return token;
    /* Junk after a string shows that a stray quote has ended it early. */
    Span after = span_skip_blanks(span_from(text, token.length));
    bool has_junk = is_in_container && after.length > 0 && !is_one_of(after.data[0], ",:]}\"");
    return token.length == 0 || has_junk ? (JsonExtent){0, JSON_MALFORMED} : token;
}

JsonExtent json_extent(Span text)
{
    size_t length = 0;
    int depth = 0;
    do {
        Span rest = skip_separators(span_from(text, length));
        JsonExtent token = token_extent(rest, depth > 0);
        if (token.ending != JSON_COMPLETE)
            return (JsonExtent){length, token.ending};
        length = span_until(text, rest).length + token.length;
        if (rest.data[0] == '{' || rest.data[0] == '[')
            depth++;
        if (rest.data[0] == '}' || rest.data[0] == ']')
            depth--;
        if (depth > MAX_NESTING)
            return (JsonExtent){length - 1, JSON_TOO_DEEP};
    } while (depth > 0);
    return (JsonExtent){length, JSON_COMPLETE};
}

bool json_starts_container(Span text)
{
    Span inside = span_skip_blanks(span_from(text, 1));
    if (span_at(text, 0) == '{')
        return span_at(inside, 0) == '"';
    if (span_at(text, 0) != '[')
        return false;
    /* A log is full of brackets with numbers in them. */
    Span scalars = span_before(inside, span_count_while(inside, SCALAR_CHARACTERS ", \t\r\n"));
    return (scalars.length == 0 || span_ends(span_trim(scalars), ",")) &&
           is_one_of(span_at(inside, scalars.length), "\"{[");
}

Span json_contents(Span container)
{
    return span_from(container, 1);
}

static bool take_value(Span *contents, Span *value)
{
    Span rest = skip_separators(*contents);
    if (rest.length == 0 || rest.data[0] == '}' || rest.data[0] == ']')
        return false;
    *value = span_before(rest, json_extent(rest).length);
    *contents = span_from(rest, value->length);
    return value->length > 0;
}

bool json_take_member(Span *contents, Span *key, Span *value)
{
    *key = span_before(*contents, 0);
    if (!take_value(contents, value))
        return false;
    if (span_at(span_skip_blanks(*contents), 0) != ':')
        return true;
    *key = json_unquoted(*value);
    return take_value(contents, value);
}

Span json_member(Span object, const char *key)
{
    Span contents = json_contents(object);
    for (Span name, value; span_at(object, 0) == '{' && json_take_member(&contents, &name, &value);)
        if (span_equal(name, span_of(key)))
            return value;
    return span_before(object, 0);
}

Span json_unquoted(Span value)
{
    bool is_string = value.length >= 2 && value.data[0] == '"';
    return span_before(span_from(value, 1), is_string ? value.length - 2 : 0);
}
