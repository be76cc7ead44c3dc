#include "cli/capture/packet.h"

enum {
    ETHERTYPE_IPV4 = 0x0800,
    ETHERTYPE_IPV6 = 0x86DD,
    ETHERTYPE_BRIDGED = 0x6558,
    ETHERTYPE_MPLS = 0x8847,
    ETHERTYPE_ERSPAN = 0x88BE,
    ETHERTYPE_ERSPAN_3 = 0x22EB,
    PROTOCOL_IPV4 = 4,
    PROTOCOL_IPV6 = 41,
    PROTOCOL_FRAGMENT = 44,
    PROTOCOL_GRE = 47,
    PROTOCOL_AUTHENTICATION = 51,
    GTP_PORT = 2152,
    VXLAN_PORT = 4789
};

/* Big-endian. What lies past the end counts as zero. */
static uint32_t number_at(Span bytes, size_t offset, size_t size)
{
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | (unsigned char)span_at(bytes, offset + i);
    return number;
}

static bool skip(Packet *packet, size_t length)
{
    if (length > packet->payload.length)
        return false;
    packet->payload = span_from(packet->payload, length);
    return true;
}

/* A link pads short frames, and a snapshot length cuts long ones. */
static void fit_to_length(Packet *packet, size_t length)
{
    packet->payload = span_before(packet->payload, length);
    packet->uncaptured = length - packet->payload.length;
}

static bool take_ipv4(Packet *packet)
{
    Span header = packet->payload;
    size_t header_length = 4 * (number_at(header, 0, 1) & 0x0F);
    size_t length = number_at(header, 2, 2);
    /* A card that segments TCP itself is handed packets with no length. */
    fit_to_length(packet, length != 0 ? length : header.length);
    if (header_length < 20 || !skip(packet, header_length))
        return false;
    uint32_t fragment = number_at(header, 6, 2);
    packet->fragment_id = number_at(header, 4, 2);
    packet->has_more_fragments = (fragment & 0x2000) != 0;
    packet->fragment_offset = 8 * (fragment & 0x1FFF);
    packet->route.protocol = (uint8_t)number_at(header, 9, 1);
    memcpy(packet->route.source, header.data + 12, 4);
    memcpy(packet->route.destination, header.data + 16, 4);
    return true;
}

static bool take_ipv6(Packet *packet)
{
    Span header = packet->payload;
    size_t length = number_at(header, 4, 2);
    if (!skip(packet, 40))
        return false;
    fit_to_length(packet, length != 0 ? length : packet->payload.length);
    memcpy(packet->route.source, header.data + 8, 16);
    memcpy(packet->route.destination, header.data + 24, 16);

    for (uint32_t next = number_at(header, 6, 1);; next = number_at(header, 0, 1)) {
        header = packet->payload;
        size_t units = number_at(header, 1, 1);
        bool has_options = next == 0 || next == 43 || next == 60;
        if (next == PROTOCOL_FRAGMENT) {
            packet->route.protocol = (uint8_t)number_at(header, 0, 1);
            packet->fragment_offset = number_at(header, 2, 2) & 0xFFF8;
            packet->has_more_fragments = (number_at(header, 3, 1) & 1) != 0;
            packet->fragment_id = number_at(header, 4, 4);
            return skip(packet, 8);
        }
        if (!has_options && next != PROTOCOL_AUTHENTICATION) {
            packet->route.protocol = (uint8_t)next;
            return true;
        }
        if (!skip(packet, has_options ? 8 * (units + 1) : 4 * (units + 2)))
            return false;
    }
}

/* The last label has the lowest bit of its third byte set. */
static bool take_mpls_labels(Packet *packet)
{
    for (bool is_last = false; !is_last;) {
        is_last = (number_at(packet->payload, 2, 1) & 1) != 0;
        if (!skip(packet, 4))
            return false;
    }
    return true;
}

/* Takes a header that has an EtherType at `offset`, and any VLAN tags after it. */
static bool take_typed_header(Packet *packet, size_t offset, size_t length)
{
    uint32_t type = number_at(packet->payload, offset, 2);
    while (skip(packet, length)) {
        if (type == ETHERTYPE_MPLS)
            return take_mpls_labels(packet);
        if (type != 0x8100 && type != 0x88A8 && type != 0x9100)
            return type == ETHERTYPE_IPV4 || type == ETHERTYPE_IPV6;
        type = number_at(packet->payload, 2, 2);
        length = 4;
    }
    return false;
}

static bool take_link_header(Packet *packet, LinkType link)
{
    switch (link) {
    case LINK_ETHERNET:
        return take_typed_header(packet, 12, 14);
    case LINK_COOKED:
        return take_typed_header(packet, 14, 16);
    case LINK_COOKED_2:
        return take_typed_header(packet, 0, 20);
    case LINK_LOOPBACK:
        return skip(packet, 4);
    default:
        return true;
    }
}

bool packet_take_network_headers(Packet *packet, LinkType link)
{
    *packet = (Packet){.arrival = packet->arrival, .payload = packet->payload};
    if (!take_link_header(packet, link))
        return false;
    uint32_t version = number_at(packet->payload, 0, 1) >> 4;
    packet->route.ip_version = (uint8_t)version;
    bool is_ip = (version == 4 && take_ipv4(packet)) || (version == 6 && take_ipv6(packet));
    packet->is_fragment = packet->has_more_fragments || packet->fragment_offset > 0;
    return is_ip;
}

