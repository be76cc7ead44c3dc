/* Walks a part's body, and hands each thing in it that can hold a location to its reader. */
#include "format/extract/extract_internal.h"

#include "format/extract/call.h"
#include "format/extract/interleaving.h"
#include "format/message/json.h"
#include "format/message/mentions.h"

typedef struct BodyScan {
    const Provenance *provenance;
    Span body;               /* without blanks at its ends */
    const char *second_line; /* where its first line has ended */
    Span unread;             /* from the end of the last document on */
    const char *searched_to; /* where the last search for an end tag gave up */
    bool has_fragments;      /* some XML in it was cut off */
    Span unread_location;    /* the first text between documents that has a location's tags */
} BodyScan;

/* What holds for one thing in the body. */
static Provenance provenance_of(const BodyScan *scan, Span text)
{
    Provenance provenance = *scan->provenance;
    const Call *call = provenance.call;
    bool is_within_length = call != NULL && text.length > 0 &&
                            span_holds(call->stated_body, text.data) &&
                            span_holds(call->stated_body, text.data + span_trim(text).length - 1);
    provenance.place = text;
    provenance.is_whole_input &= text.data == scan->body.data;
    provenance.is_whole_text &= text.data == scan->body.data && text.length >= scan->body.length;
    if (is_within_length && call->agreement > provenance.agreement)
        provenance.agreement = call->agreement;
    if (!is_within_length && text.data >= scan->second_line && !scan->provenance->is_whole_text)
        provenance.call = NULL;
    return provenance;
}

static void pass_over(BodyScan *scan, Span document)
{
    Span between = span_until(scan->unread, document);
    if (scan->unread_location.length == 0 && text_mentions_location(between))
        scan->unread_location = between;
    scan->unread = span_from(scan->unread, between.length + document.length);
}

static bool read_stretch(BodyScan *scan, Span stretch, void (*extract)(const Provenance *, Span))
{
    if (stretch.length == 0)
        return false;
    Provenance provenance = provenance_of(scan, stretch);
    int first = entry_count(&provenance);
    extract(&provenance, stretch);
    for_each_entry_from (entry, &provenance, first)
        scan->has_fragments |=
            entry->record.fault != NULL && entry->record.fault->kind == FAULT_SYNTAX;
    pass_over(scan, stretch);
    return true;
}

/* Each of these looks at `at` in the unread text, and says whether it read something there. */
static bool read_xml(BodyScan *scan, size_t at, bool is_certain)
{
    Span text = span_from(scan->unread, at);
    if (!is_certain && text.data < scan->searched_to)
        return false;
    const KnownDocument *known = &scan->provenance->known_document;
    bool is_known_document = text.data == known->start && text.length >= known->extent.length;
    XmlExtent extent = is_known_document ? known->extent : xml_extent(text);
    Span xml = span_before(text, extent.length);
    Provenance provenance = provenance_of(scan, xml);
    if (!extent.closed && !is_certain) {
        scan->has_fragments = true;
        scan->searched_to = text.data + extent.length;
        return false;
    }
    bool may_be_escaped =
        span_has_byte(xml, '\\') || span_ends(span_before(scan->unread, at), "\\n");
    if (may_be_escaped && read_stretch(scan, find_backslashed(&provenance, scan->unread, at),
                                       extract_from_backslashed))
        return true;

    int first = entry_count(&provenance);
    if (xml.length >= SHORTEST_DOCUMENT || extent.has_presence)
        extract_from_xml(&provenance, text, extent);
    bool is_headless = provenance.call == NULL && entry_count(&provenance) > first;
    if (is_headless && provenance.interleaving->lacks_body)
        interleaving_note_tail(&provenance, first);
    /* It may be the body that an earlier message lacks, and have landed among these headers. */
    if (provenance.call != NULL && provenance.call->lacks_blank_line &&
        provenance.interleaving->lacks_body)
        interleaving_note_tail(&provenance, entry_count(&provenance));
    if (extent.has_presence)
        provenance.extraction->is_in_cut_document = !extent.closed;
    /* With two documents cut off, the parts that follow may be those of either one's call. */
    if (!extent.closed && provenance.call != NULL && provenance.interleaving->first_after_cut >= 0)
        provenance.call->takes_parts = false;
    if (!extent.closed)
        interleaving_note_cut(&provenance, false);
    scan->has_fragments |= !extent.closed;
    pass_over(scan, xml);
    return true;
}

