/* Calls as their senders wrote them, and as the usual tools write them down. */
#ifndef PIDFLO_TEST_LOGS_H
#define PIDFLO_TEST_LOGS_H

#include "format/extract/extract.h"

typedef struct SentCall {
    const char *call_id, *sender;
    Span document, message;
    Span stored; /* of the document alone */
} SentCall;

typedef enum CallStyle {
    CALL_PLAIN = 0,
    CALL_WITH_ACCENTS = 1, /* its town is not ASCII */
    CALL_ON_ONE_LINE = 2,
    CALL_SINGLE_PART = 4,
    CALL_POLYGON = 8,
    CALL_STYLE_COUNT = 16
} CallStyle;

/* Calls of one style and different numbers differ in every value, and are equally long. */
SentCall sent_call(Arena *arena, int number, CallStyle style);

typedef struct Tool {
    const char *name;
    /* Writes one record, packet or row. `writer` tells apart the processes or the connections. */
    void (*write)(Sink *out, Span text, int writer);
    const char *heading;
    bool loses_accents;
    bool tells_writers_apart; /* line by line */
} Tool;

extern const Tool tools[];
extern const int tool_count;

const Tool *tool_named(const char *name);

/* The heading, and each text as one record of writer 0. */
Span written_by(Arena *arena, const Tool *tool, const Span *texts, int count);

typedef ARRAY(Record) RecordArray;

/* Each location is a Span of its stored bytes. */
extern const ExtractOptions keeping_bytes;

RecordArray records_in(Arena *arena, Span text);

/* Adds a lasting copy of a record's location, fault, facts and line. */
void records_keep(Arena *arena, RecordArray *records, const Record *record);

/* Whether the record has the call's location, and no other call's identifier or sender. */
bool is_record_of(const Record *record, const SentCall *call);

__attribute__((format(__printf__, 2, 3))) void sink_printf(Sink *out, const char *format, ...);

#endif
