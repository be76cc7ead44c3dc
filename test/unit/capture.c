/* Packets in any order, with repeats and losses, give what was sent or say what is missing. */
#include "check.h"
#include "logs.h"

#include "cli/capture/reassembly.h"

enum {
    FIN = 0x01,
    SYN = 0x02,
    RST = 0x04,
    ACK = 0x10,
    CALL_COUNT = 4
};

typedef ARRAY(Span) FrameArray;

typedef struct Network {
    Arena *arena;
    int ip_version;
    FrameArray frames; /* raw IP */
    RecordArray records;
    int pause_before; /* a frame, which comes so much later than the one before it */
    int pause_seconds;
} Network;

static void sink_number(Sink *out, uint32_t number, int size)
{
    while (size-- > 0)
        sink_byte(out, number >> 8 * size & 0xFF);
}

typedef struct Fragment {
    int id;
    size_t offset;
    bool has_more;
} Fragment;

static void send_ip(Network *network, int protocol, Fragment fragment, Span payload)
{
    Sink out = {.arena = network->arena};
    if (network->ip_version == 4) {
        sink_number(&out, 0x45000000 | (uint32_t)(20 + payload.length), 4);
        sink_number(&out,
                    (uint32_t)fragment.id << 16 | (fragment.has_more ? 0x2000 : 0) |
                        (uint32_t)fragment.offset / 8,
                    4);
        sink_number(&out, 0x40000000 | (uint32_t)protocol << 16, 4);
        sink_bytes(&out, "\xC0\0\2\1\xC0\0\2\2", 8);
    } else {
        sink_number(&out, 0x60000000, 4);
        sink_number(&out, (uint32_t)(8 + payload.length) << 16 | 44 << 8 | 64, 4);
        sink_bytes(
            &out,
            "\x20\x01\x0D\xB8\0\0\0\0\0\0\0\0\0\0\0\1\x20\x01\x0D\xB8\0\0\0\0\0\0\0\0\0\0\0\2", 32);
        sink_number(&out, (uint32_t)protocol << 24 | (uint32_t)fragment.offset | fragment.has_more,
                    4);
        sink_number(&out, (uint32_t)fragment.id, 4);
    }
    sink_append(&out, payload);
    ARRAY_APPEND(network->arena, &network->frames, sink_span(&out));
}

static void send_segment(Network *network, int port, uint32_t sequence, unsigned flags,
                         Span payload)
{
    Sink out = {.arena = network->arena};
    sink_number(&out, (uint32_t)port << 16 | 5060, 4);
    sink_number(&out, sequence, 4);
    sink_number(&out, 0, 4);
    sink_number(&out, 0x5000FFFF | flags << 16, 4);
    sink_number(&out, 0, 4);
    sink_append(&out, payload);
    send_ip(network, PROTOCOL_TCP, (Fragment){0}, sink_span(&out));
}

static void set_udp_checksum(Sink *datagram)
{
    uint32_t sum = 0xC000 + 0x0201 + 0xC000 + 0x0202 + PROTOCOL_UDP + (uint32_t)datagram->length;
    for (size_t at = 0; at < datagram->length; at++)
        sum += (uint32_t)(unsigned char)datagram->data[at] << (at % 2 == 0 ? 8 : 0);
    while (sum > 0xFFFF)
        sum = (sum & 0xFFFF) + (sum >> 16);
    datagram->data[6] = (char)(~sum >> 8);
    datagram->data[7] = (char)~sum;
}

static void send_datagram(Network *network, int id, Span payload, size_t fragment_size)
{
    Sink out = {.arena = network->arena};
    sink_number(&out, 5060 << 16 | 5060, 4);
    sink_number(&out, (uint32_t)(8 + payload.length) << 16, 4);
    sink_append(&out, payload);
    if (network->ip_version == 4)
        set_udp_checksum(&out);
    for (size_t at = 0; at < out.length; at += fragment_size)
        send_ip(network, PROTOCOL_UDP, (Fragment){id, at, at + fragment_size < out.length},
                span_before(span_from(sink_span(&out), at), fragment_size));
}

static void collect(void *context, const Record *record)
{
    Network *network = context;
    records_keep(network->arena, &network->records, record);
}

static void take_delivery(void *context, const Delivery *delivery)
{
    Network *network = context;
    extract_delivery(network->arena->host, &keeping_bytes, delivery,
                     (RecordSink){collect, network});
}

