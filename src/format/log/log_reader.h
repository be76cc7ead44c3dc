/* Takes the marks off a log's lines, and gathers what each of its writers wrote. */
#ifndef PIDFLO_FORMAT_LOG_LOG_READER_H
#define PIDFLO_FORMAT_LOG_LOG_READER_H

#include "format/log/draft.h"

typedef struct LogReader {
    DraftQueue queue;
    struct Writer *root; /* NULL until a line comes */
    int writer_count;
    size_t unfinished_bytes; /* in all the lines that wait for their ends */
    bool is_past_start;
} LogReader;

static inline LogReader log_reader_start(const Host *host, ExcerptSink sink)
{
    return (LogReader){.queue = {host, sink}};
}

/* `line` includes its line end, if it has one. */
void log_reader_line(LogReader *log, Span line, int64_t number);

/* Whether the lines so far end inside a document. */
bool log_reader_is_in_document(const LogReader *log);

/* Gives out all that is left, and frees it. More lines may follow, as of a new log. */
void log_reader_finish(LogReader *log);

#endif
