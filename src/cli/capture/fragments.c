#include "cli/capture/fragments.h"

#include "cli/base/memory.h"
#include "cli/capture/pieces.h"

#include <search.h>

enum {
    /* Linux's own. After it, the same identifier is taken to be another datagram's. */
    LIFETIME_SECONDS = 30,
    MAX_PIECES = 256
};

typedef struct Datagram {
    Route route;
    uint32_t id;
    TAILQ_ENTRY(Datagram) link;
    Instant first_seen;
    Pieces pieces;
    size_t length; /* 0 until its last fragment comes */
    /* It is kept a while, as a capture on several interfaces shows each fragment again. */
    bool was_whole;
} Datagram;

static int compare_names(const void *left, const void *right)
{
    const Datagram *a = left, *b = right;
    if (a->id != b->id)
        return a->id < b->id ? -1 : 1;
    return memcmp(&a->route, &b->route, sizeof a->route);
}

void fragments_start(Fragments *fragments, DeliverySink sink)
{
    fragments->sink = sink;
    fragments->by_name = NULL;
    fragments->size = 0;
    TAILQ_INIT(&fragments->by_age);
}

/* Copies the pieces from the first on, as far as they leave no hole. Gives where that is. */
static size_t join(Fragments *fragments, const Datagram *datagram)
{
    const Piece *piece = datagram->pieces.first;
    size_t end = piece->start;
    for (; piece != NULL && piece->start <= end; piece = piece->next) {
        memcpy(fragments->whole + piece->start, piece->data, piece->length);
        if (piece->start + piece->length > end)
            end = piece->start + piece->length;
    }
    return end;
}

static void report(Fragments *fragments, const Datagram *datagram, const char *problem)
{
    const Piece *first = datagram->pieces.first;
    Packet packet = {datagram->route, first->arrival};
    packet.payload = span_from((Span){fragments->whole, join(fragments, datagram)}, first->start);
    bool has_header = first->start == 0;
    if (packet.route.protocol == PROTOCOL_UDP &&
        (!has_header || packet_take_transport_header(&packet)))
        deliver(fragments->sink, &packet.route, packet.arrival, packet.payload, problem);
}

static void give_up(Fragments *fragments, Datagram *datagram, const char *problem)
{
    if (!datagram->was_whole)
        report(fragments, datagram, problem);
    fragments->size -= sizeof *datagram + datagram->pieces.size;
    pieces_drop_all(&datagram->pieces);
    tdelete(datagram, &fragments->by_name, compare_names);
    TAILQ_REMOVE(&fragments->by_age, datagram, link);
    free(datagram);
}

#define FRAGMENT_MISSING                                                                           \
    PIECE_MISSING ". A filter such as \"port 5060\" drops a datagram's later fragments"

static void give_up_old(Fragments *fragments, Instant now)
{
    for (Datagram *oldest = TAILQ_FIRST(&fragments->by_age), *next; oldest != NULL; oldest = next) {
        bool is_expired = now - oldest->first_seen > LIFETIME_SECONDS * MICROS_PER_SECOND;
        if (!is_expired && fragments->size <= MAX_FRAGMENT_BYTES)
            return;
        next = TAILQ_NEXT(oldest, link);
        give_up(fragments, oldest, is_expired ? FRAGMENT_MISSING : PIECE_NOT_KEPT);
    }
}

/* Whether the fragment can be this datagram's: where they overlap, they have the same bytes. */
static bool belongs_to(const Datagram *datagram, const Packet *packet)
{
    size_t start = packet->fragment_offset, end = start + packet->payload.length;
    if (datagram->length != 0 &&
        (end > datagram->length || (!packet->has_more_fragments && end != datagram->length)))
        return false;
    for (const Piece *piece = datagram->pieces.first; piece != NULL; piece = piece->next) {
        size_t from = start > piece->start ? start : piece->start;
        size_t to = end < piece->start + piece->length ? end : piece->start + piece->length;
        if (from < to && memcmp(packet->payload.data + (from - start),
                                piece->data + (from - piece->start), to - from) != 0)
            return false;
    }
    return datagram->pieces.count < MAX_PIECES;
}

static Datagram *datagram_of(Fragments *fragments, const Packet *packet)
{
    Datagram name = {packet->route, packet->fragment_id, .first_seen = packet->arrival.time};
    Datagram **found = tfind(&name, &fragments->by_name, compare_names);
    if (found != NULL && belongs_to(*found, packet))
        return *found;
    if (found != NULL)
        give_up(fragments, *found, FRAGMENT_MISSING);
    Datagram *datagram = allocate_zeroed(sizeof *datagram);
    *datagram = name;
    require_memory(tsearch(datagram, &fragments->by_name, compare_names));
    TAILQ_INSERT_TAIL(&fragments->by_age, datagram, link);
    fragments->size += sizeof *datagram;
    return datagram;
}

/*
 * Fragments are sent together. Late ones may be another datagram's with the same identifier, and
 * only then is the checksum asked, as tools that edit captures often leave it wrong.
 */
static bool is_mixed(const Datagram *datagram, const Packet *whole)
{
    return whole->arrival.time - datagram->first_seen > MICROS_PER_SECOND &&
           packet_has_wrong_udp_checksum(whole);
}

bool fragments_add(Fragments *fragments, Packet *packet)
{
    size_t end = packet->fragment_offset + packet->payload.length + packet->uncaptured;
    give_up_old(fragments, packet->arrival.time);
    if (end > MAX_DATAGRAM_BYTES)
        return false;
    Datagram *datagram = datagram_of(fragments, packet);
    if (datagram->was_whole)
        return false;
    fragments->size -= datagram->pieces.size;
    pieces_add(&datagram->pieces, (uint32_t)packet->fragment_offset, packet);
    fragments->size += datagram->pieces.size;
    if (!packet->has_more_fragments)
        datagram->length = end;

    datagram->was_whole = datagram->length != 0 && datagram->pieces.first->start == 0 &&
                          join(fragments, datagram) == datagram->length;
    packet->payload = (Span){fragments->whole, datagram->length};
    packet->uncaptured = 0;
    if (datagram->was_whole && is_mixed(datagram, packet)) {
        report(fragments, datagram, PIECE_MISSING);
        return false;
    }
    return datagram->was_whole;
}

void fragments_finish(Fragments *fragments)
{
    give_up_old(fragments, INSTANT_MAX * 2);
}
