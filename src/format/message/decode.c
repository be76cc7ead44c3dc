#include "format/message/decode.h"

static int hex_digit(char c)
{
    if (is_digit(c))
        return c - '0';
    int letter = c | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

/* The number in exactly `digits` hexadecimal digits at `offset`, or -1. */
static int hex_number(Span text, size_t offset, size_t digits)
{
    int number = 0;
    for (size_t i = 0; i < digits; i++) {
        int digit = hex_digit(span_at(text, offset + i));
        if (digit < 0 || number > INT32_MAX / 16)
            return -1;
        number = number * 16 + digit;
    }
    return number;
}

static Sink sink_for(Arena *arena, Span source)
{
    return (Sink){arena, arena_alloc(arena, source.length + 1), 0, source.length + 1};
}

static int base64_digit(char c)
{
    if (is_letter(c))
        return c <= 'Z' ? c - 'A' : c - 'a' + 26;
    if (is_digit(c))
        return c - '0' + 52;
    if (c == '+' || c == '-')
        return 62;
    return c == '/' || c == '_' ? 63 : -1;
}

size_t base64_length(Span text)
{
    size_t whole_lines = 0;
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at];
        if (c == '\n' || c == '\r')
            whole_lines = at + 1;
        else if (base64_digit(c) < 0 && c != '=' && !is_blank(c))
            return whole_lines;
    }
    return text.length;
}

Span base64_decode(Arena *arena, Span text)
{
    Sink out = sink_for(arena, text);
    unsigned bits = 0;
    int bit_count = 0;
    for (size_t at = 0; at < text.length; at++) {
        int digit = base64_digit(text.data[at]);
        if (text.data[at] == '=')
            bit_count = 0;
        if (digit < 0)
            continue;
        bits = (bits << 6 | (unsigned)digit) & 0xFFFF;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            sink_byte(&out, bits >> bit_count);
        }
    }
    return sink_span(&out);
}

/* Takes one byte off `rest`, where `escape` and two hexadecimal digits stand for one. */
static char take_escaped_byte(Span *rest, char escape)
{
    int code = rest->data[0] == escape ? hex_number(*rest, 1, 2) : -1;
    char byte = code >= 0 ? (char)code : rest->data[0];
    *rest = span_from(*rest, code >= 0 ? 3 : 1);
    return byte;
}

Span quoted_printable_decode(Arena *arena, Span text)
{
    Sink out = sink_for(arena, text);
    while (text.length > 0) {
        Span line = span_take_line(&text);
        Span ending = span_until(span_from(line, line.length), text);
        Span trimmed = span_trim(line);
        if (trimmed.length > 0 && trimmed.data[trimmed.length - 1] == '=') {
            line = span_until(line, span_from(trimmed, trimmed.length - 1));
            ending.length = 0;
        }
        while (line.length > 0)
            sink_byte(&out, (unsigned char)take_escaped_byte(&line, '='));
        sink_bytes(&out, ending.data, ending.length);
    }
    return sink_span(&out);
}

bool percent_equal(Span a, Span b)
{
    while (a.length > 0 && b.length > 0) {
        char from_a = take_escaped_byte(&a, '%');
        char from_b[] = {take_escaped_byte(&b, '%'), '\0'};
        if (!span_is((Span){&from_a, 1}, from_b))
            return false;
    }
    return a.length == b.length;
}

