#include "format/log/splitter.h"

enum {
    /* A header and a few rows fit in this, unless those rows are too long to tell anything by. */
    TABLE_SAMPLE_BYTES = 256 << 10
};

void splitter_start(Splitter *splitter, const Host *host, ExcerptSink sink)
{
    *splitter = (Splitter){.line = 1, .line_end = '\n', .log = log_reader_start(host, sink)};
    arena_init(&splitter->arena, host, NULL, 0);
}

static ExcerptSink sink_of(const Splitter *splitter)
{
    return splitter->log.queue.sink;
}

/* Gives the length of what stands before the first row, item or line. */
static size_t recognise(Splitter *splitter, Span text, bool is_all)
{
    Span sample = span_before(text, TABLE_SAMPLE_BYTES);
    splitter->form = FORM_LOG;
    /* In UTF-16, that byte can be half of a letter. */
    if (span_has_byte(sample, '\r') && !span_has_byte(text, '\n') && !span_has_byte(text, '\0'))
        splitter->line_end = '\r';
    if (text.length > MAX_DOCUMENT_BYTES &&
        bulk_recognise(&splitter->arena, span_before(text, MAX_DOCUMENT_BYTES), sink_of(splitter),
                       &splitter->bulk))
        splitter->form = FORM_BULK;
    else if (csv_recognise(&splitter->arena, sample, is_all && sample.length == text.length,
                           &splitter->table))
        splitter->form = FORM_TABLE;
    splitter->log.is_past_start = splitter->form != FORM_LOG;
    return splitter->form == FORM_TABLE ? splitter->table.rows_start : 0;
}

/* The log's reader knows a line's end by its line feed. */
static void give_line(Splitter *splitter, Span line)
{
    if (splitter->line_end != '\r' || !span_ends(line, "\r")) {
        log_reader_line(&splitter->log, line, splitter->line);
        return;
    }
    Arena scratch;
    arena_init(&scratch, splitter->arena.host, NULL, 0);
    char *copy = arena_copy(&scratch, line.data, line.length);
    copy[line.length - 1] = '\n';
    log_reader_line(&splitter->log, (Span){copy, line.length}, splitter->line);
    arena_release(&scratch);
}

/* Each of these reads what `text` starts with, and gives its length: 0 if more text is needed. */
static size_t read_line(Splitter *splitter, Span text, bool is_all)
{
    size_t end = span_find_byte(text, splitter->line_end);
    Span line = span_before(text, end + 1);
    bool is_ended = is_all || end < text.length;
    if (line.length > MAX_MESSAGE_BYTES && !splitter->is_skipping_line) {
        log_reader_finish(&splitter->log);
        excerpt_give(sink_of(splitter), &(Excerpt){splitter->line, .problem = LINE_TOO_LONG});
        splitter->is_skipping_line = true;
    }
    if (splitter->is_skipping_line) {
        splitter->is_skipping_line = !is_ended;
        return line.length;
    }
    if (!is_ended)
        return 0;
    give_line(splitter, line);
    return line.length;
}

/* What is no row, such as XML that its writer did not quote, is read as a log's lines are. */
static size_t read_row(Splitter *splitter, Span text, bool is_all)
{
    Arena scratch;
    arena_init(&scratch, splitter->arena.host, NULL, 0);
    CsvRow row;
    CsvRowKind kind = splitter->is_skipping_line ? CSV_NO_ROW
                                                 : csv_read_row(&scratch, &splitter->table, text,
                                                                is_all, splitter->line, &row);
    bool is_loose =
        span_at(text, 0) != '"' &&
        !span_has_exact(span_before(text, span_find_byte(text, splitter->line_end)), "\"\"");
    size_t length = 0;
    if (kind == CSV_ROW && !(is_loose && log_reader_is_in_document(&splitter->log))) {
        log_reader_finish(&splitter->log);
        excerpt_give(sink_of(splitter), &(Excerpt){splitter->line, .cells = row.cells.items,
                                                   .cell_count = row.cells.count});
        length = row.length;
    } else if (kind != CSV_UNFINISHED || text.length > MAX_MESSAGE_BYTES) {
        length = read_line(splitter, text, is_all);
    }
    arena_release(&scratch);
    return length;
}

static void end_bulk(Splitter *splitter)
{
    splitter->form = FORM_LOG;
    if (splitter->bulk.depth > 0)
        excerpt_give(
            sink_of(splitter),
            &(Excerpt){splitter->line, .problem = splitter->bulk.is_xml
                                                      ? "the XML is malformed or cut off"
                                                      : "the JSON is malformed or cut off"});
}

static size_t read_item(Splitter *splitter, Span text, bool is_all)
{
    size_t length = bulk_read(&splitter->bulk, text, is_all, splitter->line);
    if (!splitter->bulk.has_ended && (length > 0 || text.length <= MAX_MESSAGE_BYTES))
        return length;
    end_bulk(splitter);
    return length > 0 ? length : read_line(splitter, text, is_all);
}

static size_t read_next(Splitter *splitter, Span text, bool is_all)
{
    switch (splitter->form) {
    case FORM_TABLE:
        return read_row(splitter, text, is_all);
    case FORM_BULK:
        return read_item(splitter, text, is_all);
    default:
        return read_line(splitter, text, is_all);
    }
}

size_t splitter_read(Splitter *splitter, Span text, bool is_all)
{
    if (splitter->form == FORM_UNKNOWN && !is_all && text.length <= MAX_DOCUMENT_BYTES)
        return 0;
    Span rest = text;
    size_t length = splitter->form == FORM_UNKNOWN ? recognise(splitter, text, is_all) : 0;
    do {
        arena_poll(&splitter->arena);
        splitter->line += (int64_t)span_count_byte(span_before(rest, length), splitter->line_end);
        rest = span_from(rest, length);
    } while (rest.length > 0 && (length = read_next(splitter, rest, is_all)) > 0);

    if (is_all) {
        if (splitter->form == FORM_BULK)
            end_bulk(splitter);
        log_reader_finish(&splitter->log);
        arena_release(&splitter->arena);
    }
    return text.length - rest.length;
}