static bool read_markup(BodyScan *scan, size_t at)
{
    Span text = span_from(scan->unread, at);
    XmlStart start = xml_start(text);
    if (start == XML_START_END_TAG) {
        scan->has_fragments = true;
        if (span_is(xml_local_name(xml_tag_name(text)), "presence")) {
            scan->provenance->extraction->is_in_cut_document = false;
            interleaving_note_tail(scan->provenance, entry_count(scan->provenance));
        }
        return false;
    }
    /* A location in a comment was taken out on purpose. An open comment is a broken document. */
    if (start == XML_START_COMMENT && span_ends(xml_leading_markup(text), "-->")) {
        pass_over(scan, xml_leading_markup(text));
        return true;
    }
    return start != XML_START_NONE && read_xml(scan, at, start != XML_START_POSSIBLE);
}

static bool read_json(BodyScan *scan, size_t at)
{
    Span text = span_from(scan->unread, at);
    if (text.data[0] == '"' ? text.data != scan->body.data : !json_starts_container(text))
        return false;
    Provenance provenance = provenance_of(scan, span_before(text, json_extent(text).length));
    size_t length = extract_from_json(&provenance, text);
    if (length > 0)
        pass_over(scan, span_before(text, length));
    return length > 0;
}

static bool read_at(BodyScan *scan, size_t at)
{
    Span unread = scan->unread;
    switch (unread.data[at]) {
    case '<':
        return read_markup(scan, at);
    case '{':
    case '[':
    case '"':
        return read_json(scan, at);
    case '\\':
        return read_stretch(scan, find_backslashed(scan->provenance, unread, at),
                            extract_from_backslashed);
    case '%':
        return read_stretch(scan, find_percent_encoded(unread, at), extract_from_percent_encoded);
    case 'A':
        return span_at(unread, at + 1) == '"' &&
               read_stretch(scan, find_aml(unread, at), extract_from_aml);
    case 'l':
        return span_at(unread, at + strlen("location")) == '_' &&
               read_stretch(scan, find_aml(unread, at), extract_from_aml);
    default:
        return false;
    }
}

/*
 * A shape among the pieces of a broken document may have been a reference point or a centre, so it
 * is not taken for a location. Pieces that nothing was made of are reported once.
 */
static void report_fragments(const BodyScan *scan, int first)
{
    static const Fault broken = {FAULT_SYNTAX, .message = "a location is cut off, or escaped in a "
                                                          "way that cannot be read"};
    bool is_reported = false;
    for_each_entry_from (entry, scan->provenance, first) {
        if (scan->has_fragments && entry->is_bare) {
            entry->record.location = NULL;
            entry->record.fault = &broken;
        }
        is_reported |= entry->record.fault != NULL;
    }
    if (scan->unread_location.length > 0 && !is_reported) {
        Provenance provenance = provenance_of(scan, span_trim(scan->unread_location));
        entry_set_document(&provenance, entry_refuse_cut(&provenance, &broken), provenance.place);
    }
}

void extract_from_body(const Provenance *provenance, Span body)
{
    Span text = span_skip_blanks(body);
    BodyScan scan = {provenance, span_trim(text), text.data + span_find_byte(text, '\n'), text,
                     text.data};
    int first = entry_count(provenance);
    for (size_t at = 0; at < scan.unread.length;) {
        if (!read_at(&scan, at)) {
            at++;
            continue;
        }
        at = 0;
        arena_poll(provenance->extraction->arena);
        if (entry_count(provenance) > MAX_EXTRACTED)
            return;
    }
    pass_over(&scan, span_from(scan.unread, scan.unread.length));
    report_fragments(&scan, first);
}
