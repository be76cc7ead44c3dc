#include "format/log/framing.h"

#include "core/base/limits.h"
#include "format/message/header.h"
#include "format/message/json.h"
#include "format/message/xml_sniff.h"

enum {
    /* Up to here, searching an open document again after every line costs little. */
    SHORT_DOCUMENT_BYTES = 8192,
    /* A stray tag in a log never closes, and must not keep the rest from being cut. */
    LONGEST_OPEN_DOCUMENT = MAX_MESSAGE_BYTES / 2,
    /* How far a message is taken to reach when it does not say. */
    UNSTATED_MESSAGE_BYTES = 256 << 10
};

/* A plain tag counts where it starts a line and more markup follows, unlike a log's `<info>`. */
static bool starts_xml(Span text, bool starts_line)
{
    XmlStart start = xml_start(text);
    if (start != XML_START_POSSIBLE)
        return start == XML_START_CERTAIN;
    Span after = span_skip_blanks(span_from(text, xml_leading_markup(text).length));
    return starts_line && (after.length == 0 || after.data[0] == '<');
}

/* Gives how much of `text` to pass, and says if it ends inside the document that it starts with. */
static size_t pass_document(Span text, bool starts_line, OpenDocument *open)
{
    if (text.data[0] != '<') {
        bool is_undecided = span_skip_blanks(span_from(text, 1)).length == 0;
        if (!is_undecided && !json_starts_container(text))
            return 1;
        JsonExtent extent = json_extent(text);
        *open = extent.ending == JSON_CUT_OFF ? OPEN_DOCUMENT : OPEN_NOTHING;
        return extent.length;
    }
    if (xml_start(text) == XML_START_COMMENT) {
        Span comment = xml_leading_markup(text);
        *open = span_ends(comment, "-->") ? OPEN_NOTHING : OPEN_ENVELOPE;
        return comment.length;
    }
    if (!starts_xml(text, starts_line))
        return 1;
    XmlExtent extent = xml_extent(text);
    if (!extent.closed && extent.length == text.length)
        *open = starts_line && !extent.is_presence ? OPEN_ENVELOPE : OPEN_DOCUMENT;
    return extent.length;
}

OpenDocument framing_open_document(Framing *framing, Span text)
{
    if (text.length - framing->settled > LONGEST_OPEN_DOCUMENT && framing->open != OPEN_NOTHING)
        framing->settled = text.length;
    else if (text.length < framing->retry_at)
        return framing->open;

    framing->open = OPEN_NOTHING;
    framing->retry_at = 0;
    while (framing->settled < text.length) {
        size_t at = framing->settled;
        char c = text.data[at];
        size_t length = 1;
        if (c == '<' || c == '{' || c == '[')
            length = pass_document(span_from(text, at), at == 0 || text.data[at - 1] == '\n',
                                   &framing->open);
        if (framing->open != OPEN_NOTHING) {
            size_t open_bytes = text.length - at;
            if (open_bytes > SHORT_DOCUMENT_BYTES)
                framing->retry_at = text.length + open_bytes / 8;
            break;
        }
        framing->settled += length > 0 ? length : 1;
    }
    return framing->open;
}

bool framing_allows_message(Framing *framing, Span text)
{
    if (framing->in_message)
        return !framing->quotes_message;
    return framing_open_document(framing, text) != OPEN_ENVELOPE;
}

static bool is_past_message(const Framing *framing, Span text)
{
    if (!framing->in_message)
        return true;
    if (framing->in_headers || framing->content_length < 0)
        return text.length - framing->message_start > UNSTATED_MESSAGE_BYTES;
    /* A log may have dropped the carriage return of each line. */
    size_t longest_body = text.length - framing->body_start + framing->body_lines;
    return longest_body >= (uint64_t)framing->content_length ||
           longest_body > LONGEST_OPEN_DOCUMENT;
}

bool framing_is_at_rest(Framing *framing, Span text)
{
    return is_past_message(framing, text) && framing_open_document(framing, text) == OPEN_NOTHING;
}

bool framing_is_unfinished(Framing *framing, Span text)
{
    Span trimmed = span_trim(text);
    if (span_ends(trimmed, "--") || span_ends(trimmed, "presence>"))
        return false;
    bool is_short = framing->content_length > 0 && !is_past_message(framing, text);
    return framing->in_headers || is_short || framing_open_document(framing, text) != OPEN_NOTHING;
}

void framing_note_line(Framing *framing, Span text, Span line, bool starts_message)
{
    if (starts_message) {
        *framing = (Framing){.settled = text.length,
                             .in_message = true,
                             .in_headers = true,
                             .message_start = text.length,
                             .content_length = -1};
        return;
    }
    framing->body_lines++;
    if (span_trim(line).length == 0) {
        if (framing->in_headers) {
            framing->body_start = text.length + line.length;
            framing->body_lines = 0;
        }
        framing->in_headers = false;
        return;
    }
    BodyHeader kind = header_kind(line);
    bool is_delimiter = span_starts(line, "--");
    Span value =
        kind != HEADER_OTHER ? span_trim(span_from(line, span_find_byte(line, ':') + 1)) : line;
    framing->awaits_part_body = is_delimiter || kind < HEADER_CONTENT_LENGTH;
    if (kind == HEADER_CONTENT_LENGTH && framing->in_headers && framing->content_length < 0)
        framing->content_length = content_length_of(value);
    if (kind == HEADER_CONTENT_TYPE)
        framing->quotes_message = span_starts(value, "message/");
    else if (is_delimiter || (framing->quotes_message && is_past_message(framing, text)))
        framing->quotes_message = false;
}
