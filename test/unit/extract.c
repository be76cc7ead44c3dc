#include "check.h"

#include "core/base/limits.h"
#include "core/base/span.h"
#include "format/extract/extract.h"
#include "format/tree/locations.h"

#include <stdio.h>

#define POINT(latitude)                                                                            \
    "<Point srsName=\"urn:ogc:def:crs:EPSG::4326\"><pos>" #latitude " 9</pos></Point>"
#define OPENING "<presence entity=\"pres:a@example.org\"><tuple id=\"t\"><geopriv><location-info>"
#define CLOSING "</location-info></geopriv></tuple></presence>"
#define AT(latitude) OPENING POINT(latitude) CLOSING
#define RELATIVE                                                                                   \
    "<relative-location><reference>" POINT(                                                        \
        1) "</reference><offset><Point><pos>3 4</pos></Point></offset></relative-location>"
#define INVITE "INVITE urn:service:sos SIP/2.0\r\nTo: <urn:service:sos>\r\nFrom: <sip:pbx>\r\n"
#define MIXED "Content-Type: multipart/mixed; boundary=b\r\n\r\n"
#define PART(id) "\r\n--b\r\nContent-Type: application/pidf+xml\r\nContent-ID: <" id ">\r\n\r\n"
#define LAST "\r\n--b--\r\n"
#define SECOND_NAMED(a, b)                                                                         \
    INVITE "Geolocation: <cid:b>\r\n" MIXED PART("a") AT(a) PART("b") AT(b) LAST

static const void *keep_latitude(Arena *lasting, Arena *scratch, const Element *presence,
                                 Fault *fault)
{
    Location primary;
    char text[32] = "none";
    if (document_primary(scratch, presence, &primary) && primary.shape != NULL)
        (void)snprintf(text, sizeof text, "%g", element_child(primary.shape, TAG_POS)->numbers[0]);
    return arena_copy(lasting, text, strlen(text));
}

/* The rows as "id=latitude id=error ...". */
static const char *rows_of(Arena *arena, Span message)
{
    static const ExtractOptions options = {keep_latitude};
    Record *found;
    Fault fault;
    int count = extract_records(arena, &options, message, false, &found, &fault);
    Sink rows = {.arena = arena};
    for (int i = 0; i < count; i++) {
        const char *value = found[i].location != NULL             ? found[i].location
                            : found[i].fault->kind == FAULT_LIMIT ? "limit"
                                                                  : "error";
        sink_text(&rows, i > 0 ? " " : "");
        sink_text(&rows, text_join(arena, found[i].content_id, "=", value));
    }
    return count < 0 ? "refused" : sink_string(&rows);
}

/* For literals, which may hold zero bytes. */
#define CHECK_ROWS(message, want)                                                                  \
    CHECK_TEXT(rows_of(arena, (Span){message, sizeof(message) - 1}), want)

static Span repeated(Arena *arena, const char *head, const char *piece, int count, const char *tail)
{
    Sink text = {.arena = arena};
    sink_text(&text, head);
    while (count-- > 0)
        sink_text(&text, piece);
    sink_text(&text, tail);
    return sink_span(&text);
}

static void sink_utf16(Sink *out, const char *ascii, bool big_endian)
{
    for (; *ascii != '\0'; ascii++) {
        sink_byte(out, big_endian ? 0 : (unsigned char)*ascii);
        sink_byte(out, big_endian ? (unsigned char)*ascii : 0);
    }
}

TEST(extract_puts_named_parts_first)
{
    CHECK_ROWS(INVITE "Geolocation: <https://lis.example.org/1>,\r\n <cid:c%40x>;a=b\r\n"
                      "geolocation:<CID:b@x>\r\n" MIXED PART("a@x") AT(1) PART("b@x") AT(2)
                          PART("c@x") AT(3) LAST,
               "c@x=3 b@x=2 a@x=1");
    CHECK_ROWS(INVITE "Geolocation: <cid:b>\r\n" MIXED PART("a") AT(
                   1) "\r\n--b\r\nContent-Type: message/sipfrag\r\n\r\nSIP/2.0 200 OK\r\n" PART("b")
                   AT(2),
               "b=2 a=1");
    CHECK_ROWS(INVITE "Geolocation: <cid:m>\r\n" MIXED PART("a")
                   AT(1) "\r\n--b\r\nContent-ID: <m>\r\n"
                         "Content-Type: multipart/related; boundary=i\r\n\r\n--i\r\n\r\n" AT(
                             2) "\r\n--i--" PART("c") AT(3) LAST,
               "m=2 a=1 c=3");
}