/* Gives the number of TLS connections. A packet comes every millisecond. */
static int64_t capture_on(Network *network, LinkType link, Span link_header)
{
    Reassembly *reassembly = ARENA_NEW(network->arena, Reassembly, 1);
    network->records = (RecordArray){0};
    reassembly_start(reassembly, (DeliverySink){take_delivery, network});
    for (int i = 0; i < network->frames.count; i++) {
        Sink frame = {.arena = network->arena};
        sink_append(&frame, link_header);
        sink_append(&frame, network->frames.items[i]);
        Instant pause = i >= network->pause_before ? INT64_C(1000000) * network->pause_seconds : 0;
        reassembly_add(reassembly, link, sink_span(&frame),
                       (Arrival){INT64_C(1000) * i + pause, i + 1});
    }
    reassembly_finish(reassembly);
    return reassembly->tcp.tls_connections;
}

static int64_t capture(Network *network)
{
    return capture_on(network, LINK_IP, span_of(""));
}

/* Moves frames by up to `reach` places, and repeats some. The first `fixed` stay as they are. */
static void disorder(Network *network, int fixed, int reach)
{
    FrameArray *frames = &network->frames;
    for (int i = frames->count - 1; i >= fixed; i--)
        if (random_below(6) == 0)
            ARRAY_APPEND(network->arena, frames, frames->items[i]);
    for (int i = fixed; i < frames->count; i++) {
        int other = i + random_below(reach + 1);
        Span frame = frames->items[i];
        if (other < frames->count) {
            frames->items[i] = frames->items[other];
            frames->items[other] = frame;
        }
    }
}

static void lose(Network *network, int index)
{
    FrameArray *frames = &network->frames;
    if (frames->items == NULL)
        return;
    frames->count--;
    memmove(frames->items + index, frames->items + index + 1,
            sizeof(Span) * (size_t)(frames->count - index));
}

typedef struct Tally {
    int whole, errors, wrong;
} Tally;

static Tally tally(const Network *network, const SentCall *calls)
{
    Tally tally = {0};
    for (const Record *record = network->records.items;
         record < network->records.items + network->records.count; record++) {
        bool is_whole = false;
        for (int i = 0; i < CALL_COUNT; i++)
            is_whole |= is_record_of(record, &calls[i]) && record->facts[FACT_CALL_ID] != NULL;
        tally.whole += is_whole;
        tally.errors += record->fault != NULL;
        tally.wrong += !is_whole && record->fault == NULL;
    }
    return tally;
}

static Network network_with(Arena *arena, SentCall *calls)
{
    for (int i = 0; i < CALL_COUNT; i++)
        calls[i] = sent_call(arena, i, (CallStyle)random_below(CALL_STYLE_COUNT));
    return (Network){arena, random_below(2) ? 4 : 6};
}

/* On one connection, whose sequence numbers wrap, in segments that ignore where messages end. */
static void send_stream(Network *network, const SentCall *calls, bool has_syn)
{
    Sink stream = {.arena = network->arena};
    for (int i = 0; i < CALL_COUNT; i++) {
        sink_append(&stream, calls[i].message);
        sink_text(&stream, random_below(3) == 0 ? "\r\n\r\n" : "");
    }
    uint32_t first = UINT32_MAX - (uint32_t)random_below(3000);
    if (has_syn)
        send_segment(network, 40000, first - 1, SYN, span_of(""));
    for (size_t at = 0, length; at < stream.length; at += length) {
        length = 40 + (size_t)random_below(500);
        send_segment(network, 40000, first + (uint32_t)at, ACK,
                     span_before(span_from(sink_span(&stream), at), length));
    }
}

TEST(tcp_is_put_in_order_without_repeats)
{
    for (int round = 0; round < 200; round++) {
        SentCall calls[CALL_COUNT];
        Network network = network_with(arena, calls);
        bool has_syn = random_below(2);
        send_stream(&network, calls, has_syn);
        disorder(&network, has_syn ? 1 : 0, 3);
        capture(&network);
        CHECK(tally(&network, calls).whole == CALL_COUNT && network.records.count == CALL_COUNT);
    }
}

TEST(a_lost_segment_costs_only_the_messages_in_it)
{
    for (int round = 0; round < 200; round++) {
        SentCall calls[CALL_COUNT];
        Network network = network_with(arena, calls);
        send_stream(&network, calls, true);
        lose(&network, 1 + random_below(network.frames.count - 1));
        disorder(&network, 1, 2);
        capture(&network);
        Tally got = tally(&network, calls);
        CHECK(got.wrong == 0 && got.whole >= CALL_COUNT - 2 &&
              got.whole + got.errors <= CALL_COUNT);
        CHECK(got.errors > 0 || got.whole >= CALL_COUNT - 1);
    }
}

