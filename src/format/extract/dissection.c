/*
 * tshark's -T json, ek and pdml break a document into fields, none of which is a location. But they
 * also give each packet's payload in hexadecimal, and that is read instead.
 */
#include "format/extract/extract_internal.h"

#include "format/common/datetime.h"
#include "format/message/decode.h"
#include "format/message/json.h"
#include "format/message/mentions.h"
#include "format/message/start_line.h"
#include "format/message/wire.h"

typedef struct DissectedPacket {
    Arena *scratch;
    bool has_frame;
    bool is_error_report; /* ICMP, which quotes another packet */
    bool is_unfinished;   /* tshark has kept some of its payload for a later packet */
    Span time, source, destination, source_port, destination_port;
    Span datagram, segment;
    ARRAY(Span) reassembled; /* the messages that end in it and began in an earlier one */
} DissectedPacket;

static bool is_either(Span name, const char *a, const char *b)
{
    return span_is(name, a) || span_is(name, b);
}

static void note_field(DissectedPacket *packet, Span name, Span value)
{
    packet->has_frame |= span_is(name, "frame");
    packet->is_error_report |= is_either(name, "icmp", "icmpv6");
    packet->is_unfinished |= is_either(name, "tcp.segment_data", "tcp.segment.data") ||
                             span_is(name, "tcp.analysis.flags");
    if (is_either(name, "frame.time_epoch", "frame.time.epoch"))
        packet->time = value;
    else if (is_either(name, "ip.src", "ipv6.src"))
        packet->source = value;
    else if (is_either(name, "ip.dst", "ipv6.dst"))
        packet->destination = value;
    else if (is_either(name, "tcp.srcport", "udp.srcport"))
        packet->source_port = value;
    else if (is_either(name, "tcp.dstport", "udp.dstport"))
        packet->destination_port = value;
    else if (span_is(name, "udp.payload"))
        packet->datagram = value;
    else if (span_is(name, "tcp.payload"))
        packet->segment = value;
    else if (span_is(name, "tcp.reassembled.data"))
        ARRAY_APPEND(packet->scratch, &packet->reassembled, value);
}

static void extract_from_message(const Provenance *outer, Span bytes)
{
    Provenance provenance = *outer;
    provenance.is_utf8 = false;
    provenance.agreement = AGREES_EXACTLY;
    if (starts_with_start_line(bytes) || text_mentions_location(bytes))
        extract_from_text(&provenance, bytes);
}

/* A message of which the segment has only a piece comes whole with the packet that ends it. */
static void extract_from_segment(const Provenance *provenance, const DissectedPacket *packet,
                                 Span bytes)
{
    if (packet->reassembled.count == 0 && !packet->is_unfinished) {
        extract_from_message(provenance, bytes);
        return;
    }
    while ((bytes = span_from(bytes, wire_find_start(bytes))).length > 0) {
        size_t length = wire_extent(bytes).length;
        if (length > bytes.length)
            return;
        extract_from_message(provenance, span_before(bytes, length));
        bytes = span_from(bytes, length);
    }
}

static const char *endpoint(const Provenance *provenance, Arena *scratch, Span address, Span port)
{
    bool is_ipv6 = span_has_byte(address, ':');
    Sink text = {.arena = scratch};
    sink_text(&text, is_ipv6 ? "[" : "");
    sink_append(&text, address);
    sink_text(&text, is_ipv6 ? "]:" : ":");
    sink_append(&text, port);
    return address.length > 0 ? lasting_text(provenance, sink_span(&text)) : NULL;
}

/* Seconds since 1970; Wireshark 4.4 and later may write a date instead. */
static bool read_time(Span text, Instant *instant)
{
    int64_t seconds, micros = 0;
    if (instant_from_log_text(text, instant))
        return true;
    if (!span_take_integer(&text, &seconds) || !span_take(&text, "."))
        return false;
    for (size_t i = 0; i < 6; i++)
        micros = micros * 10 + (is_digit(span_at(text, i)) ? text.data[i] - '0' : 0);
    return instant_from_unix(seconds, micros, instant);
}

/* False if it has no payload to go by. */
static bool extract_from_packet(const Provenance *provenance, const DissectedPacket *packet)
{
    Arena *scratch = packet->scratch;
    int first = entry_count(provenance);
    if (!packet->has_frame || (packet->datagram.length == 0 && packet->segment.length == 0))
        return false;
    if (packet->is_error_report)
        return true;
    extract_from_message(provenance, hex_decode(scratch, packet->datagram));
    for (int i = 0; i < packet->reassembled.count; i++)
        extract_from_message(provenance, hex_decode(scratch, packet->reassembled.items[i]));
    extract_from_segment(provenance, packet, hex_decode(scratch, packet->segment));

    Instant time;
    for_each_entry_from (entry, provenance, first) {
        if (read_time(packet->time, &time))
            entry_set_time(entry, TIME_FROM_PACKET, time);
        entry_set_fact(entry, FACT_SOURCE,
                       endpoint(provenance, scratch, packet->source, packet->source_port));
        entry_set_fact(
            entry, FACT_DESTINATION,
            endpoint(provenance, scratch, packet->destination, packet->destination_port));
    }
    return true;
}

/* The fields that matter are at most this deep, and a dissected body lies deeper. */
enum {
    FIELD_DEPTH = 4
};

/* -T ek writes tcp.payload as tcp_tcp_payload. */
static Span dotted_name(Arena *scratch, Span key)
{
    if (span_has_byte(key, '.') || !span_has_byte(key, '_'))
        return key;
    span_take_until(&key, '_');
    char *name = arena_copy(scratch, key.data, key.length);
    for (char *at = name; (at = strchr(at, '_')) != NULL;)
        *at = '.';
    return (Span){name, key.length};
}

static void note_json_fields(DissectedPacket *packet, Span container, int depth)
{
    Span contents = json_contents(container);
    for (Span key, value; json_take_member(&contents, &key, &value);) {
        note_field(packet, dotted_name(packet->scratch, key), json_unquoted(value));
        if (depth < FIELD_DEPTH && (span_at(value, 0) == '{' || span_at(value, 0) == '['))
            note_json_fields(packet, value, depth + 1);
    }
}

bool extract_from_json_packet(const Provenance *provenance, Span layers)
{
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    DissectedPacket packet = {&scratch};
    if (span_at(layers, 0) == '{')
        note_json_fields(&packet, layers, 1);
    bool is_packet = extract_from_packet(provenance, &packet);
    arena_release(&scratch);
    return is_packet;
}

static Span attribute_text(const Element *element, const char *name)
{
    const Element *attribute = element_attribute(element, name);
    return span_of(attribute != NULL ? text_or_empty(attribute) : "");
}

static void note_pdml_fields(DissectedPacket *packet, const Element *parent, int depth)
{
    for_each_tagged (field, parent, TAG_EXTENSION) {
        Span name = attribute_text(field, "name");
        bool is_bytes = span_ends(name, "payload") || span_ends(name, ".data");
        note_field(packet, name, attribute_text(field, is_bytes ? "value" : "show"));
        if (depth < FIELD_DEPTH)
            note_pdml_fields(packet, field, depth + 1);
    }
}

bool extract_from_pdml_packet(const Provenance *provenance, const Element *element)
{
    if (element->tag != TAG_EXTENSION || !text_equal(element->name, "packet"))
        return false;
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    DissectedPacket packet = {&scratch};
    note_pdml_fields(&packet, element, 1);
    bool is_packet = extract_from_packet(provenance, &packet);
    arena_release(&scratch);
    return is_packet;
}
