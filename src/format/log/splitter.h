/*
 * Cuts text of any length into excerpts, in bounded memory. Its start shows whether it is a table,
 * one huge document or a log; a single message is a log with no marks.
 */
#ifndef PIDFLO_FORMAT_LOG_SPLITTER_H
#define PIDFLO_FORMAT_LOG_SPLITTER_H

#include "format/log/bulk.h"
#include "format/log/csv.h"
#include "format/log/log_reader.h"

typedef enum TextForm {
    FORM_UNKNOWN,
    FORM_LOG,
    FORM_TABLE,
    FORM_BULK
} TextForm;

typedef struct Splitter {
    Arena arena;
    TextForm form;
    int64_t line;  /* the one that the unread text starts on */
    char line_end; /* a carriage return where the text has no line feed */
    bool is_skipping_line;
    LogReader log;
    CsvTable table;
    Bulk bulk;
} Splitter;

/* It must not move afterwards. */
void splitter_start(Splitter *splitter, const Host *host, ExcerptSink sink);

/*
 * Gives how much of `text` it has read. The caller passes the rest again, with more after it; that
 * rest is never over MAX_MESSAGE_BYTES. With `is_all` it reads everything and frees its memory.
 */
size_t splitter_read(Splitter *splitter, Span text, bool is_all);

#endif
