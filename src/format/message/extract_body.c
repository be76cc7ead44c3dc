#include "format/message/extract_internal.h"

#include "core/base/limits.h"
#include "format/common/charset.h"
#include "format/message/decode.h"
#include "format/message/mentions.h"
#include "format/message/xml_sniff.h"
#include "format/parse/envelope.h"
#include "format/parse/parse.h"
#include "format/xml/sax.h"

enum {
    SHORTEST_DOCUMENT = sizeof "<presence/>" - 1
};

/* A pass over one body. */
typedef struct BodyScan {
    const Provenance *provenance;
    const char *first;       /* its first byte that is not blank */
    const char *searched_to; /* where the last search for an end tag gave up */
    bool has_fragments;      /* some XML in it was cut off */
    bool has_unread_location;
} BodyScan;

/* The objects of one XML document, as its tree is walked for documents held as text. */
typedef struct Envelope {
    const Provenance *provenance;
    Arena *scratch;
    ElementArray objects;
    int next; /* the first object that has not been added */
    bool is_bare;
} Envelope;

static void add_next_object(Envelope *envelope)
{
    Fault fault;
    Extraction *extraction = envelope->provenance->extraction;
    arena_poll(envelope->scratch);
    const Element *presence =
        parse_object(envelope->scratch, envelope->objects.items[envelope->next++], NULL, &fault);
    const void *kept =
        presence != NULL ? extraction->host->keep(envelope->scratch, presence, &fault) : NULL;
    extraction_add(envelope->provenance, kept, &fault);
    extraction->found[extraction->count - 1].is_bare = envelope->is_bare;
}

static void extract_from_string(const Provenance *outer, Span utf8)
{
    Provenance provenance = *outer;
    provenance.is_utf8 = true;
    if (utf8.length >= SHORTEST_DOCUMENT)
        extract_from_text(&provenance, utf8);
}

static void walk_envelope(Envelope *envelope, Element *element)
{
    if (envelope->next < envelope->objects.count &&
        element == envelope->objects.items[envelope->next]) {
        add_next_object(envelope);
        return;
    }
    for_each_child (child, element)
        walk_envelope(envelope, child);
    if (element->text != NULL)
        extract_from_string(envelope->provenance, span_of(element->text));
}

static void extract_from_tree(const Provenance *provenance, Arena *scratch, Element *root,
                              bool is_bare)
{
    Fault fault;
    Envelope envelope = {provenance, scratch, .is_bare = is_bare};
    envelope.objects = envelope_objects(scratch, root);
    if (envelope.objects.count == 0 && envelope_explain(root, &fault))
        extraction_add(provenance, NULL, &fault);
    walk_envelope(&envelope, root);
    while (envelope.next < envelope.objects.count)
        add_next_object(&envelope);
}

/* A header's charset that does not fit the bytes gives way to the document's own. */
static bool decode(const Provenance *provenance, Arena *scratch, Span *text, Fault *fault)
{
    Span bytes = *text;
    return provenance->is_utf8 ||
           (provenance->charset[0] != '\0' &&
            charset_decode(scratch, bytes, provenance->charset, text, fault) &&
            charset_check_utf8(*text, fault)) ||
           charset_decode(scratch, bytes, NULL, text, fault);
}

static Element *scan_document(const Provenance *provenance, Arena *scratch, Span xml,
                              XmlExtent extent, Fault *fault)
{
    if (extent.is_presence && xml.length > MAX_DOCUMENT_BYTES) {
        fault_set(fault, FAULT_LIMIT, "document of %zu bytes is over the limit of %d MiB",
                  xml.length, MAX_DOCUMENT_BYTES >> 20);
        return NULL;
    }
    return decode(provenance, scratch, &xml, fault) ? xml_scan(scratch, xml, NULL, fault) : NULL;
}

static bool starts_input(const BodyScan *scan, Span text)
{
    return scan->provenance->is_whole_input && text.data == scan->first;
}

/* This and the next give how many bytes they read: 0 when no document starts here after all. */
static size_t read_xml(BodyScan *scan, Arena *scratch, Span text, bool is_certain)
{
    if (!is_certain && text.data < scan->searched_to)
        return 0;
    XmlExtent extent = xml_extent(text);
    scan->has_fragments |= !extent.closed;
    if (!extent.closed && !is_certain) {
        scan->searched_to = text.data + extent.length;
        return 0;
    }

    Fault fault;
    Span xml = span_before(text, extent.length);
    if (xml.length < SHORTEST_DOCUMENT && !extent.has_presence)
        return xml.length;
    Element *root = scan_document(scan->provenance, scratch, xml, extent, &fault);
    if (root != NULL)
        extract_from_tree(scan->provenance, scratch, root, !extent.has_presence);
    else if (extent.has_presence || starts_input(scan, text) || text_mentions_location(xml))
        extraction_add(scan->provenance, NULL, &fault);
    return xml.length;
}