bool packet_take_transport_header(Packet *packet)
{
    Span header = packet->payload;
    packet->route.source_port = (uint16_t)number_at(header, 0, 2);
    packet->route.destination_port = (uint16_t)number_at(header, 2, 2);
    if (packet->route.protocol == PROTOCOL_SCTP)
        return skip(packet, 12);
    if (packet->route.protocol == PROTOCOL_UDP) {
        size_t length = number_at(header, 4, 2);
        if (length != 0)
            fit_to_length(packet, length);
        return skip(packet, 8);
    }
    size_t header_length = 4 * (number_at(header, 12, 1) >> 4);
    packet->sequence = number_at(header, 4, 4);
    packet->is_fin = (number_at(header, 13, 1) & 0x01) != 0;
    packet->is_syn = (number_at(header, 13, 1) & 0x02) != 0;
    /* What a reset carries is no part of the stream. */
    bool is_reset = (number_at(header, 13, 1) & 0x04) != 0;
    return packet->route.protocol == PROTOCOL_TCP && !is_reset && header_length >= 20 &&
           skip(packet, header_length);
}

/*
 * RFC 2890. ERSPAN's first two types share a number, and the second, which has a header of its own,
 * is the one with a sequence number. The last bit of the third's header announces 8 bytes more.
 */
static bool take_gre(Packet *packet, LinkType *link)
{
    uint32_t flags = number_at(packet->payload, 0, 1);
    uint32_t type = number_at(packet->payload, 2, 2);
    bool has_checksum = (flags & 0x80) != 0, has_key = (flags & 0x20) != 0;
    bool has_sequence = (flags & 0x10) != 0;
    size_t length = 4 * (size_t)(1 + has_checksum + has_key + has_sequence);
    if (type == ETHERTYPE_ERSPAN && has_sequence)
        length += 8;
    if (type == ETHERTYPE_ERSPAN_3)
        length += (number_at(packet->payload, length + 11, 1) & 1) != 0 ? 20 : 12;
    bool is_frame =
        type == ETHERTYPE_BRIDGED || type == ETHERTYPE_ERSPAN || type == ETHERTYPE_ERSPAN_3;
    *link = is_frame ? LINK_ETHERNET : LINK_IP;
    return (is_frame || type == ETHERTYPE_IPV4 || type == ETHERTYPE_IPV6) && skip(packet, length);
}

/* 3GPP TS 29.281, after UDP's header. Each extension ends in the type of the next, or 0. */
static bool take_gtp(Packet *packet)
{
    Span header = span_from(packet->payload, 8);
    uint32_t flags = number_at(header, 0, 1);
    bool is_user_packet = (flags & 0xF0) == 0x30 && number_at(header, 1, 1) == 0xFF;
    bool has_extensions = (flags & 0x04) != 0;
    size_t length = (flags & 0x07) != 0 ? 12 : 8;
    while (has_extensions && number_at(header, length - 1, 1) != 0 &&
           number_at(header, length, 1) != 0)
        length += 4 * (size_t)number_at(header, length, 1);
    return is_user_packet && skip(packet, 8 + length);
}

bool packet_take_tunnel_header(Packet *packet, LinkType *link)
{
    switch (packet->route.protocol) {
    case PROTOCOL_IPV4:
    case PROTOCOL_IPV6:
        *link = LINK_IP;
        return true;
    case PROTOCOL_GRE:
        return take_gre(packet, link);
    case PROTOCOL_UDP:
        if (number_at(packet->payload, 2, 2) == GTP_PORT) {
            *link = LINK_IP;
            return take_gtp(packet);
        }
        *link = LINK_ETHERNET;
        return number_at(packet->payload, 2, 2) == VXLAN_PORT &&
               number_at(packet->payload, 8, 1) == 0x08 && skip(packet, 16);
    default:
        return false;
    }
}

/* RFC 9260 3.3.1. A chunk's flags say whether it begins a message, and whether it ends one. */
bool packet_take_sctp_data(Packet *packet, Span *data, bool *is_whole)
{
    for (size_t length; (length = number_at(packet->payload, 2, 2)) >= 4;) {
        Span chunk = span_before(packet->payload, length);
        packet->payload = span_from(packet->payload, (length + 3) & ~(size_t)3);
        *data = span_from(chunk, 16);
        *is_whole = (number_at(chunk, 1, 1) & 3) == 3 && chunk.length == length;
        if (chunk.data[0] == 0)
            return true;
    }
    return false;
}

static uint32_t sum_of_words(Span bytes)
{
    uint32_t sum = 0;
    for (size_t at = 0; at < bytes.length; at += 2)
        sum += number_at(bytes, at, 2);
    return sum;
}

/* RFC 768: with the addresses, the protocol and the length, the words add up to all ones. */
bool packet_has_wrong_udp_checksum(const Packet *packet)
{
    const Route *route = &packet->route;
    if (route->protocol != PROTOCOL_UDP || number_at(packet->payload, 6, 2) == 0)
        return false;
    uint64_t sum =
        (uint64_t)sum_of_words(packet->payload) + PROTOCOL_UDP + packet->payload.length +
        sum_of_words((Span){(const char *)route->source, sizeof route->source}) +
        sum_of_words((Span){(const char *)route->destination, sizeof route->destination});
    return sum % UINT16_MAX != 0;
}
