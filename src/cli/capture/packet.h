/* The headers of a captured packet, from the link's down to UDP's, TCP's or SCTP's. */
#ifndef PIDFLO_CLI_CAPTURE_PACKET_H
#define PIDFLO_CLI_CAPTURE_PACKET_H

#include "core/base/model.h"
#include "core/base/span.h"

typedef enum LinkType {
    LINK_ETHERNET,
    LINK_IP,
    LINK_LOOPBACK, /* BSD's: four bytes of address family */
    LINK_COOKED,   /* Linux's "any" interface */
    LINK_COOKED_2
} LinkType;

enum {
    PROTOCOL_TCP = 6,
    PROTOCOL_UDP = 17,
    PROTOCOL_SCTP = 132
};

/* It has no padding, so two can be compared as bytes. */
typedef struct Route {
    uint8_t source[16], destination[16]; /* an IPv4 address takes the first four bytes */
    uint16_t source_port, destination_port;
    uint8_t ip_version;
    uint8_t protocol;
} Route;

/* When a packet was captured, and its place in the capture. */
typedef struct Arrival {
    Instant time;
    int64_t number;
} Arrival;

typedef struct Packet {
    Route route;
    Arrival arrival;
    Span payload;
    size_t uncaptured; /* bytes of the payload that the capture's snapshot length cut off */

    bool is_fragment, has_more_fragments;
    uint32_t fragment_id;
    size_t fragment_offset;

    uint32_t sequence;
    bool is_syn, is_fin;
} Packet;

/* Each takes headers off the packet's payload. False if it is not of that kind, or malformed. */
bool packet_take_network_headers(Packet *packet, LinkType link);
bool packet_take_transport_header(Packet *packet);

/* Takes chunks off the payload up to the next that has data. */
bool packet_take_sctp_data(Packet *packet, Span *data, bool *is_whole);

/* The payload is a whole datagram, with UDP's header. */
bool packet_has_wrong_udp_checksum(const Packet *packet);

/*
 * Mirrored traffic comes in IP-in-IP, GRE, ERSPAN or VXLAN, and a mobile's in GTP-U. If this is one
 * of them, the payload becomes the packet inside, and `link` says what kind that is.
 */
bool packet_take_tunnel_header(Packet *packet, LinkType *link);

#endif
