#include "format/log/trace.h"

#include "core/base/limits.h"
#include "format/log/ngrep.h"
#include "format/message/start_line.h"

enum {
    /* No packet is longer in print, so the trace must have ended. */
    LONGEST_PACKET_TEXT = 512 << 10,
    MAX_CONNECTIONS = 64,
    LONGEST_ADDRESS = 64
};

/* What the line before a packet says. */
typedef struct PacketLine {
    TraceTool tool;
    bool is_tcp;
    bool has_time;
    LogTime time;
    char source[LONGEST_ADDRESS], destination[LONGEST_ADDRESS];
} PacketLine;

struct TraceReader {
    DraftQueue *queue;
    PacketLine packet;
    int64_t packet_line;
    size_t packet_bytes;
    Draft *draft; /* of a packet that stands alone */

    /* ngrep's */
    Arena arena;
    Sink printed;
    bool is_unwrapped;
    Draft *connections[MAX_CONNECTIONS];
    int next_connection;
};

const char *trace_hint(TraceTool tool)
{
#define GIVE_CAPTURE " Give the capture itself to \"pidflo load\"."
    static const char *const hints[] = {
        [TRACE_TCPDUMP] =
            "tcpdump's text splits messages and loses what is not ASCII." GIVE_CAPTURE,
        [TRACE_FOLLOW] = "tshark's text splits messages and loses what is not ASCII." GIVE_CAPTURE,
        [TRACE_NGREP] = "ngrep's text splits messages and loses what is not ASCII." GIVE_CAPTURE};
    return hints[tool];
}

static Span take_word(Span *rest)
{
    Span word = span_before(*rest, span_count_until(span_before(*rest, LONGEST_ADDRESS), " \r\n"));
    *rest = span_from(*rest, word.length);
    span_take(rest, " ");
    return word;
}

static void copy_address(char *to, Span address)
{
    address = span_before(address, LONGEST_ADDRESS - 1);
    memcpy(to, address.data, address.length);
    to[address.length] = '\0';
}

static bool take_addresses(Span *rest, const char *arrow, PacketLine *packet)
{
    Span source = take_word(rest);
    if (source.length == 0 || !span_take(rest, arrow))
        return false;
    Span destination = take_word(rest);
    destination.length -= span_ends(destination, ":") ? 1 : 0;
    copy_address(packet->source, source);
    copy_address(packet->destination, destination);
    return true;
}

/* "T 2026/05/04 10:11:13.000000 a:5060 -> b:5060 [AP] #7". Leaves what follows in `line`. */
static bool take_ngrep_line(Span *line, PacketLine *packet)
{
    if (span_at(*line, 1) != ' ' || !is_one_of(line->data[0], "TUIG?"))
        return false;
    Span rest = span_from(*line, 2);
    *packet = (PacketLine){TRACE_NGREP, .is_tcp = line->data[0] == 'T'};
    packet->has_time = log_time_take(&rest, &packet->time);
    if (packet->has_time || span_at(rest, 0) == '+')
        take_word(&rest);
    if (!take_addresses(&rest, "-> ", packet))
        return false;
    /* TCP's flags, or a fragment's place in its datagram. */
    if (is_one_of(span_at(rest, 0), packet->is_tcp ? "[" : "+")) {
        packet->is_tcp &= span_at(rest, 0) == '[';
        take_word(&rest);
    }
    if (span_at(rest, 0) == '#' && is_digit(span_at(rest, 1)))
        take_word(&rest);
    *line = span_before(rest, span_trim(rest).length > 0 ? rest.length : 0);
    return true;
}

/* "10:11:13.000000 IP a.5060 > b.5060: ...", perhaps with an interface, or in -v's form. */
static bool is_tcpdump_line(Span line, PacketLine *packet)
{
    if (!is_digit(span_at(line, 0)) && span_at(line, 0) != 'I')
        return false;
    Span head = span_before(line, 128);
    size_t at = span_find_exact(head, "IP");
    while (at > 0 && at < head.length && head.data[at - 1] != ' ')
        at += 1 + span_find_exact(span_from(head, at + 1), "IP");
    Span rest = span_from(line, at);
    bool has_link_header = span_ends(span_before(line, at), "ethertype ");
    if (at == head.length ||
        !(has_link_header || span_take(&rest, "IP ") || span_take(&rest, "IP6 ")))
        return false;
    *packet = (PacketLine){TRACE_TCPDUMP};
    packet->has_time = log_time_take(&line, &packet->time);
    return has_link_header || span_starts(rest, "(tos ") || span_starts(rest, "(flowlabel ") ||
           span_starts(rest, "(class ") || span_starts(rest, "(hlim ") ||
           take_addresses(&rest, "> ", packet);
}

/* Its heading, or the length that it prints before each segment. */
static bool is_follow_line(const TraceReader *reader, Span line)
{
    if (span_at(line, 0) == 'F')
        return span_starts(line, "Follow: ") && span_has(line, ",ascii");
    if (reader == NULL || reader->packet.tool != TRACE_FOLLOW)
        return false;
    int64_t length;
    span_take(&line, "\t");
    return span_take_integer(&line, &length) && span_trim(line).length == 0;
}

/* ngrep's text is often pasted without the lines that head its packets. */
static bool is_dotted_start_line(Span line)
{
    Span head = span_before(line, 512);
    /* Blanks are common and slashes are not, so this search is the quicker to fail. */
    if (!is_letter(span_at(line, 0)) || !span_has_exact(head, "/2.0."))
        return false;
    size_t end = span_find_exact(head, " SIP/2.0.");
    Span after = span_from(line, end + strlen(" SIP/2.0."));
    return end < head.length && (span_trim(after).length == 0 || after.data[0] == '.') &&
           span_count_byte(span_before(line, end), ' ') == 1;
}