TEST(fragments_are_joined_and_a_lost_one_is_one_error)
{
    for (int round = 0; round < 200; round++) {
        SentCall calls[CALL_COUNT];
        Network network = network_with(arena, calls);
        for (int i = 0; i < CALL_COUNT; i++)
            send_datagram(&network, i, calls[i].message, 8 * (size_t)(30 + random_below(20)));
        int lost = random_below(2);
        if (lost)
            lose(&network, network.frames.count - 1);
        disorder(&network, 0, 6);
        capture(&network);
        Tally got = tally(&network, calls);
        CHECK(got.wrong == 0 && got.whole == CALL_COUNT - lost && got.errors == lost);
        CHECK(!lost || text_equal(network.records.items[CALL_COUNT - 1].facts[FACT_CALL_ID],
                                  calls[CALL_COUNT - 1].call_id));
    }
}

TEST(a_late_fragment_is_joined_only_to_its_own_datagram)
{
    for (int is_mixed = 0; is_mixed <= 1; is_mixed++) {
        SentCall calls[CALL_COUNT];
        Network network = network_with(arena, calls);
        network = (Network){arena, 4, .pause_before = 1, .pause_seconds = 20};
        Span other = span_copy(arena, calls[0].message);
        ((char *)other.data)[other.length - 60] ^= (char)is_mixed;
        size_t half = (other.length / 16 + 2) * 8;
        send_datagram(&network, 7, other, half);
        send_datagram(&network, 7, calls[0].message, half);
        lose(&network, 3);
        lose(&network, 0);
        capture(&network);
        Tally got = tally(&network, calls);
        CHECK(got.wrong == 0 && got.whole == !is_mixed && got.errors == is_mixed);
        CHECK(!is_mixed || text_equal(network.records.items[0].fault->message, PIECE_MISSING));
    }
}

TEST(ports_can_be_used_again_and_a_reset_carries_no_data)
{
    SentCall calls[CALL_COUNT];
    Network network = network_with(arena, calls);
    send_segment(&network, 40000, 5000, RST, calls[2].message);
    send_segment(&network, 40000, 5000, ACK | FIN, calls[0].message);
    send_segment(&network, 40000, 5000, ACK, calls[1].message);
    network.pause_before = 2;
    network.pause_seconds = 100;
    capture(&network);
    CHECK(tally(&network, calls).whole == 2 && network.records.count == 2);
    CHECK_TEXT(network.records.items[0].facts[FACT_CALL_ID], calls[0].call_id);
}

TEST(a_long_message_has_the_time_of_its_last_segment)
{
    Network network = {arena, 4};
    Sink message = {.arena = arena};
    sink_printf(&message, "INVITE sip:a SIP/2.0\r\nc: text/xml\r\nl: 30000\r\n\r\n%30000s",
                "<Point><pos>1 9</pos></Point>");
    for (size_t at = 0; at < message.length; at += 1000)
        send_segment(&network, 40000, (uint32_t)at, ACK,
                     span_before(span_from(sink_span(&message), at), 1000));
    int last = network.frames.count;
    send_segment(&network, 40000, (uint32_t)message.length, ACK, span_of("\r\n\r\n"));
    capture(&network);
    CHECK(network.records.count == 1 && network.records.items[0].line == last);
}

TEST(an_sctp_chunk_is_a_message_or_an_error)
{
    SentCall calls[CALL_COUNT];
    Network network = network_with(arena, calls);
    Sink out = {.arena = arena};
    sink_bytes(&out, "\x13\xC4\x13\xC4\0\0\0\0\0\0\0\0", 12);
    for (int i = 0; i < 3; i++) {
        const unsigned begins = 2, ends = 1;
        sink_number(
            &out, (i < 2 ? begins | ends : begins) << 16 | (uint32_t)(16 + calls[i].message.length),
            4);
        sink_bytes(&out, "\0\0\0\0\0\0\0\0\0\0\0\0", 12);
        sink_append(&out, calls[i].message);
        sink_bytes(&out, "\0\0\0", -out.length % 4);
    }
    send_ip(&network, PROTOCOL_SCTP, (Fragment){0}, sink_span(&out));
    capture(&network);
    Tally got = tally(&network, calls);
    CHECK(got.whole == 2 && got.errors == 1);
}

TEST(a_wrong_content_length_costs_nothing)
{
    static const char *const lengths[] = {"0  ", "100", "999", "x  "};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        for (int round = 0; round < 10; round++) {
            SentCall calls[CALL_COUNT];
            Network network = network_with(arena, calls);
            uint32_t sequence = 1;
            for (int call = 0; call < CALL_COUNT; call++) {
                Span message = calls[call].message;
                memcpy((char *)message.data + span_find(message, "Length: ") + strlen("Length: "),
                       lengths[i], 3);
                send_segment(&network, 40000, sequence, ACK, message);
                sequence += (uint32_t)message.length;
            }
            capture(&network);
            if (CHECK(tally(&network, calls).whole == CALL_COUNT))
                CHECK(network.records.items[1].received_at == 1000 &&
                      network.records.items[1].line == 2);
        }
}

