/* Finds every location object in a message, a log, an export, or a JSON or XML envelope. */
#ifndef PIDFLO_FORMAT_EXTRACT_EXTRACT_H
#define PIDFLO_FORMAT_EXTRACT_EXTRACT_H

#include "format/extract/record.h"
#include "format/tree/element.h"

/* How much of a record is filled in. Each level costs time and memory. */
typedef enum Detail {
    DETAIL_LOCATION, /* `content_id`, `location` and `fault` */
    DETAIL_CALL,     /* all but `warnings` */
    DETAIL_WARNINGS
} Detail;

typedef struct ExtractOptions {
    /*
     * A form of a canonical document that lives as long as `lasting`, which is longer than
     * `scratch` and the document do; or NULL with a fault.
     */
    const void *(*keep)(Arena *lasting, Arena *scratch, const Element *presence, Fault *fault);
    Detail detail;
    const char *fallback_charset; /* for text that is not valid without it; or NULL */
} ExtractOptions;

/*
 * How many were found, in the order of pidflo_extract's rows; -1 with a fault if the message is
 * over a limit. `is_utf8` says that it is decoded already, so that any charset it declares is
 * stale.
 */
int extract_records(Arena *arena, const ExtractOptions *options, Span message, bool is_utf8,
                    Record **records, Fault *fault);

/* A record lives only as long as the call. */
typedef struct RecordSink {
    void (*take)(void *context, const Record *record);
    void *context;
} RecordSink;

/* The same for bytes of any length, in pieces of any size, and in bounded memory. */
typedef struct ExtractStream ExtractStream;

ExtractStream *extract_stream_start(const Host *host, const ExtractOptions *options,
                                    RecordSink sink);
void extract_stream_feed(ExtractStream *stream, Span bytes);
void extract_stream_finish(ExtractStream *stream); /* and frees it */

/* The payload of a datagram, or one message of a TCP connection. */
typedef struct Delivery {
    Span bytes;
    const char *source, *destination;
    bool has_time;
    Instant time;
    int64_t packet_number;
    const char *problem; /* why `bytes` is not all of it; or NULL */
} Delivery;

/* One with a problem gives one record, which has that as its fault. */
void extract_delivery(const Host *host, const ExtractOptions *options, const Delivery *delivery,
                      RecordSink sink);

#endif
