/* The marks that logging programs put around a line: one at a time, outermost first. */
#ifndef PIDFLO_FORMAT_LOG_LINE_MARK_H
#define PIDFLO_FORMAT_LOG_LINE_MARK_H

#include "format/log/log_time.h"

typedef enum MarkKind {
    MARK_TIME, /* a time, and syslog's host and program if they follow it */
    MARK_JSON, /* Docker's json-file driver, and journalctl -o json */
    MARK_COMPOSE,
    MARK_AUDIOCODES
} MarkKind;

typedef struct LineMark {
    MarkKind kind;
    Span writer; /* who wrote the line; other writers' lines may fall between its own */
    bool has_time;
    LogTime time;
    Span text;        /* with no line end at its end if the writer's next line goes on with it */
    bool is_doubtful; /* a value in a document could look the same */
    int64_t sequence; /* AudioCodes' number for the record */
} LineMark;

/* `line` includes its line end. Text that has to be decoded is put in `arena`. */
bool line_mark_read(Arena *arena, Span line, LineMark *mark);

/* Whether rsyslog has put #012 for the line's line breaks. */
bool has_syslog_escapes(Span line);

/* A time among the first words of a line that has no mark. */
bool line_find_time(Span line, LogTime *time);

#endif
