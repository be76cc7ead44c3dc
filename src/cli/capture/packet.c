#include "cli/capture/packet.h"

enum {
    ETHERTYPE_IPV4 = 0x0800,
    ETHERTYPE_IPV6 = 0x86DD,
    ETHERTYPE_BRIDGED = 0x6558,
    ETHERTYPE_ERSPAN = 0x88BE,
    PROTOCOL_IPV4 = 4,
    PROTOCOL_IPV6 = 41,
    PROTOCOL_FRAGMENT = 44,
    PROTOCOL_GRE = 47,
    PROTOCOL_AUTHENTICATION = 51,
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

/* Takes a header that has an EtherType at `offset`, and any VLAN tags after it. */
static bool take_typed_header(Packet *packet, size_t offset, size_t length)
{
    uint32_t type = number_at(packet->payload, offset, 2);
    while (skip(packet, length)) {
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
    return packet->route.protocol == PROTOCOL_TCP && header_length >= 20 &&
           skip(packet, header_length);
}

/* RFC 2890. ERSPAN has a header of its own exactly where GRE has a sequence number. */
static bool take_gre(Packet *packet, LinkType *link)
{
    uint32_t flags = number_at(packet->payload, 0, 1);
    uint32_t type = number_at(packet->payload, 2, 2);
    bool has_checksum = (flags & 0x80) != 0, has_key = (flags & 0x20) != 0;
    bool has_sequence = (flags & 0x10) != 0;
    size_t length = 4 * (size_t)(1 + has_checksum + has_key + has_sequence);
    bool is_frame = type == ETHERTYPE_BRIDGED || type == ETHERTYPE_ERSPAN;
    *link = is_frame ? LINK_ETHERNET : LINK_IP;
    return (is_frame || type == ETHERTYPE_IPV4 || type == ETHERTYPE_IPV6) &&
           skip(packet, length + (type == ETHERTYPE_ERSPAN && has_sequence ? 8 : 0));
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
        *link = LINK_ETHERNET;
        return number_at(packet->payload, 2, 2) == VXLAN_PORT &&
               number_at(packet->payload, 8, 1) == 0x08 && skip(packet, 16);
    default:
        return false;
    }
}
