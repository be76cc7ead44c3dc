#include "format/message/wire.h"

#include "format/message/start_line.h"
#include "format/message/xml_sniff.h"

size_t wire_find_start(Span bytes)
{
    for (Span rest = bytes; span_has_byte(rest, '\n');) {
        Span line = span_take_until(&rest, '\n');
        /* A body need not end its last line. */
        while (span_has_byte(line, '>'))
            span_take_until(&line, '>');
        StartLine start;
        if (start_line_read(line, &start))
            return span_until(bytes, line).length + start.offset;
    }
    return bytes.length;
}

static size_t head_length(Span bytes)
{
    for (size_t at = 0; at < bytes.length; at += span_find_byte(span_from(bytes, at), '\n') + 1) {
        size_t line_feed = at + (bytes.data[at] == '\r' ? 1 : 0);
        if (span_at(bytes, line_feed) == '\n')
            return line_feed + 1;
    }
    return 0;
}

static size_t chunked_length(Span bytes, size_t head_length)
{
    static const char last_chunk[] = "\r\n0\r\n\r\n";
    Span body = span_from(bytes, head_length - strlen("\r\n"));
    size_t end = span_find_exact(body, last_chunk);
    return end < body.length ? span_until(bytes, body).length + end + strlen(last_chunk)
                             : LENGTH_UNSTATED;
}

WireExtent wire_extent(Span bytes)
{
    WireExtent extent = {head_length(bytes), LENGTH_UNSTATED};
    Span head = span_before(bytes, extent.head_length);
    extent.about_body = body_headers_read(head);
    if (head.length == 0)
        return extent;
    int64_t stated = extent.about_body.content_length;
    if (span_has(extent.about_body.values[HEADER_TRANSFER_ENCODING], "chunked"))
        extent.length = chunked_length(bytes, head.length);
    else if (stated >= 0)
        extent.length = head.length + (size_t)stated;
    else if (extent.about_body.values[HEADER_CONTENT_TYPE].length == 0)
        extent.length = head.length;
    return extent;
}

static bool is_xml(Span body)
{
    return xml_start(body) == XML_START_CERTAIN || xml_start(body) == XML_START_POSSIBLE;
}

bool wire_body_is_closed(Span body)
{
    body = span_trim(body);
    if (is_xml(body))
        return span_ends(body, ">") && xml_extent(body).closed;
    return span_starts(body, "--") && span_ends(body, "--") && !span_ends(body, "\n--") &&
           span_has_byte(body, '\n');
}

bool wire_body_is_open(Span body)
{
    body = span_trim(body);
    return (is_xml(body) || span_starts(body, "--")) && !wire_body_is_closed(body);
}
