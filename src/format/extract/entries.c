#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/log/trace.h"

enum {
    LONGEST_HEADER_LINE = 998 /* RFC 5322 */
};

const char *lasting_text(const Provenance *provenance, Span text)
{
    Arena *arena = provenance->extraction->arena;
    const char *charset = provenance->extraction->options->fallback_charset;
    Fault fault;
    Span converted;
    if (text.length == 0)
        return NULL;
    if (charset != NULL && !charset_check_utf8(text, &fault) &&
        charset_convert(arena, text, charset, &converted, &fault))
        text = converted;
    return charset_printable(arena, text);
}

/* One entry past the limit is kept, to show that it was passed. */
Entry *entry_add(const Provenance *provenance, const void *location, const Fault *fault)
{
    Extraction *extraction = provenance->extraction;
    int position = extraction->entries.count;
    if (position > MAX_EXTRACTED)
        return NULL;
    Entry entry = {.record.location = location,
                   .rank = provenance->rank,
                   .position = position,
                   .call = provenance->call,
                   .place = provenance->place};
    entry.record.content_id =
        lasting_text(provenance, span_before(provenance->content_id, LONGEST_HEADER_LINE));
    if (location == NULL)
        entry.record.fault = memcpy(ARENA_NEW(extraction->arena, Fault, 1), fault, sizeof *fault);
    ARRAY_APPEND(extraction->arena, &extraction->entries, entry);
    return entry_at(provenance, position);
}

Entry *entry_refuse(const Provenance *provenance, FaultKind kind, const char *message)
{
    Fault fault;
    fault_set(&fault, kind, "%s", message);
    return entry_add(provenance, NULL, &fault);
}

Entry *entry_refuse_cut(const Provenance *provenance, const Fault *fault)
{
    Fault explained = *fault;
    if (provenance->tool != TRACE_NONE)
        explained.hint = trace_hint(provenance->tool);
    return entry_add(provenance, NULL, &explained);
}

void entry_set_fact(Entry *entry, Fact fact, const char *text)
{
    /* No real identifier is so long, and a btree index could not hold it. */
    bool is_key = fact == FACT_CALL_ID || fact == FACT_CSEQ;
    if (is_key && text != NULL && strlen(text) > LONGEST_HEADER_LINE)
        return;
    if (entry != NULL && entry->record.facts[fact] == NULL)
        entry->record.facts[fact] = text;
}

void entry_set_time(Entry *entry, TimeSource source, Instant instant)
{
    if (entry != NULL && source > entry->record.time_source) {
        entry->record.time_source = source;
        entry->record.received_at = instant;
    }
}

void entry_set_log_time(const Provenance *provenance, Entry *entry, TimeSource source,
                        const LogTime *time)
{
    Instant instant;
    if (entry->record.facts[FACT_LOG_TIME] == NULL)
        entry->record.facts[FACT_LOG_TIME] = lasting_text(provenance, span_of(time->written));
    if (log_time_instant(time, &instant))
        entry_set_time(entry, source, instant);
}

void entry_set_document(const Provenance *provenance, Entry *entry, Span document)
{
    if (entry != NULL && entry->record.document == NULL && wants_calls(provenance))
        entry->record.document =
            lasting_text(provenance, span_before(document, MAX_DOCUMENT_BYTES));
}
