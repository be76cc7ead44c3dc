/*
 * A segment that comes in order goes straight to its flow's framer. One that comes early waits
 * until those before it have come, or until so much or so long has waited that they never will.
 *
 * Without a SYN, a flow's first byte is not known. Its segments wait until the lowest of them
 * starts a message. Bytes from before that, if they come after all, are a flow of their own.
 */
#include "cli/capture/tcp.h"

#include "cli/base/memory.h"
#include "cli/capture/framer.h"
#include "cli/capture/pieces.h"
#include "format/message/start_line.h"

#include <search.h>

enum {
    MAX_IDLE_FLOWS = 16384,
    MAX_EARLY_BYTES = 4 << 20,
    MAX_EARLY_SEGMENTS = 4096,
    MAX_UNPLACED_BYTES = 64 << 10,
    /* Retransmission gives up sooner than this. */
    PATIENCE_SECONDS = 600,
    /* Linux keeps the ports of a closed connection unused this long. */
    TIME_WAIT_SECONDS = 60,
    /* Further than any window reaches, so the ports are in use by a new connection. */
    LONGEST_JUMP = 1 << 26,
    MAX_PREDECESSORS = 4,
    /* What the heap and the search tree take for a flow and its buffer, beyond their sizes. */
    FLOW_OVERHEAD = 64
};

typedef struct Flow {
    Route route;
    uint8_t precedence; /* 0, or how many flows of the same route come after it in sequence */
    bool is_placed;     /* `next` is known */
    bool has_syn, is_tls, has_fin, is_busy;
    uint32_t first, next, last; /* sequence numbers; `last` is the FIN's */
    uint32_t size;              /* as it is counted in busy_size */
    Instant last_seen;
    TAILQ_ENTRY(Flow) link;
    Pieces early;
    Framer framer;
} Flow;

static void **tree_for(Tcp *tcp, const Route *route)
{
    uint64_t words[(sizeof *route + 7) / 8] = {0}, digest = 0;
    memcpy(words, route, sizeof *route);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        digest = (digest ^ digest >> 32 ^ words[i]) * UINT64_C(0x9E3779B97F4A7C15);
    return &tcp->by_route[(digest >> 32) % ROUTE_TREES];
}

static int compare_routes(const void *left, const void *right)
{
    const Flow *a = left, *b = right;
    if (a->precedence != b->precedence)
        return a->precedence - b->precedence;
    return memcmp(&a->route, &b->route, sizeof a->route);
}

void tcp_start(Tcp *tcp, DeliverySink sink)
{
    *tcp = (Tcp){sink};
    TAILQ_INIT(&tcp->busy);
    TAILQ_INIT(&tcp->idle);
}

static Flow *find_flow(Tcp *tcp, const Route *route, int precedence)
{
    Flow **found =
        tfind(&(Flow){*route, (uint8_t)precedence}, tree_for(tcp, route), compare_routes);
    return found != NULL ? *found : NULL;
}

static void unlist(Tcp *tcp, Flow *flow)
{
    TAILQ_REMOVE(flow->is_busy ? &tcp->busy : &tcp->idle, flow, link);
    tcp->busy_size -= flow->size;
    tcp->idle_count -= flow->is_busy ? 0 : 1;
}

static void enlist(Tcp *tcp, Flow *flow)
{
    size_t held = flow->framer.capacity + flow->early.size;
    flow->is_busy = held > 0;
    flow->size = flow->is_busy ? (uint32_t)(sizeof *flow + FLOW_OVERHEAD + held) : 0;
    TAILQ_INSERT_TAIL(flow->is_busy ? &tcp->busy : &tcp->idle, flow, link);
    tcp->busy_size += flow->size;
    tcp->idle_count += flow->is_busy ? 0 : 1;
}

static Flow *new_flow(Tcp *tcp, const Route *route, int precedence)
{
    Flow *flow = allocate_zeroed(sizeof *flow);
    *flow =
        (Flow){*route, (uint8_t)precedence, .framer = {&tcp->sink, &flow->route, HEADLESS_TAIL}};
    require_memory(tsearch(flow, tree_for(tcp, route), compare_routes));
    enlist(tcp, flow);
    return flow;
}

