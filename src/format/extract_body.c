#include "format/extraction.h"

#include "core/limits.h"
#include "format/encoding.h"
#include "format/reader.h"
#include "format/transfer.h"
#include "format/xml_extent.h"
#include "format/xml_scan.h"

enum {
    SHORTEST_DOCUMENT = sizeof "<presence/>" - 1
};

/* A pass over one body. */
typedef struct Search {
    const Origin *origin;
    const char *first;       /* its first byte that is not blank */
    const char *searched_to; /* where the last search for an end tag gave up */
    bool has_fragments;      /* some XML in it was cut off */
    bool has_unread_location;
} Search;

/* The objects of one XML document, as its tree is walked for documents held as text. */
typedef struct Envelope {
    const Origin *origin;
    Arena *scratch;
    Element **objects;
    int count;
    int next;
    bool is_bare;
} Envelope;

static void add_next_object(Envelope *envelope)
{
    Fault fault;
    Extraction *extraction = envelope->origin->extraction;
    arena_poll(envelope->scratch);
    const Element *presence =
        read_object(envelope->scratch, envelope->objects[envelope->next++], NULL, &fault);
    const void *kept =
        presence != NULL ? extraction->host->keep(envelope->scratch, presence, &fault) : NULL;
    extraction_add(envelope->origin, kept, &fault);
    extraction->found[extraction->count - 1].is_bare = envelope->is_bare;
}

static void extract_from_string(const Origin *outer, Span utf8)
{
    Origin origin = *outer;
    origin.is_utf8 = true;
    if (utf8.length >= SHORTEST_DOCUMENT)
        extract_from_text(&origin, utf8);
}

static void walk_envelope(Envelope *envelope, Element *element)
{
    if (envelope->next < envelope->count && element == envelope->objects[envelope->next]) {
        add_next_object(envelope);
        return;
    }
    for_each_child (child, element)
        walk_envelope(envelope, child);
    if (element->text != NULL)
        extract_from_string(envelope->origin, span_of(element->text));
}

static void extract_from_tree(const Origin *origin, Arena *scratch, Element *root, bool is_bare)
{
    Fault fault;
    Envelope envelope = {origin, scratch, .is_bare = is_bare};
    envelope.count = envelope_objects(scratch, root, &envelope.objects);
    if (envelope.count == 0 && envelope_explain(root, &fault))
        extraction_add(origin, NULL, &fault);
    walk_envelope(&envelope, root);
    while (envelope.next < envelope.count)
        add_next_object(&envelope);
}

/* A header's charset that does not fit the bytes gives way to the document's own. */
static bool decode(const Origin *origin, Arena *scratch, Span *text, Fault *fault)
{
    Span bytes = *text;
    return origin->is_utf8 ||
           (origin->charset[0] != '\0' &&
            encoding_decode(scratch, bytes, origin->charset, text, fault) &&
            encoding_check_utf8(*text, fault)) ||
           encoding_decode(scratch, bytes, NULL, text, fault);
}

static Element *scan_document(const Origin *origin, Arena *scratch, Span xml, XmlExtent extent,
                              Fault *fault)
{
    if (extent.is_presence && xml.length > MAX_DOCUMENT_BYTES) {
        fault_set(fault, FAULT_LIMIT, "document of %zu bytes is over the limit of %d MiB",
                  xml.length, MAX_DOCUMENT_BYTES >> 20);
        return NULL;
    }
    return decode(origin, scratch, &xml, fault) ? xml_scan(scratch, xml, NULL, fault) : NULL;
}

static bool starts_input(const Search *search, Span text)
{
    return search->origin->is_whole_input && text.data == search->first;
}

/* This and the next give how many bytes they read: 0 when no document starts here after all. */
static size_t read_xml(Search *search, Arena *scratch, Span text, bool is_certain)
{
    if (!is_certain && text.data < search->searched_to)
        return 0;
    XmlExtent extent = xml_extent(text);
    search->has_fragments |= !extent.closed;
    if (!extent.closed && !is_certain) {
        search->searched_to = text.data + extent.length;
        return 0;
    }

    Fault fault;
    Span xml = span_before(text, extent.length);
    if (xml.length < SHORTEST_DOCUMENT && !extent.has_presence)
        return xml.length;
    Element *root = scan_document(search->origin, scratch, xml, extent, &fault);
    if (root != NULL)
        extract_from_tree(search->origin, scratch, root, !extent.has_presence);
    else if (extent.has_presence || starts_input(search, text) || xml_mentions_location(xml))
        extraction_add(search->origin, NULL, &fault);
    return xml.length;
}

