#include "cli/capture/reassembly.h"

#include "cli/base/memory.h"

enum {
    MAX_TUNNELS = 2
};

void reassembly_start(Reassembly *reassembly, DeliverySink sink)
{
    reassembly->sink = sink;
    fragments_start(&reassembly->fragments, sink);
    tcp_start(&reassembly->tcp, sink);
}

/* RTP's version 2. Voice is most of any call's packets. */
static bool is_media(Span payload)
{
    return (span_at(payload, 0) & 0xC0) == 0x80;
}

static void take_sctp(Reassembly *reassembly, Packet *packet)
{
    Span data;
    for (bool is_whole; packet_take_sctp_data(packet, &data, &is_whole);)
        deliver(reassembly->sink, &packet->route, packet->arrival, data,
                is_whole ? NULL : "this message is in several SCTP chunks, which are not joined");
}

static void take_transport(Reassembly *reassembly, Packet *packet)
{
    if (!packet_take_transport_header(packet))
        return;
    if (packet->route.protocol == PROTOCOL_TCP)
        tcp_add(&reassembly->tcp, packet);
    else if (packet->route.protocol == PROTOCOL_SCTP)
        take_sctp(reassembly, packet);
    else if (!is_media(packet->payload))
        deliver(
            reassembly->sink, &packet->route, packet->arrival, span_skip_blanks(packet->payload),
            packet->uncaptured > 0 ? PIECE_MISSING ", whose snapshot length was too short" : NULL);
}

static void take_frame(Reassembly *reassembly, LinkType link, Packet packet, int tunnels)
{
    if (!packet_take_network_headers(&packet, link) ||
        (packet.is_fragment && !fragments_add(&reassembly->fragments, &packet)))
        return;
    if (tunnels == MAX_TUNNELS || !packet_take_tunnel_header(&packet, &link)) {
        take_transport(reassembly, &packet);
        return;
    }
    /* The packet inside may be a fragment too, which would overwrite the datagram that it is in. */
    Arena copy;
    arena_init(&copy, &heap, NULL, 0);
    if (packet.is_fragment)
        packet.payload = span_copy(&copy, packet.payload);
    take_frame(reassembly, link, packet, tunnels + 1);
    arena_release(&copy);
}

void reassembly_add(Reassembly *reassembly, LinkType link, Span frame, Arrival arrival)
{
    take_frame(reassembly, link, (Packet){.arrival = arrival, .payload = frame}, 0);
}

void reassembly_finish(Reassembly *reassembly)
{
    fragments_finish(&reassembly->fragments);
    tcp_finish(&reassembly->tcp);
}
