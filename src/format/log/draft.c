#include "format/log/draft.h"

#include "core/base/limits.h"
#include "format/log/ngrep.h"

enum {
    /* The least that an arena takes. */
    EMPTY_DRAFT_SIZE = 8192
};

size_t draft_size(const Draft *draft)
{
    return EMPTY_DRAFT_SIZE + draft->text.length + draft->origins.count * sizeof(TextOrigin);
}

Draft *draft_open(DraftQueue *queue, Draft **holder, int64_t line)
{
    draft_close(holder);
    Draft *draft = host_allocate(queue->host, sizeof *draft);
    *draft = (Draft){.excerpt.line = line, .text.arena = &draft->arena, .holder = holder};
    arena_init(&draft->arena, queue->host, NULL, 0);
    if (queue->first == NULL)
        queue->first = draft;
    else
        queue->last->next = draft;
    queue->last = draft;
    queue->size += draft_size(draft);
    return *holder = draft;
}

/* Lines in a row mostly have the same time, and share one copy of it. */
static const LogTime *keep_time(Draft *draft, const LogTime *time)
{
    int count = draft->origins.count;
    const LogTime *last = count > 0 ? draft->origins.items[count - 1].time : NULL;
    if (time == NULL)
        return NULL;
    if (last != NULL && text_equal(last->written, time->written))
        return last;
    return memcpy(ARENA_NEW(&draft->arena, LogTime, 1), time, sizeof *time);
}

void draft_append(DraftQueue *queue, Draft *draft, Span text, const LineSource *source)
{
    queue->size -= draft_size(draft);
    bool is_empty_line = text.length <= strlen("\r\n") && span_trim(text).length == 0;
    if (!is_empty_line || draft->excerpt.tool == TRACE_NGREP) {
        TextOrigin origin = {draft->text.length, source->number, keep_time(draft, source->time)};
        ARRAY_APPEND(&draft->arena, &draft->origins, origin);
    }
    sink_append(&draft->text, text);
    draft->excerpt.had_syslog_escapes |= source->had_syslog_escapes;
    queue->size += draft_size(draft);
}

void draft_close(Draft **holder)
{
    if (*holder != NULL)
        (*holder)->holder = NULL;
    *holder = NULL;
}

void drafts_report(DraftQueue *queue, int64_t line, const char *problem)
{
    Draft *draft = NULL;
    draft_open(queue, &draft, line)->excerpt.problem = problem;
    draft_close(&draft);
}

static void give_first(DraftQueue *queue)
{
    Draft *draft = queue->first;
    queue->first = draft->next;
    queue->size -= draft_size(draft);
    draft->excerpt.is_followed = draft->next != NULL;
    draft->excerpt.text = sink_span(&draft->text);
    draft->excerpt.origins = draft->origins.items;
    draft->excerpt.origin_count = draft->origins.count;
    if (draft->excerpt.tool == TRACE_NGREP)
        ngrep_restore_layout(draft->text.data, draft->text.length);
    excerpt_give(queue->sink, &draft->excerpt);
    arena_release(&draft->arena);
    queue->host->release(draft);
}

void drafts_give_ready(DraftQueue *queue)
{
    while (queue->first != NULL) {
        Draft *first = queue->first;
        if (first->holder != NULL) {
            if (queue->size - draft_size(first) <= MAX_INTERLEAVED_BYTES)
                return;
            draft_close(first->holder);
        }
        give_first(queue);
    }
}
