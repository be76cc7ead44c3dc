#include "format/extraction.h"

#include "core/limits.h"
#include "format/encoding.h"
#include "format/message.h"
#include "format/transfer.h"
#include "format/xml_extent.h"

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
    if (extraction->count == extraction->capacity) {
        extraction->capacity = 2 * extraction->capacity + 4;
        Extracted *larger = ARENA_NEW(extraction->arena, Extracted, extraction->capacity);
        if (extraction->count > 0)
            memcpy(larger, extraction->found, sizeof *larger * (size_t)extraction->count);
        extraction->found = larger;
    }
    Extracted *entry = &extraction->found[extraction->count];
    *entry = (Extracted){.position = extraction->count++};
    return entry;
}

/* One entry past the limit is kept, to show that it was passed. */
void extraction_add(const Origin *origin, const void *location, const Fault *fault)
{
    Arena *arena = origin->extraction->arena;
    if (origin->extraction->count > MAX_EXTRACTED)
        return;
    Extracted *entry = new_entry(origin->extraction);
    entry->rank = origin->rank;
    entry->location = location;
    if (origin->content_id.length > 0)
        entry->content_id = printable_copy(arena, origin->content_id);
    if (location == NULL)
        entry->fault = memcpy(ARENA_NEW(arena, Fault, 1), fault, sizeof *fault);
}

void extraction_refuse(const Origin *origin, FaultKind kind, const char *message)
{
    Fault fault;
    fault_set(&fault, kind, "%s", message);
    extraction_add(origin, NULL, &fault);
}