static size_t read_json(const Search *search, Arena *scratch, Span text)
{
    const Origin *origin = search->origin;
    Fault fault;
    JsonValue value = origin->extraction->host->scan_json(scratch, text);
    for (size_t i = 0; i < value.string_count; i++) {
        Span string = value.strings[i];
        if (origin->charset[0] != '\0' && !decode(origin, scratch, &string, &fault))
            string = value.strings[i];
        extract_from_string(origin, json_string_decode(scratch, string));
    }
    if (value.too_deep) {
        fault_set(&fault, FAULT_LIMIT, "JSON is nested more than %d deep", MAX_NESTING);
        extraction_add(origin, NULL, &fault);
        return text.length;
    }
    if (!value.complete && starts_input(search, text)) {
        if (encoding_check_utf8(text, &fault))
            fault_set(&fault, FAULT_CONTENT, "the JSON is malformed or cut off");
        extraction_add(origin, NULL, &fault);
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

static bool starts_json(const Search *search, Span text)
{
    char first = text.data[0];
    if (search->origin->extraction->host->scan_json == NULL)
        return false;
    if (first != '{' && first != '[')
        return first == '"' && text.data == search->first;
    Span inside = first == '[' ? skip_scalars(span_from(text, 1)) : span_from(text, 1);
    return is_one_of(span_at(span_skip_blanks(inside), 0), first == '{' ? "\"" : "\"{[");
}

/* A location in a comment was taken out on purpose. An open comment is a broken document. */
static size_t read_comment(Search *search, Arena *scratch, Span text)
{
    size_t end = span_find(text, "-->");
    return end < text.length ? end + strlen("-->") : read_xml(search, scratch, text, true);
}

static size_t read_document_at(Search *search, Span text)
{
    XmlStart start = xml_start(text);
    search->has_fragments |= start == XML_START_END_TAG;
    if (start == XML_START_END_TAG || (start == XML_START_NONE && !starts_json(search, text)))
        return 0;

    Arena scratch;
    arena_init(&scratch, search->origin->extraction->arena->host, NULL, 0);
    arena_poll(&scratch);
    size_t length = start == XML_START_NONE ? read_json(search, &scratch, text)
                    : start == XML_START_COMMENT
                        ? read_comment(search, &scratch, text)
                        : read_xml(search, &scratch, text, start == XML_START_CERTAIN);
    arena_release(&scratch);
    return length;
}

/*
 * A shape among the pieces of a broken document may have been a reference point or a centre, so it
 * is not taken for a location. Pieces that nothing was made of are reported once.
 */
static void report_fragments(const Search *search, int found_before)
{
    static const Fault broken = {FAULT_SYNTAX, .message = "a location is cut off, or escaped in a "
                                                          "way that cannot be read"};
    Extraction *extraction = search->origin->extraction;
    bool reported = false;
    for (int i = found_before; i < extraction->count; i++) {
        Extracted *entry = &extraction->found[i];
        if (search->has_fragments && entry->is_bare) {
            entry->location = NULL;
            entry->fault = &broken;
        }
        reported |= entry->fault != NULL;
    }
    if (search->has_unread_location && !reported)
        extraction_add(search->origin, NULL, &broken);
}

void extract_from_body(const Origin *origin, Span body)
{
    Span rest = span_skip_blanks(body);
    Span unread = rest;
    Search search = {origin, .first = rest.data, .searched_to = rest.data};
    int found_before = origin->extraction->count;
    while (rest.length > 0 && origin->extraction->count <= MAX_EXTRACTED) {
        size_t length = read_document_at(&search, rest);
        if (length > 0) {
            search.has_unread_location |= xml_mentions_location(span_until(unread, rest));
            unread = span_from(rest, length);
        }
        rest = span_from(rest, length > 0 ? length : 1);
    }
    search.has_unread_location |= xml_mentions_location(unread);
    report_fragments(&search, found_before);
}
