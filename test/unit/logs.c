#include "logs.h"

#include "format/parse/parse.h"
#include "format/storage/stored.h"

#include <stdio.h>
#include <stdlib.h>

void sink_printf(Sink *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    (void)vsnprintf(sink_reserve(out, length + 1), length + 1, format, arguments);
    va_end(arguments);
    out->length += length;
}

static Span document_of(Arena *arena, int n, CallStyle style)
{
    Sink lines = {.arena = arena};
    sink_printf(&lines,
                "<?xml version=\"1.0\"?>\n<presence xmlns=\"urn:ietf:params:xml:ns:pidf\"\n"
                " xmlns:g=\"http://www.opengis.net/gml\" entity=\"pres:u%d@example.org\">\n"
                "<tuple id=\"t\"><status><geopriv><location-info>\n",
                n);
    if (style & CALL_POLYGON)
        sink_printf(
            &lines,
            "<g:Polygon><g:exterior><g:LinearRing><g:posList>\n4%d.25 -1%d.75\n4%d.25 -1%d.25\n"
            "4%d.75 -1%d.25\n4%d.25 "
            "-1%d.75\n</g:posList></g:LinearRing></g:exterior></g:Polygon>\n",
            n, n, n, n, n, n, n, n);
    else
        sink_printf(&lines,
                    "<Circle>\n <g:pos>4%d.123456 -1%d.654321</g:pos>\n "
                    "<radius>%d5.5</radius>\n</Circle>\n",
                    n, n, n + 1);
    sink_printf(&lines,
                "<confidence>6%d</confidence>\n<civicAddress>\n<A3>%s%c</A3>\n<HNO>%d4</HNO>\n</"
                "civicAddress>\n"
                "</location-info>\n<usage-rules/><method>M%d</method></geopriv></status>\n"
                "<timestamp>2026-05-04T10:11:1%dZ</timestamp>\n</tuple>\n</presence>",
                n, style & CALL_WITH_ACCENTS ? "Gm\xC3\xBCnd" : "Gmuend", 'a' + n, n + 1, n, n);
    Sink text = {.arena = arena};
    for (Span rest = sink_span(&lines); rest.length > 0;) {
        sink_append(&text, span_take_line(&rest));
        sink_text(&text, rest.length == 0 ? "" : style & CALL_ON_ONE_LINE ? " " : "\r\n");
    }
    return sink_span(&text);
}

SentCall sent_call(Arena *arena, int number, CallStyle style)
{
    Sink id = {.arena = arena}, sender = {.arena = arena}, body = {.arena = arena};
    Sink message = {.arena = arena}, stored = {.arena = arena};
    sink_printf(&id, "call-%d@example.org", number);
    sink_printf(&sender, "Carrier%d", number);
    Span document = document_of(arena, number, style);
    if (style & CALL_SINGLE_PART)
        sink_printf(&body, "%s\r\n", document.data);
    else
        sink_printf(
            &body,
            "--part\r\nContent-Type: application/pidf+xml\r\nContent-ID: <loc>\r\n\r\n%s\r\n"
            "--part\r\nContent-Type: application/xml\r\n\r\n<EmergencyCallData.ProviderInfo "
            "xmlns=\"urn:p\">"
            "<DataProviderString>%s</DataProviderString></"
            "EmergencyCallData.ProviderInfo>\r\n--part--\r\n",
            document.data, sink_string(&sender));
    sink_printf(&message,
                "INVITE urn:service:sos SIP/2.0\r\nVia: SIP/2.0/TCP 192.0.2.1\r\nCall-ID: "
                "%s\r\nCSeq: 1 INVITE\r\n"
                "Geolocation: <cid:loc>\r\nContent-Type: %s\r\nContent-Length: %zu\r\n\r\n%s",
                sink_string(&id),
                style & CALL_SINGLE_PART ? "application/pidf+xml" : "multipart/mixed;boundary=part",
                body.length, sink_string(&body));

    Fault fault;
    const Element *presence = parse_document(arena, document, NULL, &fault);
    if (presence == NULL || !stored_write(&stored, presence, &fault))
        abort();
    return (SentCall){sink_string(&id), style & CALL_SINGLE_PART ? NULL : sink_string(&sender),
                      document, sink_span(&message), sink_span(&stored)};
}

static void write_plain(Sink *out, Span text, int writer)
{
    sink_append(out, text);
    sink_text(out, span_ends(text, "\n") ? "" : "\n");
}

static void write_socket_read(Sink *out, Span text, int writer)
{
    sink_printf(out, "recv %zu bytes from tcp/[192.0.2.1]:4000%d at 10:11:13.123456:\n",
                text.length, writer);
    sink_append(out, text);
    sink_text(out, "\n");
}

static void write_timed_record(Sink *out, Span text, int writer)
{
    sink_text(out, "2026-05-04 10:11:13,123 DEBUG transport - got: ");
    write_plain(out, text, writer);
}

/* `format` takes the writer's number, and each line follows it without its own line end. */
static void write_each_line(Sink *out, Span text, int writer, const char *format)
{
    while (text.length > 0) {
        sink_printf(out, format, writer);
        sink_append(out, span_take_line(&text));
        sink_text(out, "\n");
    }
}