TEST(every_link_and_tunnel_leads_to_the_message)
{
#define HEADER(bytes)                                                                              \
    {                                                                                              \
        bytes, sizeof(bytes) - 1                                                                   \
    }
#define ADDRESSES "\2\0\0\0\0\1\2\0\0\0\0\2"
#define OUTER_IP(protocol) "\x45\0\0\0\0\0\0\0\x40" protocol "\0\0\xC0\0\2\x08\xC0\0\2\x09"
    static const struct {
        LinkType link;
        Span header;
    } ways[] = {
        {LINK_ETHERNET, HEADER(ADDRESSES "\x08\0")},
        {LINK_ETHERNET, HEADER(ADDRESSES "\x88\xA8\0\1\x81\0\0\2\x08\0")},
        {LINK_ETHERNET, HEADER(ADDRESSES "\x88\x47\0\1\0\x40\0\2\1\x40")},
        {LINK_IP,
         HEADER(OUTER_IP("\x2F") "\0\0\x22\xEB\x20\0\0\0\0\0\0\0\0\0\0\0" ADDRESSES "\x08\0")},
        {LINK_IP,
         HEADER(OUTER_IP("\x11") "\x08\x68\x08\x68\0\0\0\0\x34\xFF\0\0\0\0\0\1\0\0\0\x85\1\0\0\0")},
        {LINK_LOOPBACK, HEADER("\2\0\0\0")},
        {LINK_COOKED, HEADER("\0\0" ADDRESSES "\x08\0")},
        {LINK_COOKED_2, HEADER("\x08\0\0\0\0\0\0\0" ADDRESSES)},
        {LINK_IP, HEADER(OUTER_IP("\x04"))},
        {LINK_IP,
         HEADER(OUTER_IP("\x2F") "\x10\0\x88\xBE\0\0\0\1\x10\0\0\0\0\0\0\0" ADDRESSES "\x08\0")},
        {LINK_IP,
         HEADER(OUTER_IP("\x11") "\x9C\x40\x12\xB5\0\0\0\0\x08\0\0\0\0\0\1\0" ADDRESSES "\x08\0")}};
    SentCall calls[CALL_COUNT];
    Network network = network_with(arena, calls);
    network.ip_version = 4;
    send_datagram(&network, 1, calls[0].message, 400);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        capture_on(&network, ways[i].link, ways[i].header);
        if (CHECK(tally(&network, calls).whole == 1))
            CHECK_TEXT(network.records.items[0].facts[FACT_SOURCE], "192.0.2.1:5060");
    }
}

TEST(a_short_snapshot_is_an_error_and_other_traffic_is_silent)
{
    SentCall calls[CALL_COUNT];
    Network network = network_with(arena, calls);
    send_datagram(&network, 1, calls[0].message, 2000);
    send_segment(&network, 40000, 1, ACK, calls[1].message);
    network.frames.items[0].length = network.frames.items[1].length = 300;
    send_segment(&network, 40000, 1 + (uint32_t)calls[1].message.length, ACK, calls[2].message);
    send_datagram(&network, 2, span_of("\x80\x01voice"), 2000);
    send_segment(&network, 40001, 1, ACK, span_of("\x16\x03\x01\x02\x01hello"));
    send_segment(&network, 40001, 11, ACK, span_of("\x17\x03\x03\x01\x01more"));
    send_segment(
        &network, 40002, 1, ACK,
        span_of(
            "HTTP/1.1 200 OK\r\nContent-Type: image/png\r\nContent-Length: 9000\r\n\r\n\x89PNG"));
    CHECK(capture(&network) == 1);
    Tally got = tally(&network, calls);
    CHECK(got.whole == 1 && got.errors == 2 && got.wrong == 0);
}

TEST(too_many_unfinished_messages_are_given_up_and_reported)
{
    enum {
        CONNECTIONS = MAX_TCP_BYTES / 60000 + 20
    };
    Network network = {arena, 4};
    Sink start = {.arena = arena};
    sink_printf(
        &start,
        "INVITE sip:a SIP/2.0\r\nGeolocation: <cid:a>\r\nContent-Length: 70000\r\n\r\n%60000s", "");
    for (int port = 1; port <= CONNECTIONS; port++)
        send_segment(&network, port, 1, ACK, sink_span(&start));
    capture(&network);
    if (CHECK(network.records.count == CONNECTIONS)) {
        CHECK_TEXT(network.records.items[0].fault->message, PIECE_NOT_KEPT);
        CHECK_TEXT(network.records.items[CONNECTIONS - 1].fault->message, PIECE_MISSING);
    }
}
