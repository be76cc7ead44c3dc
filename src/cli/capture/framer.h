/*
 * Cuts one direction of a TCP connection into messages. Content-Length is believed only where a
 * message can end: senders and test tools often get it wrong.
 */
#ifndef PIDFLO_CLI_CAPTURE_FRAMER_H
#define PIDFLO_CLI_CAPTURE_FRAMER_H

#include "cli/capture/deliver.h"

/* What bytes are taken for when no start line comes before them. */
typedef enum Headless {
    HEADLESS_TEXT,    /* another protocol's, such as syslog's */
    HEADLESS_TAIL,    /* the end of a message whose start is missing */
    HEADLESS_REPORTED /* more of a message that has been reported */
} Headless;

/* Start with zeros, and the first three set. */
typedef struct Framer {
    const DeliverySink *sink;
    const Route *route;
    Headless headless;
    uint32_t length, capacity;
    uint32_t retry_at; /* nothing can be decided until there are this many bytes */
    char *data;
    size_t to_skip;
    Arrival arrival; /* of the latest packet that added to the first message */
} Framer;

void framer_add(Framer *framer, Span bytes, Arrival arrival);

/* So many bytes are missing here. */
void framer_skip(Framer *framer, size_t length);

/* No more will come. An unfinished message is reported with `problem`. Frees its memory. */
void framer_finish(Framer *framer, const char *problem);

#endif
