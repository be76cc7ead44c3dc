/* Messages and their MIME parts: which part comes first, and which call each belongs to. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/extract/call.h"
#include "format/extract/interleaving.h"
#include "format/message/decode.h"
#include "format/message/mentions.h"

#include <stdlib.h>

enum {
    MAX_NAMES = 32,
    SHORTEST_BASE64 = 32
};

/* What one message's headers lead us to expect. */
typedef struct Message {
    Span names[MAX_NAMES]; /* the cid: URIs of its Geolocation headers */
    int name_count;
    bool promises_location;
    int plain_presence_count;
    int found_before;
    Span start_line;
} Message;

void message_note_plain_presence(Message *message)
{
    message->plain_presence_count++;
}

bool message_names_location(const Message *message)
{
    return message->name_count > 0;
}

static void note_names(const Provenance *provenance, const Part *part)
{
    if (part_header(part, HEADER_GEOLOCATION).length == 0)
        return;
    Message *message = provenance->message;
    Span headers = part->headers;
    for (Span value; header_next(&headers, "Geolocation", &value);)
        while (value.length > 0 && message->name_count < MAX_NAMES) {
            Span uri = span_before(value, span_count_until(value, "<>,; \t\r\n"));
            value = span_from(value, uri.length + 1);
            if (!span_starts(uri, "cid:"))
                continue;
            /* A copy, as these headers may be in a wrapping that ends before the message does. */
            message->names[message->name_count++] =
                span_copy(provenance->extraction->arena, span_from(uri, strlen("cid:")));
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
    /* PostgreSQL exports a bytea so. */
    Span from_hex =
        span_starts(body, "\\x") ? hex_decode(arena, span_trim(span_from(body, 2))) : (Span){0};
    if (part->was_chunked || is_wide || has_utf8_mark(body)) {
        extract_from_text(provenance, body);
    } else if (from_hex.length > 0) {
        extract_from_bytes(provenance, from_hex);
    } else if (span_has(part_header(part, HEADER_CONTENT_TRANSFER_ENCODING), "quoted-printable")) {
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
    Span type = part_header(part, HEADER_CONTENT_TYPE);
    Span coding = part_header(part, HEADER_CONTENT_ENCODING);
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
    Span type = part_header(part, HEADER_CONTENT_TYPE);
    bool is_named = note_content_id(&provenance, part_header(part, HEADER_CONTENT_ID));
    bool holds_parts = span_starts(type, "multipart/") || span_starts(type, "message/");
    bool promises_location = span_has(type, "pidf+xml") || (is_named && !holds_parts);
    note_charset(&provenance, type);
    provenance.is_whole_input &= part->opening == OPENED_BY_NOTHING && part->headers.length == 0;
    provenance.is_whole_text &= part->opening == OPENED_BY_NOTHING && part->headers.length == 0;
    provenance.place = part->headers;
    provenance.known_document = part->last_document;

    int found_before = entry_count(&provenance);
    int plain_before = provenance.message->plain_presence_count;
    /* An IMS location function redirects to a URI that has the body as a parameter. */
    if (span_has_byte(part->headers, '%') && text_mentions_location(part->headers)) {
        Provenance in_headers = provenance;
        in_headers.is_whole_text = true; /* so that it is the call's on any line */
        extract_from_body(&in_headers, part->headers);
    }
    /* What follows a message that has no body is the log's. */
    if (part->opening == OPENED_BY_START_LINE && type.length == 0 &&
        part->about_body.content_length == 0)
        provenance.call = NULL;
    if (!part->was_chunked)
        provenance.place = span_trim(part->body);
    if (part->bad_chunks)
        entry_refuse(&provenance, FAULT_CONTENT, "the sizes of the HTTP chunks are wrong");
    else
        unwrap_body(&provenance, part);
    if (entry_count(&provenance) > found_before ||
        provenance.message->plain_presence_count > plain_before)
        return;

    if (is_compressed(part))
        entry_refuse(&provenance, FAULT_ENCODING, "the body is compressed; decompress it first");
    else if (promises_location && part->opening == OPENED_BY_DELIMITER)
        entry_refuse_cut(&provenance,
                         &(Fault){FAULT_CONTENT, .message = "the part holds no location object"});
    else
        provenance.message->promises_location |= promises_location;
}

static int compare_entries(const void *left, const void *right)
{
    const Entry *a = left;
    const Entry *b = right;
    return a->rank != b->rank ? (a->rank > b->rank) - (a->rank < b->rank)
                              : a->position - b->position;
}

/* Each message is ordered by itself, so that a log keeps its rows' numbers as it grows. */
static void order_entries(const Provenance *provenance, int first, int rank_outside)
{
    int count = entry_count(provenance) - first;
    if (count > 1)
        qsort(entry_at(provenance, first), (size_t)count, sizeof(Entry), compare_entries);
    for_each_entry_from (entry, provenance, first) {
        entry->rank = rank_outside;
        entry->position = first++;
    }
}

/* A named multipart, whose parts follow it and take its name unless they have their own. */
typedef struct NamedMultipart {
    int depth; /* 0 for none */
    Span content_id;
    int rank;
} NamedMultipart;

/* A pass over a run of parts. */
typedef struct PartScan {
    const Provenance *outer;
    Provenance provenance; /* of the message that is being read */
    Span text;
    Message own;
    Call call;
    bool has_call;
    bool is_quoted; /* a start line here is of a message inside a part of another */
    NamedMultipart container;
} PartScan;

static void extract_within(NamedMultipart *container, const Provenance *outer, const Part *part)
{
    Provenance provenance = *outer;
    if (part->depth < container->depth || part->opening == OPENED_BY_START_LINE)
        container->depth = 0;
    if (container->depth > 0) {
        provenance.content_id = container->content_id;
        provenance.rank = container->rank;
    }
    extract_from_part(&provenance, part);
    if (container->depth == 0 && part->depth > 0 &&
        span_starts(part_header(part, HEADER_CONTENT_TYPE), "multipart/") &&
        note_content_id(&provenance, part_header(part, HEADER_CONTENT_ID)))
        *container = (NamedMultipart){part->depth, provenance.content_id, provenance.rank};
}

static void report_broken_promise(PartScan *scan)
{
    static const Fault broken = {
        FAULT_CONTENT, .message = "the headers announce a location, but the message holds none"};
    Provenance provenance = scan->provenance;
    if (scan->own.name_count > 0)
        provenance.content_id = scan->own.names[0];
    provenance.call = scan->has_call ? &scan->call : scan->outer->call;
    provenance.place = scan->own.start_line;
    entry_set_document(&provenance, entry_refuse_cut(&provenance, &broken), scan->call.headers);
}

static void end_call(PartScan *scan)
{
    if (scan->has_call)
        call_end(&scan->provenance, &scan->call);
    scan->has_call = false;
}

static void end_message(PartScan *scan)
{
    const Provenance *provenance = &scan->provenance;
    bool is_own = provenance->message == &scan->own;
    bool is_empty = entry_count(provenance) == scan->own.found_before;
    bool lacks_body = is_own && is_empty && scan->own.promises_location;
    if (lacks_body)
        report_broken_promise(scan);
    bool is_cut_off = scan->has_call && (scan->call.takes_parts || scan->call.is_cut_off);
    lacks_body |= is_cut_off && scan->call.is_cut_off && scan->call.about_body.content_length < 0;
    end_call(scan);
    if (is_own)
        order_entries(provenance, scan->own.found_before, scan->outer->rank);
    if (lacks_body || is_cut_off)
        interleaving_note_cut(provenance, lacks_body);
}

static void begin_message(PartScan *scan, const Part *head)
{
    end_message(scan);
    scan->own =
        (Message){.found_before = entry_count(scan->outer), .start_line = head->opening_line};
    scan->provenance.message = &scan->own;
    scan->provenance.rank = RANK_UNNAMED;
}

/* A second location in the message after one that lacks its body, with no length to vouch for it.
 */
static bool may_be_lost_body(const PartScan *scan, const Part *part)
{
    const Interleaving *interleaving = scan->provenance.interleaving;
    return interleaving->lacks_body && interleaving->first_after_cut == scan->call.first_entry &&
           scan->call.agreement == AGREES_NOT &&
           entry_count(scan->outer) > scan->call.first_entry && text_mentions_location(part->body);
}

/* Gives the call that the part belongs to. Headers with no start line begin a call too. */
static Call *follow_call(PartScan *scan, const Part *part, bool is_first)
{
    if (part->opening == OPENED_BY_START_LINE && scan->is_quoted)
        return scan->has_call ? &scan->call : scan->outer->call;
    bool is_delimited = part->opening == OPENED_BY_DELIMITER;
    bool is_stray = is_delimited ? scan->has_call && !scan->call.takes_parts &&
                                       call_has_boundary(&scan->call, part)
                                 : part->opening == OPENED_BY_NOTHING && !is_first;
    if (is_stray)
        interleaving_note_tail(&scan->provenance, entry_count(scan->outer));

    if (scan->has_call && is_delimited && may_be_lost_body(scan, part))
        scan->call.takes_parts = false;

    bool begins_call = is_delimited
                           ? is_first && scan->outer->call == NULL
                           : part->opening == OPENED_BY_START_LINE || part->headers.length > 0;
    if (begins_call) {
        end_call(scan);
        scan->call = call_begin(scan->outer, part, scan->text);
        scan->has_call = true;
    }
    if (!scan->has_call || (is_delimited && !call_takes_part(&scan->call, part)))
        return scan->outer->call;
    return &scan->call;
}

void extract_from_parts(const Provenance *outer, Span text)
{
    PartScan scan = {outer, *outer, text,
                     .own = {.found_before = entry_count(outer), .start_line = outer->place}};
    if (outer->message == NULL)
        scan.provenance.message = &scan.own;

    MimeReader reader = {outer->extraction->arena, text};
    Part part;
    for (bool is_first = true;
         entry_count(outer) <= MAX_EXTRACTED && mime_next_part(&reader, &part); is_first = false) {
        if (part.depth > MAX_NESTING) {
            Fault fault;
            fault_set(&fault, FAULT_LIMIT, "MIME parts are nested more than %d deep", MAX_NESTING);
            entry_add(&scan.provenance, NULL, &fault);
            break;
        }
        outer->extraction->is_in_cut_document &= part.opening == OPENED_BY_NOTHING;
        if (part.opening == OPENED_BY_START_LINE && !scan.is_quoted)
            begin_message(&scan, &part);
        scan.provenance.call = follow_call(&scan, &part, is_first);
        scan.provenance.is_whole_text &= is_first && reader.rest.length == 0;
        note_names(&scan.provenance, &part);
        extract_within(&scan.container, &scan.provenance, &part);
        scan.is_quoted = span_starts(part_header(&part, HEADER_CONTENT_TYPE), "message/");
    }
    end_message(&scan);
}