static Draft *open_draft(TraceReader *reader, Draft **holder)
{
    Draft *draft = draft_open(reader->queue, holder, reader->packet_line);
    draft->excerpt.tool = reader->packet.tool;
    draft->excerpt.source = span_copy(&draft->arena, span_of(reader->packet.source));
    draft->excerpt.destination = span_copy(&draft->arena, span_of(reader->packet.destination));
    return draft;
}

/* The place of the packet's connection; else an empty one, for which the oldest may be closed. */
static Draft **find_connection(TraceReader *reader)
{
    for (int i = 0; i < MAX_CONNECTIONS; i++) {
        const Draft *draft = reader->connections[i];
        if (draft != NULL && text_equal(draft->excerpt.source.data, reader->packet.source) &&
            text_equal(draft->excerpt.destination.data, reader->packet.destination))
            return &reader->connections[i];
    }
    Draft **oldest = &reader->connections[reader->next_connection];
    reader->next_connection = (reader->next_connection + 1) % MAX_CONNECTIONS;
    draft_close(oldest);
    return oldest;
}

static bool starts_dotted_message(Span payload)
{
    Span head = span_before(payload, 512);
    size_t end = span_find_exact(span_before(head, span_find_byte(head, '\n')), "..");
    Span line = span_before(head, end);
    line.length -= span_ends(line, ".") ? 1 : 0;
    StartLine start;
    return start_line_read(line, &start) && start.offset == 0;
}

static void end_ngrep_packet(TraceReader *reader, bool is_last)
{
    Span payload = ngrep_without_trailer(sink_span(&reader->printed), is_last);
    reader->is_unwrapped |= !ngrep_is_wrapped(payload);
    if (!reader->is_unwrapped)
        payload = ngrep_unwrap(&reader->arena, payload);
    if (payload.length == 0)
        return;
    Draft **holder = reader->packet.is_tcp ? find_connection(reader) : &reader->draft;
    bool goes_on = *holder != NULL;
    /* The message before this one may have lacked its end. */
    if (!goes_on || starts_dotted_message(payload) || draft_size(*holder) > MAX_MESSAGE_BYTES / 2)
        open_draft(reader, holder)->excerpt.follows_cut = goes_on;
    LineSource source = {reader->packet_line + 1,
                         reader->packet.has_time ? &reader->packet.time : NULL};
    draft_append(reader->queue, *holder, payload, &source);
}

static void end_packet(TraceReader *reader, bool is_last)
{
    if (reader->packet.tool == TRACE_NGREP)
        end_ngrep_packet(reader, is_last);
    draft_close(&reader->draft);
    arena_release(&reader->arena);
    reader->printed = (Sink){.arena = &reader->arena};
    reader->packet_bytes = 0;
}

static void add_line(TraceReader *reader, Span line, const LineSource *source)
{
    reader->packet_bytes += line.length;
    if (reader->packet.tool == TRACE_NGREP) {
        /* ngrep prints no carriage return, so one here is from saving the text on Windows. */
        if (line.length > 0) {
            sink_append(&reader->printed, span_take_line(&line));
            sink_byte(&reader->printed, '\n');
        }
        return;
    }
    LineSource timed = {source->number,
                        reader->packet.has_time ? &reader->packet.time : source->time};
    if (reader->draft == NULL)
        open_draft(reader, &reader->draft);
    draft_append(reader->queue, reader->draft, line, &timed);
}

static void begin_packet(TraceReader **holder, DraftQueue *queue, const PacketLine *packet,
                         int64_t line)
{
    if (*holder == NULL) {
        *holder = host_allocate(queue->host, sizeof **holder);
        **holder = (TraceReader){queue};
        arena_init(&(*holder)->arena, queue->host, NULL, 0);
    }
    end_packet(*holder, false);
    (*holder)->packet = *packet;
    (*holder)->packet_line = line;
}

bool trace_take_line(TraceReader **reader, DraftQueue *queue, Span line, const LineSource *source)
{
    PacketLine packet;
    if (take_ngrep_line(&line, &packet)) {
        begin_packet(reader, queue, &packet, source->number);
        add_line(*reader, line, source);
        return true;
    }
    bool is_follow = is_follow_line(*reader, line);
    if (is_follow || is_tcpdump_line(line, &packet)) {
        begin_packet(reader, queue, is_follow ? &(PacketLine){TRACE_FOLLOW} : &packet,
                     source->number);
        return true;
    }
    bool has_packet_lines = *reader != NULL && ((*reader)->packet.tool != TRACE_NGREP ||
                                                (*reader)->packet.source[0] != '\0');
    if (!has_packet_lines && is_dotted_start_line(line))
        begin_packet(reader, queue, &(PacketLine){TRACE_NGREP}, source->number - 1);
    if (*reader != NULL && (*reader)->packet_bytes + line.length > LONGEST_PACKET_TEXT)
        trace_finish(reader);
    if (*reader != NULL)
        add_line(*reader, line, source);
    return *reader != NULL;
}

void trace_finish(TraceReader **reader)
{
    if (*reader == NULL)
        return;
    end_packet(*reader, true);
    for (int i = 0; i < MAX_CONNECTIONS; i++)
        draft_close(&(*reader)->connections[i]);
    (*reader)->queue->host->release(*reader);
    *reader = NULL;
}
