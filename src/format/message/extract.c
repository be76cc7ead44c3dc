#include "core/base/array.h"
#include "format/message/extract_internal.h"

#include "core/base/limits.h"
#include "format/common/charset.h"
#include "format/message/decode.h"
#include "format/message/mentions.h"
#include "format/message/mime.h"

#include <stdlib.h>

enum {
    MAX_NAMES = 32,
    MAX_CONTENT_ID_BYTES = 998, /* a header line's, RFC 5322 */
    SHORTEST_BASE64 = 32,
    UNNAMED = INT32_MAX
};

/* What one message's headers lead us to expect. */
typedef struct Message {
    Span names[MAX_NAMES]; /* the cid: URIs of its Geolocation headers */
    int name_count;
    bool promises_location;
    int found_before;
} Message;

static const char *printable_copy(Arena *arena, Span text)
{
    text = span_before(text, MAX_CONTENT_ID_BYTES);
    char *copy = arena_copy(arena, text.data, text.length);
    for (size_t at = 0; (at += text_valid_prefix(copy + at, text.length - at)) < text.length;)
        copy[at] = '?';
    return copy;
}

static Extracted *new_entry(Extraction *extraction)
{
    extraction->found = array_with_room(extraction->arena, extraction->found, extraction->count,
                                        &extraction->capacity, sizeof(Extracted));
    Extracted *entry = &extraction->found[extraction->count];
    *entry = (Extracted){.position = extraction->count++};
    return entry;
}

/* One entry past the limit is kept, to show that it was passed. */
void extraction_add(const Provenance *provenance, const void *location, const Fault *fault)
{
    Arena *arena = provenance->extraction->arena;
    if (provenance->extraction->count > MAX_EXTRACTED)
        return;
    Extracted *entry = new_entry(provenance->extraction);
    entry->rank = provenance->rank;
    entry->location = location;
    if (provenance->content_id.length > 0)
        entry->content_id = printable_copy(arena, provenance->content_id);
    if (location == NULL)
        entry->fault = memcpy(ARENA_NEW(arena, Fault, 1), fault, sizeof *fault);
}

void extraction_refuse(const Provenance *provenance, FaultKind kind, const char *message)
{
    Fault fault;
    fault_set(&fault, kind, "%s", message);
    extraction_add(provenance, NULL, &fault);
}

static void note_names(const Provenance *provenance, const Part *part)
{
    Message *message = provenance->message;
    Span headers = part->headers;
    for (Span value; header_next(&headers, "Geolocation", &value);)
        while (value.length > 0 && message->name_count < MAX_NAMES) {
            Span uri = span_before(value, span_count_until(value, "<>,; \t\r\n"));
            value = span_from(value, uri.length + 1);
            if (!span_starts(uri, "cid:"))
                continue;
            message->names[message->name_count++] = span_from(uri, strlen("cid:"));
            message->promises_location = true;
        }
}

/* Returns whether a Geolocation header names the part. */
static bool note_content_id(Provenance *provenance, Span id)
{
    if (span_starts(id, "<"))
        id = span_from(id, 1);
    id = span_trim(span_before(id, span_count_until(id, ">")));
    if (id.length == 0)
        return false;
    provenance->content_id = id;
    /* Some senders repeat the URI's scheme in the Content-ID. */
    Span bare = span_from(id, span_starts(id, "cid:") ? strlen("cid:") : 0);
    for (int i = 0; i < provenance->message->name_count; i++)
        if (percent_equal(provenance->message->names[i], bare)) {
            provenance->rank = i;
            return true;
        }
    return false;
}

static void note_charset(Provenance *provenance, Span content_type)
{
    Span name = span_from(content_type, span_find(content_type, "charset") + strlen("charset"));
    while (is_one_of(span_at(name, 0), "=\"' \t"))
        name = span_from(name, 1);
    name = span_before(name, span_count_until(name, "\"'; \t\r\n"));
    if (name.length == 0 || name.length >= sizeof provenance->charset)
        return;
    memcpy(provenance->charset, name.data, name.length);
    provenance->charset[name.length] = '\0';
}

