/* The way in for bytes that come in pieces: they are decoded, and read an excerpt at a time. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/log/splitter.h"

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
    Provenance provenance = outermost_provenance(&extraction, stream->is_utf8);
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
