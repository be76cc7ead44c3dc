/*
 * Excerpts that are still being gathered. Several writers' drafts can be open at once. They are
 * given out in the order in which they began, so that rows keep the order of the log.
 */
#ifndef PIDFLO_FORMAT_LOG_DRAFT_H
#define PIDFLO_FORMAT_LOG_DRAFT_H

#include "core/base/array.h"
#include "format/log/excerpt.h"
#include "format/log/framing.h"

/* Where a line came from. */
typedef struct LineSource {
    int64_t number;
    const LogTime *time; /* or NULL */
    bool is_marked;      /* some mark has been taken off it */
    bool had_syslog_escapes;
} LineSource;

typedef struct Draft {
    Arena arena;
    Excerpt excerpt; /* all but its text and origins, until it is given out */
    Sink text;
    ARRAY(TextOrigin) origins;
    Framing framing;
    struct Draft **holder; /* its writer's pointer to it; NULL once it is closed */
    struct Draft *next;
} Draft;

/* Start with `DraftQueue queue = {host, sink};`. */
typedef struct DraftQueue {
    const Host *host;
    ExcerptSink sink;
    Draft *first, *last;
    size_t size; /* of all that is waiting, in bytes of memory */
} DraftQueue;

/* Closes the draft that `holder` has, if any, and puts a new one there. */
Draft *draft_open(DraftQueue *queue, Draft **holder, int64_t line);

void draft_append(DraftQueue *queue, Draft *draft, Span text, const LineSource *source);
size_t draft_size(const Draft *draft);

/* Does nothing if `holder` has none. */
void draft_close(Draft **holder);

/* Queues the news that something was passed over. */
void drafts_report(DraftQueue *queue, int64_t line, const char *problem);

/* Gives out the drafts that are ready. One that holds up too many others is closed first. */
void drafts_give_ready(DraftQueue *queue);

#endif