static bool has_utf8_mark(Span text)
{
    return charset_skip_bom(text).length < text.length;
}

static void extract_from_bytes(const Provenance *outer, Span bytes)
{
    Provenance provenance = *outer;
    provenance.is_utf8 = false;
    extract_from_text(&provenance, bytes);
}

/* Base64 is known by its look, as its header is often missing, and JSON and XML have none. */
static void unwrap_body(const Provenance *provenance, const Part *part)
{
    Arena *arena = provenance->extraction->arena;
    Span body = part->body;
    bool is_wide = !provenance->is_utf8 && charset_is_wide(body);
    if (part->was_chunked || is_wide || has_utf8_mark(body)) {
        extract_from_text(provenance, body);
    } else if (span_has(part_header(part, "Content-Transfer-Encoding"), "quoted-printable")) {
        extract_from_bytes(provenance, quoted_printable_decode(arena, body));
    } else {
        Span base64 = span_before(body, base64_length(body));
        if (base64.length >= SHORTEST_BASE64) {
            extract_from_bytes(provenance, base64_decode(arena, base64));
            body = span_from(body, base64.length);
        }
        extract_from_body(provenance, body);
    }
}

/* libxml2 and PROJ are all that we link, so this can only be reported. */
static bool is_compressed(const Part *part)
{
    Span type = part_header(part, "Content-Type");
    Span coding = part_header(part, "Content-Encoding");
    bool may_hold_location = type.length == 0 || span_has(type, "xml") || span_has(type, "json") ||
                             span_has(type, "multipart");
    return may_hold_location && part->body.length > 0 &&
           (span_starts(part->body, "\x1F\x8B\x08") ||
            (coding.length > 0 && !span_is(coding, "identity") &&
             text_valid_prefix(part->body.data, part->body.length) < part->body.length));
}

static void extract_from_part(const Provenance *outer, const Part *part)
{
    Provenance provenance = *outer;
    Span type = part_header(part, "Content-Type");
    bool is_named = note_content_id(&provenance, part_header(part, "Content-ID"));
    bool holds_parts = span_starts(type, "multipart/") || span_starts(type, "message/");
    bool promises_location = span_has(type, "pidf+xml") || (is_named && !holds_parts);
    note_charset(&provenance, type);
    provenance.is_whole_input &= part->opening == OPENED_BY_NOTHING && part->headers.length == 0;

    int found_before = provenance.extraction->count;
    if (part->bad_chunks)
        extraction_refuse(&provenance, FAULT_CONTENT, "the sizes of the HTTP chunks are wrong");
    else
        unwrap_body(&provenance, part);
    if (provenance.extraction->count > found_before)
        return;

    if (is_compressed(part))
        extraction_refuse(&provenance, FAULT_ENCODING,
                          "the body is compressed; decompress it first");
    else if (promises_location && part->opening == OPENED_BY_DELIMITER)
        extraction_refuse(&provenance, FAULT_CONTENT, "the part holds no location object");
    else
        provenance.message->promises_location |= promises_location;
}

static int compare_entries(const void *left, const void *right)
{
    const Extracted *a = left;
    const Extracted *b = right;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank)
                              : a->position - b->position;
}

/* Each message is ordered by itself, so that a log keeps its rows' numbers as it grows. */
static void order_entries(Extraction *extraction, int first, int rank_outside)
{
    if (extraction->count - first > 1)
        qsort(extraction->found + first, (size_t)(extraction->count - first), sizeof(Extracted),
              compare_entries);
    for (int i = first; i < extraction->count; i++) {
        extraction->found[i].rank = rank_outside;
        extraction->found[i].position = i;
    }
}

static void end_message(const Provenance *outer, int rank_outside)
{
    const Message *message = outer->message;
    if (message->promises_location && outer->extraction->count == message->found_before) {
        Provenance provenance = *outer;
        if (message->name_count > 0)
            provenance.content_id = message->names[0];
        extraction_refuse(&provenance, FAULT_CONTENT,
                          "the headers announce a location, but the message holds none");
    }
    order_entries(outer->extraction, message->found_before, rank_outside);
}

