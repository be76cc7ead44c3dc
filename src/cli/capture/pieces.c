#include "cli/capture/pieces.h"

#include "cli/base/memory.h"

void pieces_add(Pieces *pieces, uint32_t start, const Packet *packet)
{
    Piece **link = &pieces->first;
    while (*link != NULL && sequence_distance((*link)->start, start) < 0)
        link = &(*link)->next;
    if (*link != NULL && (*link)->start == start && (*link)->length >= packet->payload.length)
        return;
    Piece *piece = reallocate(NULL, sizeof *piece + packet->payload.length);
    *piece = (Piece){*link, start, (uint32_t)packet->payload.length, (uint32_t)packet->uncaptured,
                     packet->arrival};
    memcpy(piece->data, packet->payload.data, piece->length);
    *link = piece;
    pieces->count++;
    pieces->size += sizeof *piece + piece->length;
}

void pieces_drop_first(Pieces *pieces)
{
    Piece *piece = pieces->first;
    pieces->first = piece->next;
    pieces->count--;
    pieces->size -= sizeof *piece + piece->length;
    free(piece);
}

void pieces_drop_all(Pieces *pieces)
{
    while (pieces->first != NULL)
        pieces_drop_first(pieces);
}
