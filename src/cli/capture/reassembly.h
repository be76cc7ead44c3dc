/* From a capture's packets to the messages that were sent in them. */
#ifndef PIDFLO_CLI_CAPTURE_REASSEMBLY_H
#define PIDFLO_CLI_CAPTURE_REASSEMBLY_H

#include "cli/capture/fragments.h"
#include "cli/capture/tcp.h"

typedef struct Reassembly {
    DeliverySink sink;
    Fragments fragments;
    Tcp tcp;
} Reassembly;

/* It must not move afterwards. */
void reassembly_start(Reassembly *reassembly, DeliverySink sink);

void reassembly_add(Reassembly *reassembly, LinkType link, Span frame, Arrival arrival);

/* Gives out what was still waiting, and frees its memory. */
void reassembly_finish(Reassembly *reassembly);

#endif