/* A named multipart, whose parts follow it and take its name unless they have their own. */
typedef struct Container {
    int depth; /* 0 for none */
    Provenance provenance;
} Container;

static void extract_within(Container *container, const Provenance *outer, const Part *part)
{
    if (part->depth < container->depth || part->opening == OPENED_BY_START_LINE)
        container->depth = 0;
    extract_from_part(container->depth > 0 ? &container->provenance : outer, part);
    if (container->depth > 0 || !span_starts(part_header(part, "Content-Type"), "multipart/"))
        return;
    container->provenance = *outer;
    if (note_content_id(&container->provenance, part_header(part, "Content-ID")))
        container->depth = part->depth;
}

static void extract_from_parts(Provenance *provenance, Span text)
{
    Extraction *extraction = provenance->extraction;
    int rank_outside = provenance->rank;
    Message own = {.found_before = extraction->count};
    if (provenance->message == NULL)
        provenance->message = &own;

    MimeReader reader = {extraction->arena, text};
    Container container = {0};
    bool is_quoted = false; /* a message inside a part of another */
    for (Part part; extraction->count <= MAX_EXTRACTED && mime_next_part(&reader, &part);) {
        if (part.depth > MAX_NESTING) {
            Fault fault;
            fault_set(&fault, FAULT_LIMIT, "MIME parts are nested more than %d deep", MAX_NESTING);
            extraction_add(provenance, NULL, &fault);
            break;
        }
        if (part.opening == OPENED_BY_START_LINE && !is_quoted) {
            if (provenance->message == &own)
                end_message(provenance, rank_outside);
            own = (Message){.found_before = extraction->count};
            provenance->message = &own;
            provenance->rank = UNNAMED;
        }
        note_names(provenance, &part);
        extract_within(&container, provenance, &part);
        is_quoted = span_starts(part_header(&part, "Content-Type"), "message/");
    }
    if (provenance->message == &own)
        end_message(provenance, rank_outside);
    provenance->message = NULL;
}

/* A delimiter's line break may have left an odd byte. Binary data can look wide by chance. */
static bool decode_wide(const Provenance *provenance, Span *text)
{
    Fault fault;
    Span bytes = span_before(*text, text->length & ~(size_t)1);
    if (charset_decode(provenance->extraction->arena, bytes, NULL, text, &fault))
        return true;
    if (provenance->is_whole_input || text_mentions_location(bytes))
        extraction_add(provenance, NULL, &fault);
    return false;
}

void extract_from_text(const Provenance *outer, Span text)
{
    Provenance provenance = *outer;
    provenance.is_whole_input &= provenance.wrappings == 0;
    if (provenance.wrappings++ > MAX_WRAPPINGS) {
        Fault fault;
        fault_set(&fault, FAULT_LIMIT, "text is encoded or escaped more than %d times over",
                  MAX_WRAPPINGS);
        extraction_add(&provenance, NULL, &fault);
        return;
    }
    if (!provenance.is_utf8 && charset_is_wide(text)) {
        if (!decode_wide(&provenance, &text))
            return;
        provenance.is_utf8 = true;
    }
    provenance.is_utf8 |= has_utf8_mark(text);
    extract_from_parts(&provenance, charset_skip_bom(text));
}

int extract_locations(Arena *arena, const ExtractHost *host, Span message, bool is_utf8,
                      Extracted **found, Fault *fault)
{
    if (message.length > MAX_MESSAGE_BYTES) {
        fault_set(fault, FAULT_LIMIT, "message of %zu bytes is over the limit of %d MiB",
                  message.length, MAX_MESSAGE_BYTES >> 20);
        return -1;
    }
    Extraction extraction = {arena, host};
    Provenance provenance = {&extraction, .rank = UNNAMED, .is_utf8 = is_utf8,
                             .is_whole_input = true};
    extract_from_text(&provenance, message);
    if (extraction.count > MAX_EXTRACTED) {
        fault_set(fault, FAULT_LIMIT, "message holds more than %d location objects", MAX_EXTRACTED);
        return -1;
    }
    *found = extraction.found;
    return extraction.count;
}