TEST(extract_does_without_right_headers)
{
    CHECK_ROWS(INVITE "Content-Length: 20\r\n\r\n" AT(1), "1");
    CHECK_ROWS(INVITE "l: 9999\nc: application/pidf+xml\n" AT(1), "1");
    CHECK_ROWS(INVITE "Content-ID: <a>\r\n   " AT(1), "a=1");
    CHECK_ROWS(INVITE "c: multipart/mixed;boundary=other\r\n" PART("a") AT(1) PART("b") AT(2),
               "a=1 b=2");
    CHECK_ROWS(INVITE "c: application/pidf+xml\r\n" PART("a") AT(1) LAST, "a=1");
    CHECK_ROWS(INVITE MIXED PART("a") AT(1) "\r\n--b\r\n\r\n" AT(2) LAST, "a=1 2");
    CHECK_ROWS("--b\n\nContent-ID: <a>\n\nContent-Type: text/plain\n\n" AT(1), "a=1");
    CHECK_ROWS(INVITE "Geolocation: <cid:mistyped>\r\n" MIXED PART("a") AT(1), "a=1");
    CHECK_ROWS(INVITE "Geolocation: <https://lis/geopriv>, <cid:pos>\r\n" PART("pos") AT(1),
               "pos=1");
    CHECK_ROWS("Content-Type: text/xml; charset=utf-16\n\n" AT(1), "1");
    CHECK_ROWS("Content-Type: text/xml; charset=unheard-of\n\n" AT(1), "1");
}

TEST(extract_reads_logs)
{
    CHECK_ROWS("12:00 <info> got " AT(1) " <ok>\n12:01 body: " AT(2) AT(3), "1 2 3");
    CHECK_ROWS(INVITE "Content-ID: <a>\r\n\r\n" AT(1) "\nSIP/2.0 200 OK\n\n" INVITE "\r\n" AT(2),
               "a=1 2");
    CHECK_ROWS(AT(1) "\n" SECOND_NAMED(2, 3) SECOND_NAMED(4, 5), "1 b=3 a=2 b=5 a=4");
    CHECK_ROWS(
        "<log><![CDATA[" SECOND_NAMED(1, 2) "]]><m/><![CDATA[" SECOND_NAMED(3, 4) "]]></log>",
        "b=2 a=1 b=4 a=3");
    CHECK_ROWS(OPENING "<Po\n" AT(2) "\n" AT(3), "error 2 3");
}

TEST(extract_keeps_a_document_whole)
{
    CHECK_ROWS(MIXED PART("a") OPENING POINT(1) "<note>\n--b\nContent-ID: b\n</note>" CLOSING,
               "a=1");
    CHECK_ROWS("<!-- " AT(1) " -->" AT(2) "<!-- " AT(3) " -->", "2");
    CHECK_ROWS("<list><!-- " AT(1) "</list> -->" AT(2) "</list>", "2");
}

TEST(extract_unwraps_bodies)
{
    CHECK_ROWS("Content-Transfer-Encoding: Quoted-Printable\n\n"
               "<Point srsName=3D\"urn:ogc:def:crs:EPSG::4326\"><pos>4=\n7 9</pos></Point>",
               "47");
    CHECK_ROWS(MIXED PART("a") "PFBvaW50Pjxwb3M+NDcg\r\nOTwvcG9zPjwvUG9pbnQ+" LAST, "a=47");
    CHECK_ROWS("Content-Transfer-Encoding: base64\n\n" AT(1), "1");
    CHECK_ROWS("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nd\r\n<Point><pos>4\r\n"
               "11\r\n7 9</pos></Point>\r\n0\r\n\r\nHTTP/1.1 200 OK\r\n\r\n" AT(2),
               "47 2");
    CHECK_ROWS("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n" AT(1), "1");
    CHECK_ROWS("<log><a><![CDATA[" INVITE MIXED PART("a") AT(1) LAST
               "]]></a>" AT(2) "<b c='&lt;Point>&lt;pos>3 9&lt;/pos>&lt;/Point>'/></log>",
               "a=1 2 3");
}

TEST(extract_passes_over_binary_parts)
{
    CHECK_ROWS(MIXED
               "--b\r\nContent-Type: application/isup\r\n\r\n\1\0\x49\0\0\xD8<a>\xFF\n<b c=\"\0"
               "\r\n--b\r\n\r\n\xFF\xFE\0\xD8\1\0" PART("a") AT(1) LAST,
               "a=1");
}

