/* One location that was found, or one reason why it could not be read, with the call it came in. */
#ifndef PIDFLO_FORMAT_EXTRACT_RECORD_H
#define PIDFLO_FORMAT_EXTRACT_RECORD_H

#include "core/base/array.h"
#include "core/base/span.h"
#include "format/export/json_writer.h"

/* What a record's messages, logs and packets say about it. */
typedef enum Fact {
    FACT_CALL_ID,
    FACT_EMERGENCY_CALL_ID,
    FACT_INCIDENT_ID,
    FACT_SENDER,
    /* The rest make up its context. */
    FACT_METHOD,
    FACT_REQUEST_URI,
    FACT_CSEQ,
    FACT_FROM,
    FACT_ASSERTED_IDENTITY,
    FACT_SOURCE,
    FACT_DESTINATION,
    FACT_LOG_TIME,
    FACT_SERVICE_TYPE,
    FACT_DEVICE_TYPE,
    FACT_COUNT
} Fact;

/* Where a record's time is from. A later one in this list is preferred. */
typedef enum TimeSource {
    TIME_FROM_NOWHERE,
    TIME_FROM_DATE_HEADER,
    TIME_FROM_LOG_LINE,
    TIME_FROM_LOG_EVENT,
    TIME_FROM_PACKET
} TimeSource;

typedef struct Column {
    const char *header, *text;
} Column;

typedef ARRAY(Column) ColumnArray;
typedef ARRAY(const Fault *) FaultArray;

/* All its text is UTF-8 with no NUL in it, and NULL where it is not known. */
typedef struct Record {
    const char *content_id;
    const void *location; /* what `keep` gave; NULL when there is a fault */
    const Fault *fault;

    const char *document;
    const char *facts[FACT_COUNT];
    TimeSource time_source;
    Instant received_at;
    ColumnArray columns;       /* the other cells of its row in a table */
    ARRAY(const char *) codes; /* of its warnings and its fault, in order and each once */
    FaultArray warnings;

    int64_t line;     /* that its document starts on; in a capture, its packet's number */
    bool is_verbatim; /* the document's lines are the input's, so a fault's line can be placed */
} Record;

/* An object of the facts that have no column of their own. Those not known are left out. */
void record_context_to_json(JsonWriter *json, const Record *record);

/* The fault's message with its line and its hint. */
const char *fault_describe(Arena *arena, const Fault *fault);

#endif
