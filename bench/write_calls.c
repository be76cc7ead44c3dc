/*
 * Usage: write_calls documents|log|capture|voice|crowd CALLS
 * Writes the same invented calls to standard output: their bare documents for COPY, a SIP log, or
 * a pcap. A call is an INVITE with a location, and five messages without one. In a capture it has
 * a TCP connection of its own. `voice` adds a second of RTP to each call, and in `crowd` every
 * connection is opened before the first call is made.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MESSAGES_IN_CALL = 6,
    SEGMENT_BYTES = 1448,
    VOICE_PACKETS = 100,
    LONGEST_TEXT = 4096,
    FIRST_SECOND = 1772380800,
    SYN = 0x02,
    FIN = 0x01,
    ACK = 0x10
};

static void write_document(char *out, long call)
{
    long hash = call * 2654435761L % 4294967291L;
    sprintf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><presence xmlns=\"urn:ietf:params:xml:ns:pidf\""
        " xmlns:dm=\"urn:ietf:params:xml:ns:pidf:data-model\" "
        "xmlns:gp=\"urn:ietf:params:xml:ns:pidf:geopriv10\""
        " xmlns:gml=\"http://www.opengis.net/gml\" xmlns:gs=\"http://www.opengis.net/pidflo/1.0\""
        " xmlns:con=\"urn:ietf:params:xml:ns:geopriv:conf\" entity=\"pres:caller%ld@example.org\">"
        "<dm:device id=\"d\"><gp:geopriv><gp:location-info><gs:Circle "
        "srsName=\"urn:ogc:def:crs:EPSG::4326\">"
        "<gml:pos>47.%06ld 15.%06ld</gml:pos><gs:radius "
        "uom=\"urn:ogc:def:uom:EPSG::9001\">%ld.5</gs:radius>"
        "</gs:Circle><con:confidence "
        "pdf=\"normal\">90</con:confidence></gp:location-info><gp:usage-rules/>"
        "<gp:method>GPS</gp:method></gp:geopriv><dm:deviceID>imei:%015ld</dm:deviceID>"
        "<dm:timestamp>2026-03-01T%02ld:%02ld:%02ldZ</dm:timestamp></dm:device></presence>",
        call, hash % 1000000, hash / 4000 % 1000000, 5 + hash % 200, call, call / 3600 % 24,
        call / 60 % 60, call % 60);
}

static uint32_t address_of(long call, int is_caller)
{
    return is_caller ? 0x0A000000 + (uint32_t)call : 0xC0000214;
}

/* Each call has its own, as real ones do. With one port for all, tshark's time is quadratic. */
static uint32_t voice_port(long call)
{
    return 10000 + 2 * (uint32_t)(call % 25000);
}

static void write_sdp(char *out, long call, int is_caller)
{
    uint32_t address = address_of(call, is_caller);
    sprintf(out,
            "v=0\r\no=- 1 1 IN IP4 0.0.0.0\r\ns=-\r\nc=IN IP4 %u.%u.%u.%u\r\nt=0 0\r\nm=audio %u "
            "RTP/AVP 0\r\n",
            address >> 24, address >> 16 & 0xFF, address >> 8 & 0xFF, address & 0xFF,
            voice_port(call));
}

/* The caller sends those that are requests. */
static size_t write_message(char *out, long call, int step, int *is_request)
{
    static const char *const start_lines[MESSAGES_IN_CALL] = {"INVITE urn:service:sos SIP/2.0",
                                                              "SIP/2.0 100 Trying",
                                                              "SIP/2.0 200 OK",
                                                              "ACK sip:psap@example.org SIP/2.0",
                                                              "BYE sip:psap@example.org SIP/2.0",
                                                              "SIP/2.0 200 OK"};
    static const char *const sequences[MESSAGES_IN_CALL] = {"1 INVITE", "1 INVITE", "1 INVITE",
                                                            "1 ACK",    "2 BYE",    "2 BYE"};
    char sdp[200], document[LONGEST_TEXT / 4], body[LONGEST_TEXT / 2] = "";
    write_sdp(sdp, call, step == 0);
    const char *about_body = "";
    if (step == 0) {
        write_document(document, call);
        sprintf(body,
                "--next\r\nContent-Type: application/sdp\r\n\r\n%s\r\n--next\r\nContent-Type: "
                "application/pidf+xml\r\n"
                "Content-ID: <loc@example.org>\r\n\r\n%s\r\n--next\r\nContent-Type: "
                "application/EmergencyCallData.ProviderInfo+xml\r\n\r\n"
                "<EmergencyCallData.ProviderInfo "
                "xmlns=\"urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo\">"
                "<DataProviderString>Carrier "
                "%ld</DataProviderString></EmergencyCallData.ProviderInfo>\r\n--next--\r\n",
                sdp, document, call % 4);
        about_body =
            "Geolocation: <cid:loc@example.org>\r\nContent-Type: multipart/mixed;boundary=next\r\n";
    } else if (step == 2) {
        write_sdp(body, call, 0);
        about_body = "Content-Type: application/sdp\r\n";
    }
    *is_request = strncmp(start_lines[step], "SIP", 3) != 0;
    return (size_t)sprintf(out,
                           "%s\r\nVia: SIP/2.0/TCP 192.0.2.10;branch=z9hG4bK%ld\r\nFrom: "
                           "<sip:caller%ld@example.org>;tag=1\r\n"
                           "To: <urn:service:sos>\r\nCall-ID: %lx@example.org\r\nCSeq: "
                           "%s\r\n%sContent-Length: %zu\r\n\r\n%s",
                           start_lines[step], call, call, call * 2654435761L % 4294967291L,
                           sequences[step], about_body, strlen(body), body);
}