/* Takes a \uXXXX off `rest`, or the two of a surrogate pair. */
static unsigned take_unicode_escape(Span *rest)
{
    int high = hex_number(*rest, 2, 4);
    *rest = span_from(*rest, 6);
    if (high >= 0 && (high < 0xD800 || high > 0xDFFF))
        return (unsigned)high;
    int low = span_starts(*rest, "\\u") ? hex_number(*rest, 2, 4) : -1;
    if (high < 0 || high > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return 0xFFFD;
    *rest = span_from(*rest, 6);
    return (unsigned)(0x10000 + (high - 0xD800) * 0x400 + (low - 0xDC00));
}

/* The byte that three octal digits at `offset` give, or -1. */
static int octal_byte(Span text, size_t offset)
{
    Span digits = span_before(span_from(text, offset), 3);
    if (span_count_while(digits, "01234567") < 3 || digits.data[0] > '3')
        return -1;
    return (digits.data[0] - '0') * 64 + (digits.data[1] - '0') * 8 + (digits.data[2] - '0');
}

/* Decodes the escape that `text` starts with, and gives its length. */
static size_t sink_backslash_escape(Sink *out, Span text)
{
    static const char letters[] = "bfnrt\"'/\\";
    static const char meanings[] = "\b\f\n\r\t\"'/\\";
    char letter = span_at(text, 1);
    if (is_one_of(letter, letters)) {
        sink_byte(out, (unsigned char)meanings[strchr(letters, letter) - letters]);
        return 2;
    }
    if (letter == 'u' && hex_number(text, 2, 4) >= 0) {
        Span rest = text;
        sink_code_point(out, take_unicode_escape(&rest));
        return text.length - rest.length;
    }
    int byte = letter == 'x' ? hex_number(text, 2, 2) : octal_byte(text, 1);
    sink_byte(out, byte >= 0 ? (unsigned)byte : '\\');
    return byte >= 0 ? 4 : 1;
}

/* Copies `rest` up to the next `escape`. False if there is none. */
static bool copy_until(Sink *out, Span *rest, char escape)
{
    size_t plain = span_find_byte(*rest, escape);
    sink_append(out, span_before(*rest, plain));
    *rest = span_from(*rest, plain);
    return rest->length > 0;
}

Span backslash_decode(Arena *arena, Span text)
{
    Sink out = sink_for(arena, text);
    while (copy_until(&out, &text, '\\'))
        text = span_from(text, sink_backslash_escape(&out, text));
    return sink_span(&out);
}

Span syslog_decode(Arena *arena, Span text)
{
    Sink out = sink_for(arena, text);
    while (copy_until(&out, &text, '#')) {
        int byte = octal_byte(text, 1);
        bool is_reference = span_ends(sink_span(&out), "&") && span_at(text, 4) == ';';
        bool is_escape = byte >= 0 && byte < ' ' && !is_reference;
        sink_byte(&out, is_escape ? (unsigned)byte : '#');
        text = span_from(text, is_escape ? 4 : 1);
    }
    return sink_span(&out);
}

Span percent_decode(Arena *arena, Span text, bool is_form)
{
    Sink out = sink_for(arena, text);
    while (text.length > 0) {
        if (is_form && span_take(&text, "+"))
            sink_byte(&out, ' ');
        else
            sink_byte(&out, (unsigned char)take_escaped_byte(&text, '%'));
    }
    return sink_span(&out);
}

Span hex_decode(Arena *arena, Span text)
{
    Sink out = sink_for(arena, text);
    while (text.length > 0) {
        int byte = hex_number(text, 0, 2);
        if (byte < 0)
            return span_of("");
        sink_byte(&out, (unsigned)byte);
        text = span_from(text, span_at(text, 2) == ':' ? 3 : 2);
    }
    return sink_span(&out);
}

/* Takes a line off `rest`; the size that it gives, or -1. */
static int take_chunk_size(Span *rest)
{
    Span line = span_take_line(rest);
    Span digits = span_trim(span_before(line, span_count_until(line, ";")));
    return digits.length > 0 ? hex_number(digits, 0, digits.length) : -1;
}

bool chunks_start(Span text)
{
    return take_chunk_size(&text) >= 0;
}

static bool take_sized_chunk(Span *rest, size_t size, Sink *out)
{
    Span after = span_from(*rest, size);
    if (size > rest->length || (after.length > 0 && !is_one_of(after.data[0], "\r\n")))
        return false;
    if (span_starts(span_from(*rest, size - 1), "\r\n"))
        return false;
    span_take_line(&after);
    if (after.length > 0 && !chunks_start(after))
        return false;
    sink_bytes(out, rest->data, size);
    *rest = after;
    return true;
}

/*
 * A chunk whose size is off ends at the next line that reads as a size. That is safe when it is
 * the last chunk, or when line ends changed between CRLF and LF account for the difference.
 */
static bool take_missized_chunk(Span *rest, size_t size, Sink *out)
{
    Span chunk = span_before(*rest, 0);
    size_t lines = 0;
    for (; rest->length > 0 && (lines == 0 || !chunks_start(*rest)); lines++) {
        Span line = span_take_line(rest);
        chunk = span_until(chunk, span_from(line, line.length));
    }
    sink_bytes(out, chunk.data, chunk.length);
    Span next = *rest;
    size_t difference = size > chunk.length ? size - chunk.length : chunk.length - size;
    return take_chunk_size(&next) <= 0 || difference == lines - 1;
}

bool chunks_decode(Arena *arena, Span *rest, Span *body)
{
    Sink out = {.arena = arena};
    bool sound = true;
    for (int size; (size = take_chunk_size(rest)) > 0;)
        if (!take_sized_chunk(rest, (size_t)size, &out))
            sound &= take_missized_chunk(rest, (size_t)size, &out);
    *body = out.length > 0 ? sink_span(&out) : span_before(*rest, 0);
    return sound;
}
