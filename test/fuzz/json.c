/* The tolerant reader of JSON and its escapes, against a strict reader of RFC 8259. */
#include "exercise.h"

#include "core/base/limits.h"
#include "format/message/decode.h"
#include "format/message/json.h"

#include <stdlib.h>

#define DIGITS "0123456789"

typedef struct Strict {
    Arena *arena;
    Span rest;
    bool compares; /* set for a second pass, once the text is known to be valid */
} Strict;

/* Unlike span_starts, this minds the case of letters. */
static bool starts(Span text, const char *prefix)
{
    return span_equal(span_before(text, strlen(prefix)), span_of(prefix));
}

static bool take(Span *rest, const char *prefix)
{
    if (!starts(*rest, prefix))
        return false;
    *rest = span_from(*rest, strlen(prefix));
    return true;
}

static bool take_mark(Strict *strict, const char *mark)
{
    strict->rest = span_from(strict->rest, span_count_while(strict->rest, " \t\r\n"));
    return take(&strict->rest, mark);
}

static bool take_digits(Span *rest)
{
    size_t count = span_count_while(*rest, DIGITS);
    *rest = span_from(*rest, count);
    return count > 0;
}

static bool take_number(Span *rest)
{
    take(rest, "-");
    if (!take(rest, "0") && !take_digits(rest))
        return false;
    if (take(rest, ".") && !take_digits(rest))
        return false;
    if (!take(rest, "e") && !take(rest, "E"))
        return true;
    if (!take(rest, "+"))
        take(rest, "-");
    return take_digits(rest);
}

/* The value of a \u escape, or -1 if none comes next. */
static long take_code_unit(Span *rest)
{
    if (!starts(*rest, "\\u") ||
        span_count_while(span_before(span_from(*rest, 2), 4), DIGITS "abcdefABCDEF") < 4)
        return -1;
    char digits[5] = {0};
    memcpy(digits, rest->data + 2, 4);
    *rest = span_from(*rest, 6);
    return strtol(digits, NULL, 16);
}

/* Joins a high surrogate to a low one that follows. Either by itself stands for U+FFFD. */
static long take_code_point(Span *rest, long unit)
{
    if (unit < 0xD800 || unit > 0xDFFF)
        return unit;
    Span after = *rest;
    long low = take_code_unit(&after);
    if (unit > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return 0xFFFD;
    *rest = after;
    return 0x10000 + (unit - 0xD800) * 0x400 + (low - 0xDC00);
}

static void put_utf8(Sink *out, long point)
{
    static const unsigned leads[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    sink_byte(out, leads[more] | (unsigned)(point >> 6 * more));
    while (more-- > 0)
        sink_byte(out, 0x80 | (unsigned)(point >> 6 * more & 0x3F));
}

static bool take_character(Span *rest, Sink *out)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    long unit = take_code_unit(rest);
    if (unit >= 0) {
        put_utf8(out, take_code_point(rest, unit));
        return true;
    }
    bool is_escape = take(rest, "\\");
    char c = span_at(*rest, 0);
    if ((unsigned char)c < ' ' || (is_escape && strchr(letters, c) == NULL))
        return false;
    sink_byte(out, (unsigned char)(is_escape ? meanings[strchr(letters, c) - letters] : c));
    *rest = span_from(*rest, 1);
    return true;
}

/* Sets `escaped` to what stands between the quotes. */
static bool take_string(Strict *strict, Span *escaped)
{
    if (!take_mark(strict, "\""))
        return false;
    Span start = strict->rest;
    Sink text = {.arena = strict->arena};
    while (!starts(strict->rest, "\""))
        if (!take_character(&strict->rest, &text))
            return false;
    *escaped = span_until(start, strict->rest);
    require(span_equal(backslash_decode(strict->arena, *escaped), sink_span(&text)),
            "a string is decoded as the RFC says");
    return take(&strict->rest, "\"");
}

static bool take_value(Strict *strict, int depth, Span *value);

/* The opening bracket has been taken. */
static bool take_members(Strict *strict, int depth, bool is_object)
{
    const char *closing = is_object ? "}" : "]";
    Span contents = strict->rest;
    Span tolerant_key, tolerant_value;
    for (bool is_first = true; !take_mark(strict, closing); is_first = false) {
        Span key = span_of(""), value;
        if (!is_first && !take_mark(strict, ","))
            return false;
        if (is_object && !(take_string(strict, &key) && take_mark(strict, ":")))
            return false;
        if (!take_value(strict, depth, &value))
            return false;
        require(!strict->compares ||
                    (json_take_member(&contents, &tolerant_key, &tolerant_value) &&
                     span_equal(tolerant_key, key) && span_equal(tolerant_value, value)),
                "each member is found, with its key");
    }
    require(!strict->compares || !json_take_member(&contents, &tolerant_key, &tolerant_value),
            "no other member is found");
    return true;
}

static bool take_value(Strict *strict, int depth, Span *value)
{
    take_mark(strict, "");
    Span start = strict->rest, escaped;
    bool is_valid;
    if (take_mark(strict, "{") || take_mark(strict, "["))
        is_valid = depth < MAX_NESTING && take_members(strict, depth + 1, start.data[0] == '{');
    else if (starts(start, "\""))
        is_valid = take_string(strict, &escaped);
    else
        is_valid = take_mark(strict, "true") || take_mark(strict, "false") ||
                   take_mark(strict, "null") || take_number(&strict->rest);
    *value = span_until(start, strict->rest);
    return is_valid;
}

/* Text of any kind is walked as the extraction walks it. */
static void walk(Arena *arena, Span value, int depth)
{
    require(depth <= MAX_NESTING + 1, "the walk is no deeper than the limit");
    Span escaped = json_unquoted(value);
    require(backslash_decode(arena, escaped).length <= escaped.length, "decoding adds no length");
    if (!is_one_of(span_at(value, 0), "{["))
        return;
    Span contents = json_contents(value);
    for (Span key, member; json_take_member(&contents, &key, &member);)
        walk(arena, member, depth + 1);
}

void fuzz_one(Arena *arena, Span input)
{
    JsonExtent extent = json_extent(input);
    require(extent.length <= input.length, "a value ends within the text");
    walk(arena, span_before(input, extent.length), 0);

    Span value;
    if (!is_one_of(span_at(input, 0), "{[") || !take_value(&(Strict){arena, input}, 0, &value))
        return;
    require(extent.ending == JSON_COMPLETE && extent.length == value.length,
            "valid JSON is read to its end");
    take_value(&(Strict){arena, input, true}, 0, &value);
    size_t cut = 1 + input.length * 7 % (value.length - 1);
    require(json_extent(span_before(value, cut)).ending == JSON_CUT_OFF,
            "a part of it is known to be cut off");
}