TEST(extract_reads_utf16_messages_and_parts)
{
    for (int big_endian = 0; big_endian < 2; big_endian++) {
        Sink whole = {.arena = arena};
        sink_text(&whole, big_endian ? "\xFE\xFF" : "\xFF\xFE");
        sink_utf16(&whole, INVITE MIXED PART("a") AT(1) LAST, big_endian);
        CHECK_TEXT(rows_of(arena, sink_span(&whole)), "a=1");

        Sink part = {.arena = arena};
        sink_text(&part, MIXED PART("a"));
        sink_utf16(&part, "<?xml version='1.0' encoding='UTF-16'?>\r\n" AT(1) "\r\n", big_endian);
        sink_text(&part, PART("b") AT(2) LAST);
        CHECK_TEXT(rows_of(arena, sink_span(&part)), "a=1 b=2");
    }
}

TEST(extract_reports_what_it_cannot_read)
{
    CHECK_ROWS(MIXED PART("a") AT(91) PART("b") OPENING PART("c") PART("d") AT(4) LAST,
               "a=error b=error c=error d=4");
    CHECK_ROWS(INVITE "Geolocation: <cid:a>\r\n\r\n" INVITE "\r\n" AT(2), "a=error 2");
    CHECK_ROWS("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n\x1F\x8B\x08\0\xFF", "error");
    CHECK_ROWS("POST / HTTP/1.1\r\n\r\nbody=%3Cpos%3E1+9%3C%2Fpo", "error");
    CHECK_ROWS(INVITE "Geolocation: <data:;base64,PGxvY2F0aW9uLWluZm8+>\r\n", "error");
    CHECK_ROWS("<error xmlns='urn:ietf:params:xml:ns:geopriv:held' code='timeout'/>", "error");
    CHECK_ROWS("<!DOCTYPE p [<!ENTITY e '<a/>'>]>" AT(1), "limit");
}

TEST(extract_takes_no_shape_from_a_broken_document)
{
    CHECK_ROWS("ence>" POINT(1) "</reference></relative-location>" CLOSING, "error");
    CHECK_ROWS("<geopriv><reference>" POINT(1), "error");
    CHECK_ROWS(POINT(1), "1");
}

TEST(extract_finds_nothing_where_there_is_nothing)
{
    CHECK_ROWS("", "");
    CHECK_ROWS(INVITE "Geolocation: <https://lis.example.org/1>\r\n"
                      "Accept: application/pidf+xml\r\nEvent: presence\r\n\r\nv=0\r\n",
               "");
    CHECK_ROWS("<locationRequest xmlns='urn:ietf:params:xml:ns:geopriv:held'/>", "");
}

TEST(extract_holds_its_limits)
{
    const char *level = "--b\r\n" MIXED;
    CHECK_TEXT(rows_of(arena, repeated(arena, "", level, MAX_NESTING, PART("a") AT(1))), "a=1");
    CHECK_TEXT(rows_of(arena, repeated(arena, "", level, MAX_NESTING + 1, AT(1))), "limit");
    CHECK_TEXT(rows_of(arena, repeated(arena, "", "--b\r\n" MIXED LAST, 100, AT(1))), "1");
    CHECK_TEXT(rows_of(arena, repeated(arena, "", "\xEF\xBB\xBF", 100, AT(1))), "limit");
    CHECK_TEXT(rows_of(arena, repeated(arena, OPENING, " ", MAX_DOCUMENT_BYTES, CLOSING)), "limit");
    CHECK_TEXT(rows_of(arena, repeated(arena, "", "12345678", MAX_MESSAGE_BYTES / 8, "9")),
               "refused");
}

/* Wherever a message is cut, a location is read right or not at all. */
TEST(extract_never_misreads_a_cut_message)
{
    Span message = span_of(INVITE MIXED PART("a") OPENING POINT(47.25) RELATIVE CLOSING LAST);
    CHECK_TEXT(rows_of(arena, message), "a=47.25");
    size_t start = span_find(message, "<presence");
    size_t end = message.length - strlen(LAST);
    for (size_t cut = start + 1; cut < end; cut++) {
        CHECK_TEXT(rows_of(arena, span_before(message, cut)), "a=error");
        const char *rows = rows_of(arena, span_from(message, cut));
        CHECK(strpbrk(rows, "0123456789") == NULL);
        CHECK(cut > span_find(message, "</location-info") || strstr(rows, "error") != NULL);
    }
}
