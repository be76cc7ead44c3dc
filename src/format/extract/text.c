/* The outermost layers of any text: its encoding, and the marks of a log or a table. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/extract/interleaving.h"
#include "format/log/splitter.h"
#include "format/message/mentions.h"

/* The last origin at or before a byte of the excerpt's text. */
static TextOrigin origin_of(const Excerpt *excerpt, const char *byte)
{
    size_t offset = span_holds(excerpt->text, byte) ? (size_t)(byte - excerpt->text.data) : 0;
    TextOrigin origin = {0, excerpt->line};
    for (int low = 0, high = excerpt->origin_count; low < high;) {
        int middle = low + (high - low) / 2;
        if (excerpt->origins[middle].offset <= offset) {
            origin = excerpt->origins[middle];
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    Span since = span_from(span_before(excerpt->text, offset), origin.offset);
    origin.line += (int64_t)span_count_byte(since, '\n');
    return origin;
}

static void place_in_excerpt(const Provenance *provenance, const Excerpt *excerpt, Entry *entry)
{
    Record *record = &entry->record;
    TextOrigin origin = origin_of(excerpt, entry->place.data);
    record->line = origin.line;
    if (record->is_verbatim && entry->place.length > 0) {
        int64_t last_line = origin_of(excerpt, entry->place.data + entry->place.length - 1).line;
        record->is_verbatim =
            last_line - origin.line == (int64_t)span_count_byte(entry->place, '\n');
    }
    if (span_holds(excerpt->text, entry->message_top))
        origin = origin_of(excerpt, entry->message_top);
    if (origin.time != NULL)
        entry_set_log_time(provenance, entry, TIME_FROM_LOG_LINE, origin.time);
    entry_set_fact(entry, FACT_SOURCE, lasting_text(provenance, excerpt->source));
    entry_set_fact(entry, FACT_DESTINATION, lasting_text(provenance, excerpt->destination));
}

static void extract_from_layers(const Provenance *outer, Span text);

static void extract_from_row(const Provenance *provenance, const Excerpt *row)
{
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    ARRAY(const Cell *) others = {0};
    int first = entry_count(provenance);
    for (const Cell *cell = row->cells; cell < row->cells + row->cell_count; cell++) {
        int before = entry_count(provenance);
        if (cell->text.length >= SHORTEST_DOCUMENT)
            extract_from_layers(provenance, cell->text);
        for_each_entry_from (entry, provenance, before)
            entry->record.line += cell->line - 1;
        if (entry_count(provenance) == before)
            ARRAY_APPEND(&scratch, &others, cell);
    }

    ColumnArray columns = {0};
    for (int i = 0; i < others.count && entry_count(provenance) > first && wants_calls(provenance);
         i++) {
        const char *text = lasting_text(provenance, others.items[i]->text);
        Column column = {lasting_text(provenance, others.items[i]->header),
                         text != NULL ? text : ""};
        ARRAY_APPEND(provenance->extraction->arena, &columns, column);
    }
    for_each_entry_from (entry, provenance, first)
        if (entry->record.columns.count == 0)
            entry->record.columns = columns;
    arena_release(&scratch);
}

void extract_from_excerpt(const Provenance *outer, const Excerpt *excerpt)
{
    int first = entry_count(outer);
    if (first > MAX_EXTRACTED)
        return;
    Interleaving interleaving = interleaving_start(excerpt->follows_cut, first);
    Provenance provenance = *outer;
    provenance.excerpt = excerpt;
    provenance.interleaving = &interleaving;
    provenance.place = span_before(excerpt->text, 0);
    provenance.is_whole_input &= excerpt->starts_input;
    provenance.is_whole_text = excerpt->starts_input && !excerpt->is_followed;
    provenance.had_syslog_escapes |= excerpt->had_syslog_escapes;
    if (excerpt->tool != TRACE_NONE)
        provenance.tool = excerpt->tool;
    if (!excerpt->starts_input)
        provenance.agreement = AGREES_NOT;

    if (excerpt->cells != NULL) {
        extract_from_row(&provenance, excerpt);
        return;
    }
    if (excerpt->problem != NULL)
        entry_refuse(&provenance, FAULT_LIMIT, excerpt->problem);
    else
        extract_from_parts(&provenance, excerpt->text);
    if (wants_calls(outer))
        for_each_entry_from (entry, outer, first)
            place_in_excerpt(outer, excerpt, entry);
}

static void take_excerpt(void *provenance, const Excerpt *excerpt)
{
    extract_from_excerpt(provenance, excerpt);
}

/* A delimiter's line break may have left an odd byte. Binary data can look wide by chance. */
static bool decode_wide(const Provenance *provenance, Span *text)
{
    Fault fault;
    Span bytes = span_before(*text, text->length & ~(size_t)1);
    if (charset_decode(provenance->extraction->arena, bytes, NULL, text, &fault))
        return true;
    if (provenance->is_whole_input || text_mentions_location(bytes))
        entry_add(provenance, NULL, &fault);
    return false;
}

static void extract_from_layers(const Provenance *outer, Span text)
{
    Provenance provenance = *outer;
    provenance.is_whole_input &= provenance.wrappings == 0;
    if (provenance.wrappings++ > MAX_WRAPPINGS) {
        Fault fault;
        fault_set(&fault, FAULT_LIMIT, "text is encoded or escaped more than %d times over",
                  MAX_WRAPPINGS);
        entry_add(&provenance, NULL, &fault);
        return;
    }
    if (!provenance.is_utf8 && charset_is_wide(text)) {
        if (!decode_wide(&provenance, &text))
            return;
        provenance.is_utf8 = true;
    }
    Span unmarked = charset_skip_bom(text);
    provenance.is_utf8 |= unmarked.length < text.length;

    /* Most strings in a JSON or XML document are too short to be a log of anything. */
    if (outer->wrappings > 0 && unmarked.length < 64 && !span_has_byte(unmarked, '\n')) {
        extract_from_excerpt(&provenance, &(Excerpt){1, unmarked, .starts_input = true});
        return;
    }
    Splitter splitter;
    splitter_start(&splitter, outer->extraction->arena->host,
                   (ExcerptSink){take_excerpt, &provenance});
    splitter_read(&splitter, unmarked, true);
}

void extract_from_text(const Provenance *outer, Span text)
{
    int first = entry_count(outer);
    extract_from_layers(outer, text);
    /* To the layers outside, these were found where the wrapping is. */
    for_each_entry_from (entry, outer, first) {
        entry->place = outer->place;
        entry->message_top = NULL;
        entry->record.is_verbatim &= outer->wrappings == 0;
    }
}

void extract_from_string(const Provenance *outer, Span utf8)
{
    Provenance provenance = *outer;
    provenance.is_utf8 = true;
    if (utf8.length >= SHORTEST_DOCUMENT)
        extract_from_text(&provenance, utf8);
}
