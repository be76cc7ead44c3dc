/* Where the messages of a capture go, and which of them are worth it. */
#ifndef PIDFLO_CLI_CAPTURE_DELIVER_H
#define PIDFLO_CLI_CAPTURE_DELIVER_H

#include "cli/capture/packet.h"
#include "format/extract/extract.h"
#include "format/message/wire.h"

#define PIECE_MISSING "a piece of this message is missing from the capture"
#define PIECE_NOT_KEPT                                                                             \
    "this message was given up unfinished, as too many others were waiting for their pieces"

typedef struct DeliverySink {
    void (*take)(void *context, const Delivery *delivery);
    void *context;
} DeliverySink;

/* `problem` says why it is not whole, or is NULL. What cannot hold a location is passed over. */
void deliver(DeliverySink sink, const Route *route, Arrival arrival, Span bytes,
             const char *problem);

/* The same for a whole message whose head has been read already. */
void deliver_message(DeliverySink sink, const Route *route, Arrival arrival, Span bytes,
                     const WireExtent *extent);

#endif
