/* Puts each direction of each TCP connection in sequence order, without repeats. */
#ifndef PIDFLO_CLI_CAPTURE_TCP_H
#define PIDFLO_CLI_CAPTURE_TCP_H

#include "cli/capture/deliver.h"

#include <sys/queue.h>

enum {
    MAX_TCP_BYTES = 56 << 20, /* of all the messages that are waiting for more */
    ROUTE_TREES = 16384
};

typedef TAILQ_HEAD(FlowList, Flow) FlowList;

typedef struct Tcp {
    DeliverySink sink;
    void *by_route[ROUTE_TREES]; /* for tsearch, by hash; trees keep colliding routes quick */
    /* Those that hold bytes and those that hold none, each with the longest silent first. */
    FlowList busy, idle;
    size_t busy_size;
    int idle_count;
    int64_t tls_connections;
    int64_t gaps;
} Tcp;

/* It must not move afterwards. */
void tcp_start(Tcp *tcp, DeliverySink sink);
void tcp_add(Tcp *tcp, const Packet *segment);
void tcp_finish(Tcp *tcp);

#endif
