#include "cli/input/reader.h"

#include "cli/base/console.h"
#include "cli/base/memory.h"
#include "cli/input/capture_file.h"
#include "cli/input/local_time.h"
#include "cli/input/unpack.h"
#include "format/storage/stored.h"
#include "format/xml/write.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

/* An archive is endless if it gives this much with no location, from so little. */
#define ENDLESS_BYTES (UINT64_C(4) << 30)
#define ENDLESS_EXPANSION 500
#define PROGRESS_SECONDS 0.2

typedef struct Reader {
    const ReadOptions *options;
    ExtractOptions extraction;
    ReadTotals *totals;
    int file_count;
    int64_t locations;
    uint64_t file_bytes, unpacked_bytes;
    double started, last_shown;

    /* About the file that the user named. */
    bool has_records, has_errors, is_endless;
    uint64_t file_bytes_at_find, unpacked_bytes_at_find;
    int64_t tls_connections;

    /* About the text or capture in it that is being read. */
    const Named *file;
    int64_t ordinal;
    bool is_in_capture;
} Reader;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void show_reader(Reader *reader, bool is_checking, bool is_forced)
{
    double now = seconds_now();
    if (!is_forced && now - reader->last_shown < PROGRESS_SECONDS)
        return;
    reader->last_shown = now;
    char text[300];
    double megabytes = (double)reader->file_bytes / 1e6;
    (void)snprintf(text, sizeof text, "%s of %s, %s, %.0f MB at %.1f MB/s%s",
                   counted(reader->totals->files, "").text,
                   counted(reader->file_count, "file").text,
                   counted(reader->locations, "location").text, megabytes,
                   megabytes / (now - reader->started + 1e-3), is_checking ? ", verifying" : "");
    show_progress(text);
}

static void note_find(void *context)
{
    Reader *reader = context;
    reader->file_bytes_at_find = reader->file_bytes;
    reader->unpacked_bytes_at_find = reader->unpacked_bytes;
    reader->is_endless = false;
}

static bool go_on(void *context, bool is_checking)
{
    Reader *reader = context;
    show_reader(reader, is_checking, false);
    uint64_t unpacked = reader->unpacked_bytes - reader->unpacked_bytes_at_find;
    reader->is_endless |=
        unpacked > ENDLESS_BYTES &&
        unpacked / ENDLESS_EXPANSION > reader->file_bytes - reader->file_bytes_at_find;
    return !reader->is_endless;
}

static bool go_on_reading(void *context)
{
    return go_on(context, false);
}

static const void *keep_stored(Arena *lasting, Arena *scratch, const Element *presence,
                               Fault *fault)
{
    Sink stored = {.arena = scratch};
    if (!stored_write(&stored, presence, fault))
        return NULL;
    Kept *kept = ARENA_NEW(lasting, Kept, 1);
    *kept = (Kept){span_copy(lasting, sink_span(&stored))};
    return kept;
}

static const void *keep_with_xml(Arena *lasting, Arena *scratch, const Element *presence,
                                 Fault *fault)
{
    XmlStyle style = {.ascii = true};
    Kept *kept = (Kept *)keep_stored(lasting, scratch, presence, fault);
    if (kept == NULL)
        return NULL;
    /* Storing has held its UTF-8 to the limits already, so only references can take it past them.
     */
    Span xml = xml_write(scratch, presence, style);
    if (xml.length > MAX_DOCUMENT_BYTES && !xml_fits_limits(scratch, presence, style, fault))
        return NULL;
    kept->xml = span_copy(lasting, xml);
    return kept;
}

static void date_by_log(const Reader *reader, Record *record)
{
    const char *written = record->facts[FACT_LOG_TIME];
    LogTime time;
    Span text = span_of(written != NULL ? written : "");
    if (record->time_source >= TIME_FROM_LOG_LINE || !log_time_take(&text, &time))
        return;
    const Kept *kept = record->location;
    Summary summary;
    Fault fault;
    bool has_own_time = kept != NULL && stored_summary(NULL, kept->stored, &summary, &fault) &&
                        summary.place.has_time;
    Instant instant;
    if (local_time_instant(time, reader->file->modified, has_own_time ? &summary.place.time : NULL,
                           &instant)) {
        record->received_at = instant;
        record->time_source = TIME_FROM_LOG_LINE;
    }
}

static void take_found(Reader *reader, const Found *found)
{
    const Fault *fault = found->record.fault;
    if (fault != NULL && fault->kind == FAULT_MEMORY)
        stop("%s: out of memory", found->file);
    reader->has_records = true;
    reader->has_errors |= fault != NULL;
    reader->totals->saw_bad_utf8 |=
        fault != NULL && strstr(fault->message, "in encoding UTF-8") != NULL;
    if (fault == NULL) {
        reader->locations++;
        note_find(reader);
    }
    reader->options->take(reader->options->context, found);
}

static void take_record(void *context, const Record *record)
{
    Reader *reader = context;
    Found found = {reader->file->name, ++reader->ordinal, reader->is_in_capture, *record};
    date_by_log(reader, &found.record);
    take_found(reader, &found);
}

