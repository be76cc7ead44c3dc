/* The ways in: a whole text, a stream of bytes, and a message from a capture. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/extract/call.h"
#include "format/log/splitter.h"
#include "format/message/start_line.h"

static Provenance outermost(Extraction *extraction, bool is_utf8)
{
    return (Provenance){extraction, .rank = RANK_UNNAMED, .is_utf8 = is_utf8,
                        .is_whole_input = true};
}

static bool check_count(const Extraction *extraction, Fault *fault)
{
    return extraction->entries.count <= MAX_EXTRACTED ||
           fault_set(fault, FAULT_LIMIT, "message holds more than %d location objects",
                     MAX_EXTRACTED);
}

int extract_records(Arena *arena, const ExtractOptions *options, Span message, bool is_utf8,
                    Record **records, Fault *fault)
{
    if (message.length > MAX_MESSAGE_BYTES) {
        fault_set(fault, FAULT_LIMIT, "message of %zu bytes is over the limit of %d MiB",
                  message.length, MAX_MESSAGE_BYTES >> 20);
        return -1;
    }
    Extraction extraction = {arena, options};
    Provenance provenance = outermost(&extraction, is_utf8);
    extract_from_text(&provenance, message);
    if (!check_count(&extraction, fault))
        return -1;
    *records = ARENA_NEW(arena, Record, extraction.entries.count);
    for (int i = 0; i < extraction.entries.count; i++)
        (*records)[i] = extraction.entries.items[i].record;
    return extraction.entries.count;
}

static void give_records(const Extraction *extraction, RecordSink sink)
{
    Fault fault;
    if (!check_count(extraction, &fault)) {
        sink.take(sink.context,
                  &(Record){.fault = &fault, .line = extraction->entries.items[0].record.line});
        return;
    }
    for (int i = 0; i < extraction->entries.count; i++)
        sink.take(sink.context, &extraction->entries.items[i].record);
}

/* Bytes that wait for more to come. It grows and shrinks in place, as an arena's cannot. */
typedef struct Backlog {
    char *data;
    size_t length, capacity;
} Backlog;

static void backlog_append(const Host *host, Backlog *backlog, Span bytes)
{
    size_t needed = backlog->length + bytes.length;
    if (needed > backlog->capacity) {
        char *larger = host_allocate(host, 2 * needed);
        if (backlog->data != NULL) {
            memcpy(larger, backlog->data, backlog->length);
            host->release(backlog->data);
        }
        *backlog = (Backlog){larger, backlog->length, 2 * needed};
    }
    if (bytes.length > 0)
        memcpy(backlog->data + backlog->length, bytes.data, bytes.length);
    backlog->length = needed;
}

static Span backlog_span(const Backlog *backlog)
{
    return backlog->data != NULL ? (Span){backlog->data, backlog->length} : span_of("");
}

static void backlog_drop(Backlog *backlog, size_t length)
{
    backlog->length -= length;
    if (length > 0)
        memmove(backlog->data, backlog->data + length, backlog->length);
}

struct ExtractStream {
    const Host *host;
    const ExtractOptions *options;
    RecordSink sink;
    Splitter splitter;
    Backlog undecoded, unread;
    bool knows_encoding;
    const char *wide_encoding; /* or NULL */
    bool is_utf8;
    bool has_failed;
    bool is_in_cut_document; /* as the last excerpt left it */
};

static void take_excerpt(void *context, const Excerpt *excerpt)
{
    ExtractStream *stream = context;
    Arena arena;
    arena_init(&arena, stream->host, NULL, 0);
    Extraction extraction = {&arena, stream->options,
                             .is_in_cut_document = stream->is_in_cut_document};
    Provenance provenance = outermost(&extraction, stream->is_utf8);
    provenance.wrappings = 1;
    extract_from_excerpt(&provenance, excerpt);
    stream->is_in_cut_document = extraction.is_in_cut_document;
    give_records(&extraction, stream->sink);
    arena_release(&arena);
}

ExtractStream *extract_stream_start(const Host *host, const ExtractOptions *options,
                                    RecordSink sink)
{
    ExtractStream *stream = host_allocate(host, sizeof *stream);
    *stream = (ExtractStream){host, options, sink};
    splitter_start(&stream->splitter, host, (ExcerptSink){take_excerpt, stream});
    return stream;
}

/* How many of the bytes are whole characters. The first half of a UTF-16 pair starts 110110. */
static size_t whole_characters(const char *encoding, Span bytes)
{
    if (strstr(encoding, "32") != NULL)
        return bytes.length & ~(size_t)3;
    size_t length = bytes.length & ~(size_t)1;
    size_t high_byte = strstr(encoding, "LE") != NULL ? length - 1 : length - 2;
    return length >= 2 && (bytes.data[high_byte] & 0xFC) == 0xD8 ? length - 2 : length;
}