static void note_names(const Origin *origin, const Part *part)
{
    Message *message = origin->message;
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
static bool note_content_id(Origin *origin, Span id)
{
    if (span_starts(id, "<"))
        id = span_from(id, 1);
    id = span_trim(span_before(id, span_count_until(id, ">")));
    if (id.length == 0)
        return false;
    origin->content_id = id;
    /* Some senders repeat the URI's scheme in the Content-ID. */
    Span bare = span_from(id, span_starts(id, "cid:") ? strlen("cid:") : 0);
    for (int i = 0; i < origin->message->name_count; i++)
        if (percent_equal(origin->message->names[i], bare)) {
            origin->rank = i;
            return true;
        }
    return false;
}

static void note_charset(Origin *origin, Span content_type)
{
    Span name = span_from(content_type, span_find(content_type, "charset") + strlen("charset"));
    while (is_one_of(span_at(name, 0), "=\"' \t"))
        name = span_from(name, 1);
    name = span_before(name, span_count_until(name, "\"'; \t\r\n"));
    if (name.length == 0 || name.length >= sizeof origin->charset)
        return;
    memcpy(origin->charset, name.data, name.length);
    origin->charset[name.length] = '\0';
}

static bool has_utf8_mark(Span text)
{
    return encoding_skip_bom(text).length < text.length;
}

static void extract_from_bytes(const Origin *outer, Span bytes)
{
    Origin origin = *outer;
    origin.is_utf8 = false;
    extract_from_text(&origin, bytes);
}

/* Base64 is known by its look, as its header is often missing, and JSON and XML have none. */
static void unwrap_body(const Origin *origin, const Part *part)
{
    Arena *arena = origin->extraction->arena;
    Span body = part->body;
    bool is_wide = !origin->is_utf8 && encoding_is_wide(body);
    if (part->was_chunked || is_wide || has_utf8_mark(body)) {
        extract_from_text(origin, body);
    } else if (span_has(part_header(part, "Content-Transfer-Encoding"), "quoted-printable")) {
        extract_from_bytes(origin, quoted_printable_decode(arena, body));
    } else {
        Span base64 = span_before(body, base64_length(body));
        if (base64.length >= SHORTEST_BASE64) {
            extract_from_bytes(origin, base64_decode(arena, base64));
            body = span_from(body, base64.length);
        }
        extract_from_body(origin, body);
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

static void extract_from_part(const Origin *outer, const Part *part)
{
    Origin origin = *outer;
    Span type = part_header(part, "Content-Type");
    bool is_named = note_content_id(&origin, part_header(part, "Content-ID"));
    bool holds_parts = span_starts(type, "multipart/") || span_starts(type, "message/");
    bool promises_location = span_has(type, "pidf+xml") || (is_named && !holds_parts);
    note_charset(&origin, type);
    origin.is_whole_input &= part->opening == OPENED_BY_NOTHING && part->headers.length == 0;

    int found_before = origin.extraction->count;
    if (part->bad_chunks)
        extraction_refuse(&origin, FAULT_CONTENT, "the sizes of the HTTP chunks are wrong");
    else
        unwrap_body(&origin, part);
    if (origin.extraction->count > found_before)
        return;

    if (is_compressed(part))
        extraction_refuse(&origin, FAULT_ENCODING, "the body is compressed; decompress it first");
    else if (promises_location && part->opening == OPENED_BY_DELIMITER)
        extraction_refuse(&origin, FAULT_CONTENT, "the part holds no location object");
    else
        origin.message->promises_location |= promises_location;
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

static void end_message(const Origin *outer, int rank_outside)
{
    const Message *message = outer->message;
    if (message->promises_location && outer->extraction->count == message->found_before) {
        Origin origin = *outer;
        if (message->name_count > 0)
            origin.content_id = message->names[0];
        extraction_refuse(&origin, FAULT_CONTENT,
                          "the headers announce a location, but the message holds none");
    }
    order_entries(outer->extraction, message->found_before, rank_outside);
}

/* A named multipart, whose parts follow it and take its name unless they have their own. */
typedef struct Container {
    int depth; /* 0 for none */
    Origin origin;
} Container;

static void extract_within(Container *container, const Origin *outer, const Part *part)
{
    if (part->depth < container->depth || part->opening == OPENED_BY_START_LINE)
        container->depth = 0;
    extract_from_part(container->depth > 0 ? &container->origin : outer, part);
    if (container->depth > 0 || !span_starts(part_header(part, "Content-Type"), "multipart/"))
        return;
    container->origin = *outer;
    if (note_content_id(&container->origin, part_header(part, "Content-ID")))
        container->depth = part->depth;
}

static void extract_from_parts(Origin *origin, Span text)
{
    Extraction *extraction = origin->extraction;
    int rank_outside = origin->rank;
    Message own = {.found_before = extraction->count};
    if (origin->message == NULL)
        origin->message = &own;

    MessageReader reader = {extraction->arena, text};
    Container container = {0};
    bool is_quoted = false; /* a message inside a part of another */
    for (Part part; extraction->count <= MAX_EXTRACTED && message_next_part(&reader, &part);) {
        if (part.depth > MAX_NESTING) {
            Fault fault;
            fault_set(&fault, FAULT_LIMIT, "MIME parts are nested more than %d deep", MAX_NESTING);
            extraction_add(origin, NULL, &fault);
            break;
        }
        if (part.opening == OPENED_BY_START_LINE && !is_quoted) {
            if (origin->message == &own)
                end_message(origin, rank_outside);
            own = (Message){.found_before = extraction->count};
            origin->message = &own;
            origin->rank = UNNAMED;
        }
        note_names(origin, &part);
        extract_within(&container, origin, &part);
        is_quoted = span_starts(part_header(&part, "Content-Type"), "message/");
    }
    if (origin->message == &own)
        end_message(origin, rank_outside);
    origin->message = NULL;
}

/* A delimiter's line break may have left an odd byte. Binary data can look wide by chance. */
static bool decode_wide(const Origin *origin, Span *text)
{
    Fault fault;
    Span bytes = span_before(*text, text->length & ~(size_t)1);
    if (encoding_decode(origin->extraction->arena, bytes, NULL, text, &fault))
        return true;
    if (origin->is_whole_input || xml_mentions_location(bytes))
        extraction_add(origin, NULL, &fault);
    return false;
}

void extract_from_text(const Origin *outer, Span text)
{
    Origin origin = *outer;
    origin.is_whole_input &= origin.wrappings == 0;
    if (origin.wrappings++ > MAX_WRAPPINGS) {
        Fault fault;
        fault_set(&fault, FAULT_LIMIT, "text is encoded or escaped more than %d times over",
                  MAX_WRAPPINGS);
        extraction_add(&origin, NULL, &fault);
        return;
    }
    if (!origin.is_utf8 && encoding_is_wide(text)) {
        if (!decode_wide(&origin, &text))
            return;
        origin.is_utf8 = true;
    }
    origin.is_utf8 |= has_utf8_mark(text);
    extract_from_parts(&origin, encoding_skip_bom(text));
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
    Origin origin = {&extraction, .rank = UNNAMED, .is_utf8 = is_utf8, .is_whole_input = true};
    extract_from_text(&origin, message);
    if (extraction.count > MAX_EXTRACTED) {
        fault_set(fault, FAULT_LIMIT, "message holds more than %d location objects", MAX_EXTRACTED);
        return -1;
    }
    *found = extraction.found;
    return extraction.count;
}