static size_t read_json(const BodyScan *scan, Arena *scratch, Span text)
{
    const Provenance *provenance = scan->provenance;
    Fault fault;
    JsonValue value = provenance->extraction->host->scan_json(scratch, text);
    for (size_t i = 0; i < value.string_count; i++) {
        Span string = value.strings[i];
        if (provenance->charset[0] != '\0' && !decode(provenance, scratch, &string, &fault))
            string = value.strings[i];
        extract_from_string(provenance, json_string_decode(scratch, string));
    }
    if (value.too_deep) {
        fault_set(&fault, FAULT_LIMIT, "JSON is nested more than %d deep", MAX_NESTING);
        extraction_add(provenance, NULL, &fault);
        return text.length;
    }
    if (!value.complete && starts_input(scan, text)) {
        if (charset_check_utf8(text, &fault))
            fault_set(&fault, FAULT_CONTENT, "the JSON is malformed or cut off");
        extraction_add(provenance, NULL, &fault);
    }
    return value.length;
}

/* Passes the numbers and keywords that an array starts with, up to the comma after the last. */
static Span skip_scalars(Span text)
{
    size_t length = 0;
    for (size_t at = 0; is_one_of(span_at(text, at), "0123456789+-.E, \t\r\ntruefalsn"); at++)
        length = text.data[at] == ',' ? at + 1 : length;
    return span_from(text, length);
}

static bool starts_json(const BodyScan *scan, Span text)
{
    char first = text.data[0];
    if (scan->provenance->extraction->host->scan_json == NULL)
        return false;
    if (first != '{' && first != '[')
        return first == '"' && text.data == scan->first;
    Span inside = first == '[' ? skip_scalars(span_from(text, 1)) : span_from(text, 1);
    return is_one_of(span_at(span_skip_blanks(inside), 0), first == '{' ? "\"" : "\"{[");
}

/* A location in a comment was taken out on purpose. An open comment is a broken document. */
static size_t read_comment(BodyScan *scan, Arena *scratch, Span text)
{
    size_t end = span_find(text, "-->");
    return end < text.length ? end + strlen("-->") : read_xml(scan, scratch, text, true);
}

static size_t read_document_at(BodyScan *scan, Span text)
{
    XmlStart start = xml_start(text);
    scan->has_fragments |= start == XML_START_END_TAG;
    if (start == XML_START_END_TAG || (start == XML_START_NONE && !starts_json(scan, text)))
        return 0;

    Arena scratch;
    arena_init(&scratch, scan->provenance->extraction->arena->host, NULL, 0);
    arena_poll(&scratch);
    size_t length;
    if (start == XML_START_NONE)
        length = read_json(scan, &scratch, text);
    else if (start == XML_START_COMMENT)
        length = read_comment(scan, &scratch, text);
    else
        length = read_xml(scan, &scratch, text, start == XML_START_CERTAIN);
    arena_release(&scratch);
    return length;
}

/*
 * A shape among the pieces of a broken document may have been a reference point or a centre, so it
 * is not taken for a location. Pieces that nothing was made of are reported once.
 */
static void report_fragments(const BodyScan *scan, int found_before)
{
    static const Fault broken = {FAULT_SYNTAX, .message = "a location is cut off, or escaped in a "
                                                          "way that cannot be read"};
    Extraction *extraction = scan->provenance->extraction;
    bool reported = false;
    for (int i = found_before; i < extraction->count; i++) {
        Extracted *entry = &extraction->found[i];
        if (scan->has_fragments && entry->is_bare) {
            entry->location = NULL;
            entry->fault = &broken;
        }
        reported |= entry->fault != NULL;
    }
    if (scan->has_unread_location && !reported)
        extraction_add(scan->provenance, NULL, &broken);
}

void extract_from_body(const Provenance *provenance, Span body)
{
    Span rest = span_skip_blanks(body);
    Span unread = rest;
    BodyScan scan = {provenance, .first = rest.data, .searched_to = rest.data};
    int found_before = provenance->extraction->count;
    while (rest.length > 0 && provenance->extraction->count <= MAX_EXTRACTED) {
        size_t length = read_document_at(&scan, rest);
        if (length > 0) {
            scan.has_unread_location |= text_mentions_location(span_until(unread, rest));
            unread = span_from(rest, length);
        }
        rest = span_from(rest, length > 0 ? length : 1);
    }
    scan.has_unread_location |= text_mentions_location(unread);
    report_fragments(&scan, found_before);
}