static void write_log(long call)
{
    char message[LONGEST_TEXT];
    for (int step = 0, is_request; step < MESSAGES_IN_CALL; step++) {
        write_message(message, call, step, &is_request);
        printf("2026-03-01T%02ld:%02ld:%02ld.%d00Z sbc1 proxy[812]: %s:\n%s", call / 3600 % 24,
               call / 60 % 60, call % 60, step, is_request ? "received" : "sent", message);
    }
}

static void put_big_endian(uint32_t number, int size)
{
    while (size-- > 0)
        putchar((int)(number >> 8 * size & 0xFF));
}

static void start_packet(long call, int is_from_caller, int protocol, size_t length)
{
    uint32_t whole = 20 + (uint32_t)length;
    const uint32_t words[] = {FIRST_SECOND + (uint32_t)(call / 1000),
                              (uint32_t)(call % 1000 * 1000),
                              whole,
                              whole,
                              0x45000000 | whole,
                              0,
                              0x40000000 | (uint32_t)protocol << 16,
                              address_of(call, is_from_caller),
                              address_of(call, !is_from_caller)};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        put_big_endian(words[i], 4);
}

/* `next` has the sequence numbers of the PSAP and of the caller. */
static void write_segment(long call, int is_from_caller, uint32_t next[2], uint32_t flags,
                          const char *bytes, size_t length)
{
    start_packet(call, is_from_caller, 6, 20 + length);
    put_big_endian(is_from_caller ? 40000U << 16 | 5060 : 5060U << 16 | 40000, 4);
    put_big_endian(next[is_from_caller], 4);
    put_big_endian(next[!is_from_caller], 4);
    put_big_endian(0x5000FFFF | flags << 16, 4);
    put_big_endian(0, 4);
    fwrite(bytes, 1, length, stdout);
    next[is_from_caller] += (uint32_t)length + ((flags & (SYN | FIN)) != 0);
}

static void write_handshake(long call)
{
    uint32_t next[2] = {0, 0};
    write_segment(call, 1, next, SYN, "", 0);
    write_segment(call, 0, next, SYN | ACK, "", 0);
}

static void write_voice(long call)
{
    char samples[160];
    for (uint32_t packet = 0; packet < VOICE_PACKETS; packet++) {
        memset(samples, (int)(0x80 + packet), sizeof samples);
        start_packet(call, (int)packet % 2, 17, 8 + 12 + sizeof samples);
        const uint32_t words[] = {voice_port(call) << 16 | voice_port(call),
                                  (8 + 12 + sizeof samples) << 16, 0x80000000 | packet / 2,
                                  80 * packet, 1};
        for (size_t i = 0; i < sizeof words / sizeof *words; i++)
            put_big_endian(words[i], 4);
        fwrite(samples, 1, sizeof samples, stdout);
    }
}

static void write_connection(long call, int has_voice)
{
    uint32_t next[2] = {1, 1};
    char message[LONGEST_TEXT];
    for (int step = 0, is_request; step < MESSAGES_IN_CALL; step++) {
        size_t length = write_message(message, call, step, &is_request);
        for (size_t at = 0; at < length; at += SEGMENT_BYTES)
            write_segment(call, is_request, next, ACK, message + at,
                          length - at < SEGMENT_BYTES ? length - at : SEGMENT_BYTES);
        if (has_voice && step == 3)
            write_voice(call);
    }
    write_segment(call, 1, next, FIN | ACK, "", 0);
    write_segment(call, 0, next, FIN | ACK, "", 0);
}

static void write_capture(const char *form, long calls)
{
    const uint32_t raw_ip_header[] = {0xA1B2C3D4, 0x00020004, 0, 0, 65535, 101};
    for (size_t i = 0; i < sizeof raw_ip_header / sizeof *raw_ip_header; i++)
        put_big_endian(raw_ip_header[i], 4);
    int is_crowd = strcmp(form, "crowd") == 0;
    for (long call = 0; is_crowd && call < calls; call++)
        write_handshake(call);
    for (long call = 0; call < calls; call++) {
        if (!is_crowd)
            write_handshake(call);
        write_connection(call, strcmp(form, "voice") == 0);
    }
}

int main(int count, char **words)
{
    long calls = count == 3 ? strtol(words[2], NULL, 10) : 0;
    if (calls <= 0) {
        fputs("Usage: write_calls documents|log|capture|voice|crowd CALLS\n", stderr);
        return 2;
    }
    char document[LONGEST_TEXT];
    if (strcmp(words[1], "documents") == 0) {
        for (long call = 0; call < calls; call++) {
            write_document(document, call);
            puts(document);
        }
    } else if (strcmp(words[1], "log") == 0) {
        for (long call = 0; call < calls; call++)
            write_log(call);
    } else {
        write_capture(words[1], calls);
    }
    return fflush(stdout) != 0;
}