static void refuse_file(void *context, const Named *file, const char *reason)
{
    Fault fault;
    fault_set(&fault, FAULT_CONTENT, "%s", reason);
    take_found(context, &(Found){file->name, .record.fault = &fault});
}

static void read_text(void *context, const Named *file, Source *source)
{
    Reader *reader = context;
    reader->file = file;
    reader->ordinal = 0;
    reader->is_in_capture = false;
    ExtractStream *stream =
        extract_stream_start(&heap, &reader->extraction, (RecordSink){take_record, reader});
    for (Span bytes; go_on_reading(reader) && (bytes = source_read(source, SIZE_MAX)).length > 0;)
        extract_stream_feed(stream, bytes);
    extract_stream_finish(stream);
}

static void take_delivery(void *context, const Delivery *delivery)
{
    Reader *reader = context;
    extract_delivery(&heap, &reader->extraction, delivery, (RecordSink){take_record, reader});
}

static void read_capture(void *context, const Named *file, Source *source)
{
    Reader *reader = context;
    reader->file = file;
    reader->ordinal = 0;
    reader->is_in_capture = true;
    CaptureSummary summary =
        capture_file_read(source, (DeliverySink){take_delivery, reader}, go_on_reading);
    reader->tls_connections += summary.tls_connections;
    reader->totals->gaps += summary.gaps;
    if (summary.problem[0] != '\0' && !source_has_failed(source))
        refuse_file(reader, file, summary.problem);
}

static void read_open_file(Reader *reader, const Named *file, int descriptor)
{
    UnpackVisitor visitor = {read_text, read_capture, refuse_file,         note_find,
                             go_on,     reader,       &reader->file_bytes, &reader->unpacked_bytes};
    uint64_t bytes_before = reader->file_bytes;
    note_find(reader);
    unpack_file(file, descriptor, &visitor);
    if (reader->is_endless)
        refuse_file(
            reader, file,
            "the archive expands to over 4 GiB with no location in it; the rest was passed over");
    else if (!reader->has_records && reader->file_bytes == bytes_before)
        refuse_file(reader, file, "the file is empty");
    else if (!reader->has_records)
        refuse_file(reader, file,
                    reader->tls_connections > 0
                        ? "no location object found, but the capture has TLS, which cannot be read"
                        : "no location object found");
}

static void read_file(Reader *reader, const char *path)
{
    bool is_input = text_equal(path, STANDARD_INPUT);
    int descriptor = is_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    Named file = {path, time(NULL)};
    struct stat status;
    reader->has_records = reader->has_errors = false;
    reader->tls_connections = 0;
    if (descriptor < 0) {
        refuse_file(reader, &file, strerror(errno));
    } else {
        if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
            file.modified = status.st_mtime;
        read_open_file(reader, &file, descriptor);
        if (!is_input)
            close(descriptor);
    }
    reader->totals->files++;
    reader->totals->files_with_errors += reader->has_errors ? 1 : 0;
    reader->totals->tls_connections += reader->tls_connections;
    if (reader->options->end_file != NULL)
        reader->options->end_file(reader->options->context);
}

void read_files(PathArray paths, const ReadOptions *options, ReadTotals *totals)
{
    Reader reader = {
        options,
        {options->wants_xml ? keep_with_xml : keep_stored, options->detail, options->encoding},
        totals,
        paths.count,
        .started = seconds_now()};
    for (int i = 0; i < paths.count; i++) {
        read_file(&reader, paths.items[i]);
        show_reader(&reader, false, i == paths.count - 1);
    }
    clear_progress();
}

void print_advice(const ReadOptions *options, const ReadTotals *totals)
{
    if (totals->tls_connections > 0)
        print_line(stderr, "Passed over %s, which cannot be read from a capture.",
                   counted(totals->tls_connections, "TLS connection").text);
    if (totals->gaps > 0)
        print_line(stderr, "Found %s in TCP connections. Whole messages may be missing there.",
                   counted(totals->gaps, "gap").text);
    if (totals->saw_bad_utf8 && options->encoding == NULL)
        print_line(stderr, "For files saved in a code page, name it, as in --encoding cp1252.");
}

void print_reject(const Found *found)
{
    Arena scratch;
    arena_init(&scratch, &heap, NULL, 0);
    const Record *record = &found->record;
    const char *call_id = record->facts[FACT_CALL_ID];
    const char *place = NULL;
    if (record->line > 1 || (found->is_in_capture && record->line > 0))
        place = arena_printf(&scratch, "%s %" PRId64, found->is_in_capture ? "packet" : "from line",
                             record->line);
    place = text_join(&scratch, place, ", ",
                      call_id != NULL ? arena_printf(&scratch, "call %s", call_id) : NULL);
    print_line(stderr, "%s: %s%s%s", found->file,
               found->ordinal > 1 ? arena_printf(&scratch, "location %" PRId64 ": ", found->ordinal)
                                  : "",
               fault_describe(&scratch, record->fault),
               place != NULL ? arena_printf(&scratch, " [%s]", place) : "");
    arena_release(&scratch);
}
