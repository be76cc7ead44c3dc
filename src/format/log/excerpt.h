/*
 * A stretch of an archive with the marks of its tools taken off: whole messages or documents as
 * their senders wrote them, as far as that can be known. What the marks said comes with it.
 */
#ifndef PIDFLO_FORMAT_LOG_EXCERPT_H
#define PIDFLO_FORMAT_LOG_EXCERPT_H

#include "format/log/log_time.h"

/* Programs that print packets as text, and lose every byte outside ASCII in doing so. */
typedef enum TraceTool {
    TRACE_NONE,
    TRACE_TCPDUMP,
    TRACE_FOLLOW, /* tshark -z follow */
    TRACE_NGREP
} TraceTool;

/* Where the text from `offset` on was found: a line of a log, or a packet of a trace. */
typedef struct TextOrigin {
    size_t offset;
    int64_t line;
    const LogTime *time; /* or NULL */
} TextOrigin;

typedef struct Cell {
    Span header, text;
    int64_t line;
} Cell;

/* It has text, or a table's row of cells, or the reason why something was passed over. */
typedef struct Excerpt {
    int64_t line; /* its first */

    Span text;
    const TextOrigin *origins; /* in order; with none, lines count on from `line` */
    int origin_count;
    bool starts_input;       /* nothing came before it, and no mark was taken off it */
    bool is_followed;        /* by another, as far as is known yet */
    bool follows_cut;        /* its writer's last excerpt ended in the middle of a message */
    bool had_syslog_escapes; /* so a control character may have been a `#` and three digits */
    TraceTool tool;
    Span source, destination;

    const Cell *cells;
    int cell_count;

    const char *problem;
} Excerpt;

#define LINE_TOO_LONG "a line is over the limit of 16 MiB, and was passed over"

/* An excerpt lives only as long as the call. */
typedef struct ExcerptSink {
    void (*take)(void *context, const Excerpt *excerpt);
    void *context;
} ExcerptSink;

static inline void excerpt_give(ExcerptSink sink, const Excerpt *excerpt)
{
    sink.take(sink.context, excerpt);
}

#endif
