#include "format/message/mime.h"

#include "format/message/decode.h"
#include "format/message/mentions.h"
#include "format/message/xml_sniff.h"

/* The headers that say something about a body, with their compact forms (RFC 3261 7.3.3). */
static const struct {
    const char *name;
    const char *compact;
} content_headers[] = {
    {"Content-Type", "c"},       {"Content-Encoding", "e"},
    {"Content-ID", NULL},        {"Content-Transfer-Encoding", NULL},
    {"Transfer-Encoding", NULL}, {"Geolocation", NULL},
};

#define CONTENT_HEADER_COUNT (sizeof content_headers / sizeof *content_headers)

/* The name of the header that `line` is, in full; empty if it is none. */
static Span header_name(Span line)
{
    line = span_skip_blanks(line);
    size_t length = 0;
    while (is_letter(span_at(line, length)) ||
           (length > 0 && is_one_of(span_at(line, length), "0123456789-_.")))
        length++;
    if (span_at(span_skip_blanks(span_from(line, length)), 0) != ':')
        return span_before(line, 0);

    Span name = span_before(line, length);
    for (size_t i = 0; i < CONTENT_HEADER_COUNT; i++) {
        const char *compact = content_headers[i].compact;
        if (span_is(name, content_headers[i].name) || (compact != NULL && span_is(name, compact)))
            return span_of(content_headers[i].name);
    }
    return name;
}

static bool is_content_header(Span line)
{
    Span name = header_name(line);
    for (size_t i = 0; i < CONTENT_HEADER_COUNT; i++)
        if (span_is(name, content_headers[i].name))
            return true;
    return false;
}

static bool is_folded(Span line)
{
    return is_blank(span_at(line, 0)) && span_trim(line).length > 0 && !is_content_header(line);
}

static bool is_protocol(Span word)
{
    return span_is(word, "SIP/2.0") ||
           (span_starts(word, "HTTP/") && is_digit(span_at(word, 5)) && word.length <= 8);
}

static bool is_start_line(Span line)
{
    if (span_starts(line, "<"))
        return false;
    size_t last_word = line.length;
    while (last_word > 0 && line.data[last_word - 1] != ' ')
        last_word--;
    return is_protocol(span_from(line, last_word)) ||
           is_protocol(span_before(line, span_count_until(line, " ")));
}

static bool is_delimiter(Span line)
{
    return span_starts(line, "--") && line.length > 2 && line.data[2] != '>';
}

/* Such a line belongs to a body, whatever else it looks like. */
static bool holds_document(Span line)
{
    line = span_trim(line);
    for (size_t at = 0; at < line.length; at++) {
        Span rest = span_from(line, at);
        if ((line.data[at] == '<' && xml_start(rest) == XML_START_CERTAIN) ||
            span_starts(rest, "{\""))
            return true;
    }
    return text_mentions_location(line);
}

static bool starts_part(Span line)
{
    line = span_trim(line);
    return (is_delimiter(line) || is_start_line(line) || is_content_header(line)) &&
           !holds_document(line);
}

static Span first_line(Span text)
{
    return span_take_line(&text);
}

static PartOpening take_opening(MimeReader *reader)
{
    Span after = reader->rest;
    Span line = span_trim(span_take_line(&after));
    if (!starts_part(line) || is_content_header(line))
        return OPENED_BY_NOTHING;
    reader->rest = after;
    if (!is_delimiter(line))
        return OPENED_BY_START_LINE;
    if (reader->depth > 0 && span_is(span_from(line, line.length - 2), "--"))
        reader->depth--;
    return OPENED_BY_DELIMITER;
}

/* Headers end where the lines stop looking like them: the blank line may be missing, or doubled. */
static Span take_headers(Span *rest)
{
    Span headers = span_before(*rest, 0);
    while (rest->length > 0) {
        Span after = *rest;
        Span line = span_take_line(&after);
        if (span_trim(line).length == 0) {
            *rest = after = span_skip_blanks(after);
            line = span_take_line(&after);
            if (!is_content_header(line))
                break;
        }
        bool is_header = header_name(line).length > 0 || (headers.length > 0 && is_folded(line));
        if (!is_header || holds_document(line))
            break;
        *rest = after;
        headers = span_until(headers, after);
    }
    return headers;
}

/* Passes a whole XML document. Text that one search went through in vain is not searched again. */
static void skip_document(MimeReader *reader, Span line)
{
    Span text = span_from(reader->rest, line.length - span_skip_blanks(line).length);
    XmlStart start = xml_start(text);
    if ((start != XML_START_CERTAIN && start != XML_START_POSSIBLE) ||
        (reader->searched_to != NULL && text.data < reader->searched_to))
        return;
    XmlExtent extent = xml_extent(text);
    if (extent.closed)
        reader->rest = span_from(text, extent.length);
    else
        reader->searched_to = text.data + extent.length;
}

static Span take_body(MimeReader *reader)
{
    Span body = span_before(reader->rest, 0);
    while (reader->rest.length > 0) {
        Span line = first_line(reader->rest);
        if (starts_part(line))
            return body; /* the line break before a delimiter belongs to it */
        skip_document(reader, line);
        line = span_take_line(&reader->rest);
        body = span_until(body, span_from(line, line.length));
    }
    return span_until(body, reader->rest);
}

bool mime_next_part(MimeReader *reader, Part *part)
{
    if (reader->rest.length == 0)
        return false;
    arena_poll(reader->arena);
    *part = (Part){.opening = take_opening(reader)};
    part->headers = take_headers(&reader->rest);

    if (part->opening != OPENED_BY_DELIMITER)
        reader->depth = 0;
    reader->depth += span_starts(part_header(part, "Content-Type"), "multipart/");
    part->depth = reader->depth;

    part->was_chunked =
        span_has(part_header(part, "Transfer-Encoding"), "chunked") && chunks_start(reader->rest);
    if (part->was_chunked)
        part->bad_chunks = !chunks_decode(reader->arena, &reader->rest, &part->body);
    else
        part->body = take_body(reader);
    return true;
}

bool header_next(Span *headers, const char *name, Span *value)
{
    while (headers->length > 0) {
        Span line = span_take_line(headers);
        if (!span_is(header_name(line), name))
            continue;
        Span start = span_from(line, span_count_until(line, ":") + 1);
        while (is_folded(first_line(*headers)))
            span_take_line(headers);
        *value = span_trim(span_until(start, *headers));
        return true;
    }
    return false;
}

Span part_header(const Part *part, const char *name)
{
    Span headers = part->headers;
    Span value = span_before(headers, 0);
    header_next(&headers, name, &value);
    return value;
}