static void place_at(Flow *flow, uint32_t sequence)
{
    flow->first = flow->next = sequence;
    flow->is_placed = true;
}

/* `start` is not after the next byte that the flow expects. */
static void take_in_order(Flow *flow, uint32_t start, Span bytes, size_t uncaptured,
                          Arrival arrival)
{
    size_t seen = flow->next - start;
    if (seen >= bytes.length + uncaptured)
        return;
    framer_add(&flow->framer, span_from(bytes, seen), arrival);
    if (uncaptured > 0)
        framer_skip(&flow->framer,
                    bytes.length + uncaptured - (seen > bytes.length ? seen : bytes.length));
    flow->next = start + (uint32_t)(bytes.length + uncaptured);
}

static void take_early_in_order(Flow *flow)
{
    for (Piece *piece;
         (piece = flow->early.first) != NULL && sequence_distance(piece->start, flow->next) <= 0;) {
        take_in_order(flow, piece->start, piece_bytes(piece), piece->uncaptured, piece->arrival);
        pieces_drop_first(&flow->early);
    }
}

/* Goes on from the first segment that is waiting, without what should come before it. */
static void stop_waiting(Tcp *tcp, Flow *flow)
{
    uint32_t start = flow->early.first->start;
    if (flow->is_placed) {
        tcp->gaps++;
        framer_skip(&flow->framer, start - flow->next);
        flow->next = start;
    } else {
        place_at(flow, start);
    }
    take_early_in_order(flow);
}

static void end_flow(Tcp *tcp, Flow *flow, const char *problem)
{
    unlist(tcp, flow);
    while (flow->early.first != NULL)
        stop_waiting(tcp, flow);
    if (flow->has_fin && flow->is_placed && sequence_distance(flow->last, flow->next) > 0)
        tcp->gaps++;
    framer_finish(&flow->framer, problem);
    tdelete(flow, tree_for(tcp, &flow->route), compare_routes);
    free(flow);
}

/* A record's type, and a version from SSL 3.0 to TLS 1.3. */
static bool starts_tls_record(Span bytes)
{
    return bytes.length >= 5 && bytes.data[0] >= 20 && bytes.data[0] <= 23 && bytes.data[1] == 3 &&
           (unsigned char)bytes.data[2] <= 4;
}

static void note_tls(Tcp *tcp, Flow *flow)
{
    Route back = flow->route;
    memcpy(back.source, flow->route.destination, sizeof back.source);
    memcpy(back.destination, flow->route.source, sizeof back.destination);
    back.source_port = flow->route.destination_port;
    back.destination_port = flow->route.source_port;
    const Flow *other = find_flow(tcp, &back, 0);
    tcp->tls_connections += other == NULL || !other->is_tls ? 1 : 0;
    flow->is_tls = true;
    pieces_drop_all(&flow->early);
}

static bool has_waited_enough(const Flow *flow, Instant now)
{
    const Piece *first = flow->early.first;
    if (!flow->is_placed &&
        (starts_with_start_line(piece_bytes(first)) || flow->early.size > MAX_UNPLACED_BYTES))
        return true;
    return flow->early.size > MAX_EARLY_BYTES || flow->early.count > MAX_EARLY_SEGMENTS ||
           now - first->arrival.time > PATIENCE_SECONDS * MICROS_PER_SECOND;
}

static bool is_closed(const Flow *flow)
{
    return flow->has_fin && flow->is_placed && flow->next == flow->last;
}