static void write_journal(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer, "May  4 10:11:13 sbc proxy[81%d]: ");
}

static void write_script_in_journal(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer,
                    "2026-05-04T10:11:13+02:00 sbc kamailio[81%d]: NOTICE: <script>: ");
}

static void write_compose(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer, "proxy-%d  | ");
}

static void write_kubernetes(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer,
                    writer == 0 ? "2026-05-04T10:11:13.5Z stdout F "
                                : "2026-05-04T10:11:13.5Z stderr F ");
}

static void write_threads(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer, "10:11:13.123 [worker-%d] INFO  sip.Trace - ");
}

static void write_quoted_mail(Sink *out, Span text, int writer)
{
    write_each_line(out, text, writer, "> ");
}

/* Each byte that is in `escaped` or outside printable ASCII goes through `format`. */
static void write_escaped(Sink *out, Span text, const char *escaped, const char *format,
                          bool keeps_accents)
{
    for (size_t at = 0; at < text.length; at++) {
        unsigned char c = (unsigned char)text.data[at];
        if (c < ' ' || (c > '~' && !keeps_accents) || is_one_of((char)c, escaped))
            sink_printf(out, format, c);
        else
            sink_byte(out, c);
    }
}

static void write_rsyslog(Sink *out, Span text, int writer)
{
    sink_printf(out, "2026-05-04T10:11:13.25+02:00 sbc proxy[81%d]: in: ", writer);
    write_escaped(out, text, "", "#%03o", true);
    sink_text(out, "\n");
}

static void write_audiocodes(Sink *out, Span text, int writer)
{
    Sink escaped = {.arena = out->arena};
    write_escaped(&escaped, text, "", "#%03o", true);
    /* Numbers go on within a text, and jump between two. */
    size_t number = out->length;
    for (Span rest = sink_span(&escaped); rest.length > 0; rest = span_from(rest, 333)) {
        sink_printf(out, "<133>[S=%zu] [SID=a:b:%d] ", number++, writer);
        sink_append(out, span_before(rest, 333));
        sink_text(out, " [Time:04-05@10:11:13.123]\n");
    }
}

static void write_backslashed(Sink *out, Span text, bool is_json)
{
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at];
        if (c == '\r' || c == '\n')
            sink_text(out, c == '\r' ? "\\r" : "\\n");
        else if (c == '\\' || c == (is_json ? '"' : '\''))
            sink_printf(out, "\\%c", c);
        else if (is_json)
            write_escaped(out, (Span){&c, 1}, "<>", "\\u%04x", true);
        else
            write_escaped(out, (Span){&c, 1}, "", "\\x%02x", false);
    }
}

static void write_docker(Sink *out, Span text, int writer)
{
    while (text.length > 0) {
        /* Docker cuts long lines, which here are those over 100 bytes. */
        Span line = span_before(span_before(text, span_find_byte(text, '\n') + 1), 100);
        text = span_from(text, line.length);
        sink_text(out, "{\"log\":\"");
        write_backslashed(out, line, true);
        sink_printf(out, "%s\",\"stream\":\"%s\",\"time\":\"2026-05-04T08:11:13.000000001Z\"}\n",
                    text.length == 0 && !span_ends(line, "\n") ? "\\n" : "",
                    writer == 0 ? "stdout" : "stderr");
    }
}

static void write_python(Sink *out, Span text, int writer)
{
    sink_text(out, "2026-05-04 10:11:13 DEBUG received b'");
    write_backslashed(out, text, false);
    sink_text(out, "'\n");
}

static void write_logfmt(Sink *out, Span text, int writer)
{
    sink_text(out, "time=\"2026-05-04T08:11:13Z\" level=info msg=\"");
    write_backslashed(out, text, true);
    sink_text(out, "\" trunk=north\n");
}

static void write_json_line(Sink *out, Span text, int writer)
{
    sink_text(out, "{\"ts\":\"2026-05-04T08:11:13Z\",\"sip\":{\"raw\":\"");
    write_backslashed(out, text, true);
    sink_text(out, "\"}}\n");
}

static void write_percent(Sink *out, Span text, int writer)
{
    sink_text(out, "192.0.2.1 GET /log?id=7&message=");
    write_escaped(out, text, " \"#%&'+/:;<=>?@\\", "%%%02X", false);
    sink_text(out, "&end=1 200\n");
}

static void write_csv(Sink *out, Span text, int writer)
{
    sink_text(out, "17;\"");
    for (size_t at = 0; at < text.length; at++)
        sink_printf(out, text.data[at] == '"' ? "%c\"" : "%c", text.data[at]);
    sink_text(out, "\";north\r\n");
}

static void write_dotted(Sink *out, Span text, const char *kept, const char *dropped)
{
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at];
        if (!is_one_of(c, dropped))
            sink_byte(out, (c >= ' ' && c <= '~') || is_one_of(c, kept) ? (unsigned char)c : '.');
    }
}

