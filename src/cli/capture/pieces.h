/* Copies of packets' payloads that wait for those before them, in the order of their places. */
#ifndef PIDFLO_CLI_CAPTURE_PIECES_H
#define PIDFLO_CLI_CAPTURE_PIECES_H

#include "cli/capture/packet.h"

typedef struct Piece {
    struct Piece *next;
    uint32_t start; /* a fragment's offset, or a segment's sequence number */
    uint32_t length, uncaptured;
    Arrival arrival;
    char data[];
} Piece;

/* Start with zeros. */
typedef struct Pieces {
    Piece *first;
    uint32_t count;
    uint32_t size; /* in bytes of memory */
} Pieces;

/* How far `a` is after `b`. Sequence numbers wrap around. */
static inline int32_t sequence_distance(uint32_t a, uint32_t b)
{
    return (int32_t)(a - b);
}

static inline Span piece_bytes(const Piece *piece)
{
    return (Span){piece->data, piece->length};
}

/* Does nothing if it has one from the same place that is no shorter. */
void pieces_add(Pieces *pieces, uint32_t start, const Packet *packet);

void pieces_drop_first(Pieces *pieces);
void pieces_drop_all(Pieces *pieces);

#endif