static void take_segment(Tcp *tcp, Flow *flow, uint32_t start, const Packet *segment)
{
    size_t length = segment->payload.length + segment->uncaptured;
    if (!flow->is_tls && starts_tls_record(segment->payload) && flow->framer.length == 0)
        note_tls(tcp, flow);
    if (flow->is_tls)
        return;
    if (flow->is_placed && sequence_distance(start, flow->next) <= 0) {
        take_in_order(flow, start, segment->payload, segment->uncaptured, segment->arrival);
        take_early_in_order(flow);
    } else if (length > 0) {
        pieces_add(&flow->early, start, segment);
    }
    while (flow->early.first != NULL && has_waited_enough(flow, segment->arrival.time))
        stop_waiting(tcp, flow);
    if (segment->is_fin) {
        flow->has_fin = true;
        flow->last = start + (uint32_t)length;
    }
    if (is_closed(flow))
        framer_finish(&flow->framer, NULL);
}

static bool is_of_new_connection(const Flow *flow, const Packet *segment, uint32_t start)
{
    /* No retransmission comes so late. A keep-alive may repeat one byte. */
    int64_t silence = (segment->arrival.time - flow->last_seen) / MICROS_PER_SECOND;
    bool is_behind = flow->is_placed && sequence_distance(start, flow->next) < -1;
    if (is_behind && silence > (is_closed(flow) ? TIME_WAIT_SECONDS : PATIENCE_SECONDS))
        return true;
    if (segment->is_syn)
        return flow->is_tls || (flow->is_placed && flow->first != start);
    if (flow->is_tls || (!flow->is_placed && flow->early.first == NULL))
        return false;
    int64_t jump =
        sequence_distance(start, flow->is_placed ? flow->next : flow->early.first->start);
    return llabs(jump) > LONGEST_JUMP;
}

static void add_to_flow(Tcp *tcp, const Packet *segment, int precedence)
{
    uint32_t start = segment->sequence + (segment->is_syn ? 1 : 0);
    Flow *flow = find_flow(tcp, &segment->route, precedence);
    if (flow != NULL && is_of_new_connection(flow, segment, start)) {
        end_flow(tcp, flow, NULL);
        flow = NULL;
    }
    if (flow == NULL && !segment->is_syn && segment->payload.length == 0)
        return;
    if (flow == NULL)
        flow = new_flow(tcp, &segment->route, precedence);
    if (segment->is_syn && !flow->is_placed) {
        place_at(flow, start);
        flow->has_syn = true;
        flow->framer.headless = HEADLESS_TEXT;
    }
    /* Counted back from `next`, as a long connection's numbers wrap past `first`. */
    bool is_before_first = flow->is_placed && !flow->has_syn &&
                           sequence_distance(start, flow->next) < 0 &&
                           flow->next - start > flow->next - flow->first;
    if (is_before_first && precedence < MAX_PREDECESSORS) {
        Packet earlier = *segment;
        earlier.payload = span_before(earlier.payload, flow->first - start);
        add_to_flow(tcp, &earlier, precedence + 1);
    }
    unlist(tcp, flow);
    take_segment(tcp, flow, start, segment);
    flow->last_seen = segment->arrival.time;
    enlist(tcp, flow);
}

void tcp_add(Tcp *tcp, const Packet *segment)
{
    add_to_flow(tcp, segment, 0);
    while (!TAILQ_EMPTY(&tcp->busy)) {
        Flow *oldest = TAILQ_FIRST(&tcp->busy);
        bool is_dead =
            segment->arrival.time - oldest->last_seen > PATIENCE_SECONDS * MICROS_PER_SECOND;
        if (!is_dead && tcp->busy_size <= MAX_TCP_BYTES)
            break;
        end_flow(tcp, oldest, is_dead ? NULL : PIECE_NOT_KEPT);
    }
    while (tcp->idle_count > MAX_IDLE_FLOWS)
        end_flow(tcp, TAILQ_FIRST(&tcp->idle), NULL);
}

void tcp_finish(Tcp *tcp)
{
    while (!TAILQ_EMPTY(&tcp->busy))
        end_flow(tcp, TAILQ_FIRST(&tcp->busy), NULL);
    while (!TAILQ_EMPTY(&tcp->idle))
        end_flow(tcp, TAILQ_FIRST(&tcp->idle), NULL);
}
