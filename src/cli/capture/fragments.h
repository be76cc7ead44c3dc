/* Puts fragmented IP datagrams together again, and reports those that never become whole. */
#ifndef PIDFLO_CLI_CAPTURE_FRAGMENTS_H
#define PIDFLO_CLI_CAPTURE_FRAGMENTS_H

#include "cli/capture/deliver.h"

#include <sys/queue.h>

enum {
    MAX_FRAGMENT_BYTES = 8 << 20, /* of all the datagrams that are waiting */
    MAX_DATAGRAM_BYTES = 65535
};

typedef struct Fragments {
    DeliverySink sink;
    void *by_name; /* for tsearch */
    TAILQ_HEAD(, Datagram) by_age;
    size_t size;
    char whole[MAX_DATAGRAM_BYTES];
} Fragments;

void fragments_start(Fragments *fragments, DeliverySink sink);

/* True if the datagram is now whole. Then it is the packet's payload, until the next call. */
bool fragments_add(Fragments *fragments, Packet *packet);

void fragments_finish(Fragments *fragments);

#endif
