/* The ways in for what is in memory as a whole: a text, and a message from a capture. */
#include "format/extract/extract_internal.h"

#include "format/extract/call.h"
#include "format/message/start_line.h"

Provenance outermost_provenance(Extraction *extraction, bool is_utf8)
{
    return (Provenance){extraction, .rank = RANK_UNNAMED, .is_utf8 = is_utf8,
                        .is_whole_input = true};
}

static bool check_count(const Extraction *extraction, Fault *fault)
{
    return extraction->entries.count <= MAX_EXTRACTED ||
           fault_set(fault, FAULT_LIMIT, "message holds more than %d location objects",
                     MAX_EXTRACTED);
}

int extract_records(Arena *arena, const ExtractOptions *options, Span message, bool is_utf8,
                    Record **records, Fault *fault)
{
    if (message.length > MAX_MESSAGE_BYTES) {
        fault_set(fault, FAULT_LIMIT, "message of %zu bytes is over the limit of %d MiB",
                  message.length, MAX_MESSAGE_BYTES >> 20);
        return -1;
    }
    Extraction extraction = {arena, options};
    Provenance provenance = outermost_provenance(&extraction, is_utf8);
    extract_from_text(&provenance, message);
    if (!check_count(&extraction, fault))
        return -1;
    *records = ARENA_NEW(arena, Record, extraction.entries.count);
    for (int i = 0; i < extraction.entries.count; i++)
        (*records)[i] = extraction.entries.items[i].record;
    return extraction.entries.count;
}

void give_records(const Extraction *extraction, RecordSink sink)
{
    Fault fault;
    if (!check_count(extraction, &fault)) {
        sink.take(sink.context,
                  &(Record){.fault = &fault, .line = extraction->entries.items[0].record.line});
        return;
    }
    for (int i = 0; i < extraction->entries.count; i++)
        sink.take(sink.context, &extraction->entries.items[i].record);
}

/* It keeps the call that its headers name, as far as they are there. */
static void refuse_delivery(const Provenance *outer, const Delivery *delivery)
{
    Provenance provenance = *outer;
    MimeReader reader = {outer->extraction->arena, delivery->bytes};
    Part head;
    Call call = {0};
    if (starts_with_start_line(delivery->bytes) && mime_next_part(&reader, &head))
        call = call_begin(outer, &head, delivery->bytes);
    provenance.call = &call;
    entry_set_document(outer, entry_refuse(&provenance, FAULT_CONTENT, delivery->problem),
                       delivery->bytes);
    call_end(outer, &call);
}

void extract_delivery(const Host *host, const ExtractOptions *options, const Delivery *delivery,
                      RecordSink sink)
{
    Arena arena;
    arena_init(&arena, host, NULL, 0);
    Extraction extraction = {&arena, options};
    Provenance provenance = outermost_provenance(&extraction, false);
    provenance.is_whole_input = false;
    provenance.agreement = AGREES_EXACTLY;
    if (delivery->problem != NULL)
        refuse_delivery(&provenance, delivery);
    else if (starts_with_start_line(delivery->bytes))
        extract_from_excerpt(&provenance, &(Excerpt){1, delivery->bytes, .starts_input = true});
    else
        extract_from_text(&provenance, delivery->bytes);

    for_each_entry_from (entry, &provenance, 0) {
        entry->record.line = delivery->packet_number;
        entry->record.is_verbatim = false;
        entry_set_fact(entry, FACT_SOURCE, delivery->source);
        entry_set_fact(entry, FACT_DESTINATION, delivery->destination);
        if (delivery->has_time)
            entry_set_time(entry, TIME_FROM_PACKET, delivery->time);
    }
    give_records(&extraction, sink);
    arena_release(&arena);
}
