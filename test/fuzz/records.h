/* What the targets that give records hold each of them to. */
#ifndef PIDFLO_FUZZ_RECORDS_H
#define PIDFLO_FUZZ_RECORDS_H

#include "exercise.h"

#include "format/extract/extract.h"

static const void *keep_exercised(Arena *lasting, Arena *scratch, const Element *presence,
                                  Fault *fault)
{
    exercise_document(scratch, presence);
    return "kept";
}

static const ExtractOptions exercising = {keep_exercised, DETAIL_WARNINGS};

static inline void require_text(const char *text)
{
    require(text == NULL || text_valid_prefix(text, strlen(text)) == strlen(text),
            "a record's text is UTF-8");
}

/* Counts it in `*count`, an int. */
static inline void exercise_record(void *count, const Record *record)
{
    require((record->location == NULL) != (record->fault == NULL),
            "a record has a location or an error");
    require(record->time_source == TIME_FROM_NOWHERE || instant_in_range(record->received_at),
            "a record's time can be written");
    require_text(record->content_id);
    require_text(record->document);
    require_text(record->fault != NULL ? record->fault->message : NULL);
    for (int fact = 0; fact < FACT_COUNT; fact++)
        require_text(record->facts[fact]);
    for (int i = 0; i < record->columns.count; i++) {
        require(record->columns.items[i].header != NULL, "a column has a header");
        require_text(record->columns.items[i].text);
    }
    ++*(int *)count;
}

/* Feeds the input to a stream in two pieces, exercises the records, and counts them. */
static inline int exercise_stream(Arena *arena, const ExtractOptions *options, Span input,
                                  size_t cut)
{
    int count = 0;
    ExtractStream *stream =
        extract_stream_start(arena->host, options, (RecordSink){exercise_record, &count});
    extract_stream_feed(stream, span_before(input, cut));
    extract_stream_feed(stream, span_from(input, cut));
    extract_stream_finish(stream);
    return count;
}

#endif