/* Text that stops being valid is read up to there. */
static void decode_wide(ExtractStream *stream)
{
    Arena scratch;
    arena_init(&scratch, stream->host, NULL, 0);
    Span bytes = backlog_span(&stream->undecoded);
    bytes.length = whole_characters(stream->wide_encoding, bytes);
    Span utf8;
    Fault fault;
    stream->has_failed = !charset_convert(&scratch, bytes, stream->wide_encoding, &utf8, &fault);
    backlog_append(stream->host, &stream->unread, utf8);
    backlog_drop(&stream->undecoded, bytes.length);
    arena_release(&scratch);
}

static void read_backlog(ExtractStream *stream, bool is_all)
{
    if (!stream->knows_encoding) {
        Span start = backlog_span(&stream->undecoded);
        if (start.length < 4 && !is_all)
            return;
        stream->knows_encoding = true;
        stream->wide_encoding = charset_wide_name(start);
        if (stream->wide_encoding == NULL)
            backlog_append(stream->host, &stream->unread, start);
    }
    if (stream->wide_encoding != NULL && !stream->has_failed)
        decode_wide(stream);
    Span text = backlog_span(&stream->unread);
    if (stream->splitter.form == FORM_UNKNOWN && !stream->is_utf8) {
        size_t mark = text.length - charset_skip_bom(text).length;
        stream->is_utf8 = mark > 0 || (stream->wide_encoding != NULL && text.length > 0);
        backlog_drop(&stream->unread, mark);
    }
    backlog_drop(&stream->unread,
                 splitter_read(&stream->splitter, backlog_span(&stream->unread), is_all));
}

void extract_stream_feed(ExtractStream *stream, Span bytes)
{
    if (stream->has_failed)
        return;
    bool is_narrow = stream->knows_encoding && stream->wide_encoding == NULL;
    backlog_append(stream->host, is_narrow ? &stream->unread : &stream->undecoded, bytes);
    read_backlog(stream, false);
}

void extract_stream_finish(ExtractStream *stream)
{
    read_backlog(stream, true);
    if (stream->has_failed) {
        Fault fault;
        fault_set(&fault, FAULT_ENCODING, "the text is not valid in encoding %s from here on",
                  stream->wide_encoding);
        stream->sink.take(stream->sink.context,
                          &(Record){.fault = &fault, .line = stream->splitter.line});
    }
    if (stream->undecoded.data != NULL)
        stream->host->release(stream->undecoded.data);
    if (stream->unread.data != NULL)
        stream->host->release(stream->unread.data);
    stream->host->release(stream);
}

/* It keeps the call that its headers name, as far as they are there. */
static void refuse_delivery(const Provenance *outer, const Delivery *delivery)
{
    Provenance provenance = *outer;
    MimeReader reader = {outer->extraction->arena, delivery->bytes};
    Part head;
    Call call = {0};
    if (starts_with_start_line(delivery->bytes) && mime_next_part(&reader, &head))
        call = call_begin(outer, &head, delivery->bytes);
    provenance.call = &call;
    entry_set_document(outer, entry_refuse(&provenance, FAULT_CONTENT, delivery->problem),
                       delivery->bytes);
    call_end(outer, &call);
}

void extract_delivery(const Host *host, const ExtractOptions *options, const Delivery *delivery,
                      RecordSink sink)
{
    Arena arena;
    arena_init(&arena, host, NULL, 0);
    Extraction extraction = {&arena, options};
    Provenance provenance = outermost(&extraction, false);
    provenance.is_whole_input = false;
    provenance.agreement = AGREES_EXACTLY;
    if (delivery->problem != NULL)
        refuse_delivery(&provenance, delivery);
    else if (starts_with_start_line(delivery->bytes))
        extract_from_excerpt(&provenance, &(Excerpt){1, delivery->bytes, .starts_input = true});
    else
        extract_from_text(&provenance, delivery->bytes);

    for_each_entry_from (entry, &provenance, 0) {
        entry->record.line = delivery->packet_number;
        entry->record.is_verbatim = false;
        entry_set_fact(entry, FACT_SOURCE, delivery->source);
        entry_set_fact(entry, FACT_DESTINATION, delivery->destination);
        if (delivery->has_time)
            entry_set_time(entry, TIME_FROM_PACKET, delivery->time);
    }
    give_records(&extraction, sink);
    arena_release(&arena);
}
