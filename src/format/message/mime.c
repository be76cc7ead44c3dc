#include "format/message/mime.h"

#include "format/message/aml.h"
#include "format/message/decode.h"
#include "format/message/mentions.h"
#include "format/message/start_line.h"
#include "format/message/xml_sniff.h"

static bool is_delimiter(Span line)
{
    return span_starts(line, "--") && line.length > 2 && line.data[2] != '>';
}

static bool opens_document(Span line)
{
    return xml_find_certain_start(line) < line.length || span_has_exact(line, "{\"");
}

/* Such a line belongs to a body, whatever else it looks like. */
static bool holds_document(Span line)
{
    return opens_document(line) || text_mentions_location(line) ||
           (span_starts(line, "GET ") && text_mentions_aml(line));
}

/* A header's parameter can hold a percent-encoded document, and the headers go on after it. */
static bool can_be_header(Span line)
{
    return !is_start_line(line) && !opens_document(line) &&
           (span_has_byte(line, '%') || !text_mentions_location(line));
}

static bool starts_part(Span line)
{
    line = span_trim(line);
    return (is_delimiter(line) || is_start_line(line) || header_is_about_body(line)) &&
           !holds_document(line);
}

/* AML has no end mark, so in a dump of a TCP stream the next message starts on its line. */
static Span aml_before_start_line(Span line)
{
    StartLine start;
    Span before = span_before(line, start_line_read(line, &start) ? start.offset : 0);
    return span_before(before, text_mentions_aml(before) ? before.length : 0);
}

static Span first_line(Span text)
{
    return span_take_line(&text);
}

static PartOpening take_opening(MimeReader *reader, Part *part)
{
    Span after = reader->rest;
    Span line = span_trim(span_take_line(&after));
    /* A header that was cut off can run into a start line, and is then no header. */
    if (!starts_part(line) || (header_is_about_body(line) && !is_start_line(line)) ||
        aml_before_start_line(line).length > 0)
        return OPENED_BY_NOTHING;
    reader->rest = after;
    part->opening_line = line;
    if (is_start_line(line))
        return OPENED_BY_START_LINE;
    if (reader->depth > 0 && span_ends(line, "--"))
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
            if (!header_is_about_body(line))
                break;
        }
        bool is_header =
            header_name(line).length > 0 || (headers.length > 0 && header_is_folded(line));
        if (!is_header || !can_be_header(line))
            break;
        *rest = after;
        headers = span_until(headers, after);
    }
    return headers;
}

/* Passes a whole XML document. Text that one search went through in vain is not searched again. */
static bool skip_document(MimeReader *reader, Span line, KnownDocument *known)
{
    Span text = span_from(reader->rest, line.length - span_skip_blanks(line).length);
    XmlStart start = xml_start(text);
    if ((start != XML_START_CERTAIN && start != XML_START_POSSIBLE) ||
        (reader->searched_to != NULL && text.data < reader->searched_to))
        return false;
    XmlExtent extent = xml_extent(text);
    if (extent.closed) {
        *known = (KnownDocument){text.data, extent};
        reader->rest = span_from(text, extent.length);
    } else {
        reader->searched_to = text.data + extent.length;
    }
    return extent.closed;
}

/* A part takes at least one line, so that reading always moves on. */
static Span take_body(MimeReader *reader, const char *part_start, KnownDocument *known)
{
    Span body = span_before(reader->rest, 0);
    while (reader->rest.length > 0) {
        Span line = first_line(reader->rest);
        if (starts_part(line)) {
            Span aml = aml_before_start_line(line);
            reader->rest = span_from(reader->rest, aml.length);
            if (aml.length > 0)
                return span_until(body, reader->rest);
            if (line.data != part_start)
                return body; /* the line break before a delimiter belongs to it */
        }
        /* In a dump of a TCP stream, the next message can start right after an end tag. */
        if (skip_document(reader, line, known) && is_start_line(first_line(reader->rest)) &&
            !holds_document(first_line(reader->rest)))
            return span_until(body, reader->rest);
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
    const char *start = reader->rest.data;
    *part = (Part){.opening_line = span_before(reader->rest, 0)};
    part->opening = take_opening(reader, part);
    part->headers = take_headers(&reader->rest);
    part->about_body = body_headers_read(part->headers);

    if (part->opening != OPENED_BY_DELIMITER)
        reader->depth = 0;
    reader->depth += span_starts(part_header(part, HEADER_CONTENT_TYPE), "multipart/");
    part->depth = reader->depth;

    part->was_chunked = span_has(part_header(part, HEADER_TRANSFER_ENCODING), "chunked") &&
                        chunks_start(reader->rest);
    if (part->was_chunked)
        part->bad_chunks = !chunks_decode(reader->arena, &reader->rest, &part->body);
    else
        part->body = take_body(reader, start, &part->last_document);
    return true;
}