static void write_tcpdump(Sink *out, Span text, int writer)
{
    sink_printf(out,
                "10:11:13.000100 IP 192.0.2.1.4000%d > 192.0.2.2.5060: Flags [P.], length "
                "%zu\nE.....@.@......\n..P.......",
                writer, text.length);
    write_dotted(out, text, "\n\t", "\r");
    sink_text(out, "\n");
}

static void write_follow(Sink *out, Span text, int writer)
{
    sink_printf(out, "%s%zu\n", writer == 0 ? "" : "\t", text.length);
    write_dotted(out, text, "\r\n", "");
    sink_text(out, "\n");
}

static void write_ngrep_heading(Sink *out, int writer)
{
    sink_printf(out, "#\nT 2026/05/04 10:11:13.000100 192.0.2.1:4000%d -> 192.0.2.2:5060 [AP] #7\n",
                writer);
}

static void write_ngrep_by_line(Sink *out, Span text, int writer)
{
    write_ngrep_heading(out, writer);
    write_dotted(out, text, "\n", "");
    sink_text(out, "\n");
}

static void write_ngrep(Sink *out, Span text, int writer)
{
    write_ngrep_heading(out, writer);
    for (; text.length > 0; text = span_from(text, 75)) {
        Span line = span_before(text, 75);
        sink_text(out, "  ");
        write_dotted(out, line, "", "");
        sink_printf(out, "%*s\n", (int)(75 - line.length), "");
    }
}

const Tool tools[] = {
    {"plain", write_plain, ""},
    {"socket reads", write_socket_read, ""},
    {"timed records", write_timed_record, ""},
    {"journal", write_journal, "", .tells_writers_apart = true},
    {"script in journal", write_script_in_journal, "", .tells_writers_apart = true},
    {"compose", write_compose, "", .tells_writers_apart = true},
    {"kubernetes", write_kubernetes, "", .tells_writers_apart = true},
    {"threads", write_threads, ""},
    {"quoted mail", write_quoted_mail, ""},
    {"rsyslog", write_rsyslog, "", .tells_writers_apart = true},
    {"audiocodes", write_audiocodes, ""},
    {"docker", write_docker, "", .tells_writers_apart = true},
    {"python", write_python, ""},
    {"logfmt", write_logfmt, ""},
    {"json lines", write_json_line, ""},
    {"percent", write_percent, ""},
    {"csv", write_csv, "Calls, May;;\r\n\r\nTicket;Message;Trunk\r\n"},
    {"tcpdump", write_tcpdump, "", .loses_accents = true},
    {"follow", write_follow, "Follow: tcp,ascii\nFilter: tcp.stream eq 0\n", .loses_accents = true},
    {"ngrep by line", write_ngrep_by_line, "input: a.pcap\n", .loses_accents = true,
     .tells_writers_apart = true},
    {"ngrep", write_ngrep, "input: a.pcap\n", .loses_accents = true}};

const int tool_count = sizeof tools / sizeof *tools;

const Tool *tool_named(const char *name)
{
    for (int i = 0; i < tool_count; i++)
        if (text_equal(tools[i].name, name))
            return &tools[i];
    abort();
}

Span written_by(Arena *arena, const Tool *tool, const Span *texts, int count)
{
    Sink out = {.arena = arena};
    sink_text(&out, tool->heading);
    for (int i = 0; i < count; i++)
        tool->write(&out, texts[i], 0);
    return sink_span(&out);
}

static const Span *lasting_span(Arena *arena, Span bytes)
{
    Span *copy = ARENA_NEW(arena, Span, 1);
    *copy = span_copy(arena, bytes);
    return copy;
}

static const void *keep_bytes(Arena *lasting, Arena *scratch, const Element *presence, Fault *fault)
{
    Sink stored = {.arena = scratch};
    return stored_write(&stored, presence, fault) ? lasting_span(lasting, sink_span(&stored))
                                                  : NULL;
}

const ExtractOptions keeping_bytes = {keep_bytes, DETAIL_CALL};

RecordArray records_in(Arena *arena, Span text)
{
    RecordArray records = {0};
    Fault fault;
    records.count = extract_records(arena, &keeping_bytes, text, false, &records.items, &fault);
    return records;
}

void records_keep(Arena *arena, RecordArray *records, const Record *record)
{
    Record copy = {.time_source = record->time_source,
                   .received_at = record->received_at,
                   .line = record->line};
    if (record->location != NULL)
        copy.location = lasting_span(arena, *(const Span *)record->location);
    else
        copy.fault = memcpy(ARENA_NEW(arena, Fault, 1), record->fault, sizeof(Fault));
    for (int fact = 0; fact < FACT_COUNT; fact++)
        if (record->facts[fact] != NULL)
            copy.facts[fact] = span_copy(arena, span_of(record->facts[fact])).data;
    ARRAY_APPEND(arena, records, copy);
}

static bool is_absent_or(const char *got, const char *want)
{
    return got == NULL || (want != NULL && text_equal(got, want));
}

bool is_record_of(const Record *record, const SentCall *call)
{
    return record->location != NULL && span_equal(*(const Span *)record->location, call->stored) &&
           is_absent_or(record->facts[FACT_CALL_ID], call->call_id) &&
           is_absent_or(record->facts[FACT_SENDER], call->sender);
}
