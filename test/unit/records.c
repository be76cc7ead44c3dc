/* What a record says of its call, and the forms that never_wrong.c does not write. */
#include "check.h"
#include "logs.h"

#include "format/common/datetime.h"
#include "format/storage/stored.h"

#define AT(latitude)                                                                               \
    "<presence><geopriv><location-info><Point><pos>" #latitude                                     \
    " 9</pos></Point></location-info></geopriv></presence>"
#define INVITE(id) "INVITE urn:service:sos SIP/2.0\r\nCall-ID: " id "\r\nCSeq: 1 INVITE\r\n"
#define BODY(latitude) "Content-Type: application/pidf+xml\r\n\r\n" AT(latitude) "\r\n"

static Place place_of(const Record *record)
{
    Summary summary = {place_blank()};
    Fault fault;
    if (record->location != NULL)
        stored_summary(NULL, *(const Span *)record->location, &summary, &fault);
    return summary.place;
}

/* Each record as "latitude=fact", with "error" for no location and "-" for no such fact. */
static const char *facts_in(Arena *arena, const char *text, Fact fact)
{
    RecordArray records = records_in(arena, span_of(text));
    Sink out = {.arena = arena};
    for (const Record *record = records.items; record < records.items + records.count; record++) {
        sink_text(&out, out.length > 0 ? " " : "");
        if (record->location != NULL)
            sink_printf(&out, "%g", place_of(record).shape.center.y);
        sink_printf(&out, "%s=%s", record->location != NULL ? "" : "error",
                    record->facts[fact] != NULL ? record->facts[fact] : "-");
    }
    return sink_string(&out);
}

#define CHECK_CALLS(text, want) CHECK_TEXT(facts_in(arena, text, FACT_CALL_ID), want)

static const char *text_of_instant(Arena *arena, Instant instant)
{
    Sink out = {.arena = arena};
    instant_write(&out, instant);
    return sink_string(&out);
}

static const char *received_at(Arena *arena, const char *text)
{
    RecordArray records = records_in(arena, span_of(text));
    if (records.count == 0)
        return "no record";
    const Record *last = &records.items[records.count - 1];
    return last->time_source != TIME_FROM_NOWHERE ? text_of_instant(arena, last->received_at) : "-";
}

static const char *error_in(Arena *arena, const char *text)
{
    RecordArray records = records_in(arena, span_of(text));
    return records.count == 1 && records.items[0].fault != NULL
               ? fault_describe(arena, records.items[0].fault)
               : "";
}

TEST(a_message_owns_only_its_own_body)
{
    CHECK_CALLS(INVITE("a") BODY(1) "lis answered " AT(2) "\n" INVITE("b") BODY(3), "1=a 2=- 3=b");
    CHECK_CALLS(INVITE("a") "Content-Length: 0\r\n\r\n" AT(1), "1=-");
    CHECK_CALLS(INVITE("a") "Content-Type: application/sdp\r\n\r\nv=0\r\n" AT(1), "1=-");
    CHECK_CALLS(
        INVITE("a") "c: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\n" AT(1) "\r\n--b--\r\n" AT(2),
        "1=a 2=-");
    CHECK_CALLS(INVITE("a") "c: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\nv=0\r\n-----\n" AT(1),
                "1=-");
    CHECK_CALLS(INVITE("a") "\r\nsent: SIP/2.0 200 OK\r\ni: b\r\n" BODY(1), "1=b");
    CHECK_CALLS(INVITE("a") "c: text/xml\r\n\r\n" AT(1) INVITE("b") BODY(2), "1=a 2=b");
    CHECK_CALLS(INVITE("a") "User-Agent: ACME Phone SIP/2.0\r\n" BODY(1), "1=a");
    CHECK_CALLS(INVITE("a") "Content-Type: appl" INVITE("b") BODY(1), "1=b");
    CHECK_CALLS(INVITE("a") "Call-ID: b\r\n" BODY(1), "1=-");
}

TEST(a_body_that_comes_late_does_not_join_another_call)
{
#define NO_BODY INVITE("a") "Geolocation: <cid:l>\r\n"
#define PARTS(latitude) "c: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\n" AT(latitude) "\r\n"
    CHECK_CALLS(NO_BODY INVITE("b") "c: text/xml\r\n" AT(1), "error=a error=b");
    CHECK_CALLS(NO_BODY INVITE("b") PARTS(2) "--b\r\n" PARTS(1), "error=a error=b 1=-");
    CHECK_CALLS(INVITE("b") PARTS(2) "--b\r\nc: appl\r\nCall-ID: a\r\n" PARTS(1), "2=b 1=-");
    CHECK_CALLS(INVITE("a") "\r\n<a b='c'>\r\n" INVITE("b")
                    PARTS(2) "--b\r\n\r\n<a b='c'>\r\n--b\r\n\r\n" AT(1),
                "error=b 1=-");
}

TEST(a_redirect_keeps_the_headers_after_its_contact)
{
    CHECK_CALLS("SIP/2.0 300 Multiple Choices\r\nContact: <sip:p@example.org?Subject=a&body="
                "%3CPoint%20id%3D%22p%22%3E%3Cpos%3E+47%209%3C%2Fpos%3E%3C%2FPoint%3E>\r\nCall-ID: "
                "a\r\nContent-Length: 0\r\n\r\n",
                "47=a");
    CHECK_CALLS(
        "POST /l HTTP/1.1\r\n\r\nid=1&xml=%3CPoint%3E%3Cpos%3E47+9%3C%2Fpos%3E%3C%2FPoint%3E&x=2",
        "47=-");
}

TEST(headers_become_facts)
{
    const char *message =
        INVITE("a") "f: \"Doe, J <x>\" <tel:+12025550100>;tag=1\r\nP-Asserted-Identity: "
                    "<sip:b@example.org>, <tel:1>\r\n"
                    "Call-Info: <cid:x>;purpose=icon, <urn:c,1>;purpose=\"nena-CallId\",\r\n "
                    "<urn:i>;a=b;Purpose=incident-id\r\n"
                    "c: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\n" AT(
                        1) "\r\n--b\r\n\r\n"
                           "<EmergencyCallData.ServiceInfo><ServiceType>wireless</ServiceType></"
                           "EmergencyCallData.ServiceInfo>\r\n--b\r\n\r\n"
                           "<EmergencyCallData.DeviceInfo><DeviceClassification>mobile-handset</"
                           "DeviceClassification></EmergencyCallData.DeviceInfo>\r\n--b--";
    CHECK_TEXT(facts_in(arena, message, FACT_FROM), "1=tel:+12025550100");
    CHECK_TEXT(facts_in(arena, message, FACT_ASSERTED_IDENTITY), "1=sip:b@example.org");
    CHECK_TEXT(facts_in(arena, message, FACT_EMERGENCY_CALL_ID), "1=urn:c,1");
    CHECK_TEXT(facts_in(arena, message, FACT_INCIDENT_ID), "1=urn:i");
    CHECK_TEXT(facts_in(arena, message, FACT_REQUEST_URI), "1=urn:service:sos");
    CHECK_TEXT(facts_in(arena, message, FACT_SERVICE_TYPE), "1=wireless");
    CHECK_TEXT(facts_in(arena, message, FACT_DEVICE_TYPE), "1=mobile-handset");
}

TEST(the_time_is_the_best_that_can_be_placed)
{
#define DATED INVITE("a") "Date: Mon, 04 May 2026 06:00:00 GMT\r\n" BODY(1)
    CHECK_TEXT(received_at(arena, DATED), "2026-05-04T06:00:00Z");
    CHECK_TEXT(received_at(arena, "May  4 10:11:13 h p[1]: " DATED), "2026-05-04T06:00:00Z");
    CHECK_TEXT(received_at(arena, "2026-05-04T10:11:13.5-03:30 h p[1]: " DATED),
               "2026-05-04T13:41:13.5Z");
    CHECK_TEXT(received_at(arena, "<13>1 2026-05-04T10:11:13Z h p 1 - [a b=\"c\"] " DATED),
               "2026-05-04T10:11:13Z");
    CHECK_TEXT(received_at(arena, "[04/May/2026:10:11:13 +0200] got " AT(1)),
               "2026-05-04T08:11:13Z");
    CHECK_TEXT(received_at(arena, "----- 2026-05-04 10:11:13,25 UTC\nUDP message\n\n" DATED),
               "2026-05-04T10:11:13.25Z");
    CHECK_TEXT(
        received_at(arena, "2026-05-04T10:11:13Z up\n" INVITE("a") BODY(1) INVITE("b") BODY(2)),
        "-");
    CHECK_TEXT(received_at(arena, "04/05/2026 10:11:13 +0200 got " AT(1)), "-");
    CHECK_TEXT(received_at(arena, "2026-05-04 10:11:13 PM +0200 got " AT(1)), "-");
    CHECK_TEXT(
        received_at(arena,
                    "{\"__REALTIME_TIMESTAMP\":\"1777889473000001\",\"MESSAGE\":\"" AT(1) "\"}"),
        "2026-05-04T10:11:13.000001Z");
    CHECK_TEXT(
        received_at(arena, "2026-05-04T10:11:13Z h p[1]: {\"logEventType\":\"x\",\"text\":\"" AT(
                               1) "\",\"timestamp\":\"2026-05-04T10:11:00Z\"}"),
        "2026-05-04T10:11:00Z");
}

TEST(a_zone_and_a_year_count_wherever_they_stand)
{
    CHECK_TEXT(received_at(arena, "Fri Mar  1 14:01:07 UTC 2024\n" DATED), "2024-03-01T14:01:07Z");
    CHECK_TEXT(received_at(arena, "Sun 2026-03-01 14:01:07 CET h p[1]: " AT(1)),
               "2026-03-01T13:01:07Z");
    CHECK_TEXT(received_at(arena, "2026-03-01 14:01:07 -03 [12] " AT(1)), "2026-03-01T17:01:07Z");
    CHECK_TEXT(received_at(arena, "2026-03-01 14:01:07 GMT+1 " AT(1)), "2026-03-01T13:01:07Z");
    CHECK_TEXT(received_at(arena, "2026-03-01T14:01:07+01:00[Europe/Vienna] " AT(1)),
               "2026-03-01T13:01:07Z");
    CHECK_TEXT(received_at(arena, "1777889473.500000 h p[1]: " AT(1)), "2026-05-04T10:11:13.5Z");
    CHECK_TEXT(received_at(arena, "2026-03-01 14:01:07 CST: " AT(1)), "-");
}

TEST(a_record_does_not_take_the_time_of_another)
{
#define STARTED "2026-03-01T09:00:00Z started\n"
#define EXPORT(time, records) "{\"timestamp\":\"" time "\",\"records\":[" records "]}"
    CHECK_TEXT(received_at(arena, STARTED "[info] [sip] 2026-03-01T14:00:00Z got\n" AT(1)), "-");
    CHECK_TEXT(received_at(arena, STARTED
                           "recv 9 bytes from udp/[::1]:5060 at 2026-03-01 14:00:00Z:\n" AT(1)),
               "2026-03-01T14:00:00Z");
    CHECK_TEXT(
        received_at(
            arena,
            "level=info ts=2026-03-01T09:00:00Z a\nlevel=info ts=2026-03-01T14:00:00Z " AT(1)),
        "2026-03-01T14:00:00Z");
    CHECK_TEXT(received_at(arena, "<at>2026-03-01T09:00:00Z</at>\n" AT(1)), "-");
    CHECK_TEXT(
        received_at(arena, INVITE("a") "X-Sent: 2026-03-01T09:00:00Z\r\n\r\n" INVITE("b") BODY(1)),
        "-");
    CHECK_TEXT(received_at(arena, EXPORT("2026-04-09T09:00:00Z",
                                         "{\"ts\":1777889473000,\"xml\":\"" AT(1) "\"}")),
               "2026-05-04T10:11:13Z");
    CHECK_TEXT(received_at(arena, EXPORT("2026-04-09T09:00:00Z",
                                         "{\"ts\":\"10:11:13\",\"xml\":\"" AT(1) "\"}")),
               "-");
}

TEST(a_log_shipper_leaves_off_line_ends)
{
#define SHIPPED(tag, text) "{\"stream\":\"stdout\",\"logtag\":\"" tag "\",\"log\":\"" text "\"}\n"
    CHECK_CALLS(SHIPPED("F", "INVITE urn:service:sos SIP/2.0") SHIPPED("P", "Call-ID: a")
                    SHIPPED("F", "b") SHIPPED("F", "") SHIPPED("F", AT(1)),
                "1=ab");
    CHECK_CALLS("{\"log\":\"got\\n\",\"stream\":\"stdout\",\"pidf\":\"" AT(1) "\"}\n", "1=-");
}

TEST(a_collector_may_stand_before_audiocodes_records)
{
    CHECK_CALLS("2026-03-01T14:01:07Z sbc1 [S=5] [SID=a:1:1]  INVITE urn:service:sos "
                "SIP/2.0#012Call-ID: a#012#012<Point id='p'><pos>4\n"
                "2026-03-01T14:01:07Z sbc1 [S=6] [SID=a:1:1]  7 9</pos></Point>\n",
                "47=a");
}

TEST(a_carriage_return_alone_ends_a_line)
{
    CHECK_TEXT(received_at(arena, "2026-05-04T10:00:00Z got " AT(
                                      1) "\r2026-05-04T11:00:00Z got " AT(2) "\r"),
               "2026-05-04T11:00:00Z");
}

TEST(each_log_event_has_its_own_call)
{
    CHECK_CALLS("{\"events\":[{\"text\":\"" AT(
                    1) "\",\"callIdSip\":\"a\"},{\"logEventType\":\"x\",\"text\":\"" AT(2) "\"}]}",
                "1=a 2=-");
}

TEST(a_time_on_its_own_line_in_a_document_is_no_mark)
{
    RecordArray records = records_in(
        arena,
        span_of(
            "10:11:13 got\n<presence><tuple><geopriv><location-info><Point><pos>1 9</pos></Point>"
            "</location-info></geopriv><timestamp>\n2026-05-04T10:11:12Z\n</timestamp></tuple></"
            "presence>"));
    CHECK(records.count == 1 && place_of(records.items).has_time);
}

TEST(a_number_sign_in_an_address_is_not_taken_for_a_line_break)
{
#define UNIT                                                                                       \
    "<presence><geopriv><location-info><civicAddress><UNIT>#012</UNIT></civicAddress></"           \
    "location-info></geopriv></presence>"
    RecordArray plain = records_in(arena, span_of(UNIT)),
                logged = records_in(arena, span_of("May  4 10:11:13 h p[1]: " UNIT));
    CHECK(logged.count == 1 && logged.items[0].location != NULL &&
          span_equal(*(const Span *)logged.items[0].location,
                     *(const Span *)plain.items[0].location));
    CHECK(
        strstr(error_in(arena, "May  4 10:11:13 h p[1]: INVITE sip:a SIP/2.0#015#012#015#012" UNIT),
               "syslog") != NULL);
}

TEST(what_is_no_location_gives_no_record_or_a_named_error)
{
#define LAMP                                                                                       \
    "Content-Type: "                                                                               \
    "application/pidf+xml\r\n\r\n<presence><tuple><status><basic>open</basic></status></tuple></"  \
    "presence>"
    CHECK_CALLS(INVITE("a") LAMP, "");
    CHECK(records_in(arena, span_of(INVITE("a") "Geolocation: <cid:x>\r\n" LAMP)).count == 1);
    CHECK(strstr(error_in(arena, "got <?xml version='1.0'?><!DOCTYPE svc_result SYSTEM "
                                 "'a.dtd'><svc_result><slia/></svc_result>"),
                 "MLP") != NULL);
    CHECK(strstr(error_in(arena, "10:11:13.1 IP a.1 > b.2: length 9\nE..<presence><geopriv>"),
                 "tcpdump") != NULL);
}

static const char *columns_in(Arena *arena, const char *text)
{
    RecordArray records = records_in(arena, span_of(text));
    Sink out = {.arena = arena};
    for (const Record *record = records.items; record < records.items + records.count; record++) {
        sink_printf(&out, "%g@%d", place_of(record).shape.center.y, (int)record->line);
        for (int i = 0; i < record->columns.count; i++)
            sink_printf(&out, " %s=%s", record->columns.items[i].header,
                        record->columns.items[i].text);
        sink_text(&out, "|");
    }
    return sink_string(&out);
}

TEST(tables_give_their_other_cells)
{
    CHECK_TEXT(columns_in(arena, "id\txml\tid\t\n7\t" AT(1) "\ta, b\t\n"),
               "1@2 id=7 id (column 3)=a, b column 4=|");
    CHECK_TEXT(columns_in(arena, "Calls, May\n\nnote,xml\n\"two\nlines\",\"" AT(1) "\"\nx," AT(2)),
               "1@5 note=two\nlines|2@6 note=x|");
    CHECK_TEXT(columns_in(arena, "7,\"<Point id=\"\"p\"\"><pos>1 9</pos></Point>\"\r"),
               "1@1 column 1=7|");
    CHECK_TEXT(columns_in(arena, "sep=;\nid;sms\n7;\"A\"\"ML=2;lo=1,9,5;ls=G\"\n"), "1@3 id=7|");
    CHECK_TEXT(
        columns_in(arena, "xml,note\n\"<Point id=\"\"p\"\"><pos>1 9</pos></Point>\",<b>ok</b>\n"),
        "1@2 note=<b>ok</b>|");
    /* Not quoted, so the comma in the address would cut it. */
    CHECK_TEXT(columns_in(arena,
                          "id,xml\n6,none\n6,none\n6,none\n7,<geopriv "
                          "a='b'><location-info><Point><pos>1 9</pos></Point><civicAddress>\n"
                          "<LOC>a, b</LOC></civicAddress></location-info></geopriv>\n8," AT(2)),
               "1@5|2@7 id=8|");
    CHECK_TEXT(columns_in(arena, "2026-05-04 10:11:13,1 up\n2026-05-04 10:11:13,2 got " AT(1)),
               "1@2|");
}

#define SMS_1                                                                                      \
    "A\"ML=1;lt=+48.20817;lg=+016.37382;rd=35;top=20260301140300;lc=68;pm=W;si=0;ei="              \
    "490154203237518;ml=97"
#define SMS_2                                                                                      \
    "A\"ML=2;en=112;et=1772373790;lo=48.20817,16.37382,35.0;lt=-10;lc=68;lz=171.5,4;ls=F;ei="      \
    "490154203237518;lg=de"
#define FORM                                                                                       \
    "v=1&location_longitude=16.37382&location_latitude=48.20817&location_time=1772373780000&"      \
    "device_number=%2B4312345&location_confidence=0.68&location_accuracy=35"

static bool is_the_aml_fix(Arena *arena, const Record *record)
{
    Place place = place_of(record);
    return place.shape.center.y == 48.20817 && place.shape.center.x == 16.37382 &&
           place.shape.radius == 35 && place.confidence.percent == 68 && place.has_time &&
           text_equal(text_of_instant(arena, place.time), "2026-03-01T14:03:00Z");
}

TEST(aml_gives_a_circle_in_each_of_its_forms)
{
    RecordArray records =
        records_in(arena, span_of("sms " SMS_1 "\nsms '" SMS_2 "'\nPOST /a HTTP/1.1\r\n\r\n" FORM));
    CHECK(records.count == 3);
    for (int i = 0; i < records.count; i++)
        CHECK(is_the_aml_fix(arena, &records.items[i]));
    CHECK_NEAR(place_of(&records.items[1]).shape.center.z, 171.5, 1e-9);

    Place vague = place_of(records_in(arena, span_of("A\"ML=2;lo=48.2,16.3,0;ls=U")).items);
    CHECK(vague.shape.kind == SHAPE_POINT && !vague.has_time);
    Place unsure = place_of(records_in(arena, span_of("A\"ML=2;lo=48.2,16.3,9;ls=G")).items);
    CHECK(unsure.shape.kind == SHAPE_CIRCLE && !is_known(place_confidence(&unsure, 95)));
}

TEST(aml_with_a_short_time_is_not_dated_1970)
{
    Span form =
        span_of("location_latitude=48.2&location_longitude=16.3&location_time=1772373780000");
    for (size_t lost = 0; lost <= 13; lost++) {
        Place place = place_of(records_in(arena, span_before(form, form.length - lost)).items);
        CHECK(place.shape.center.y == 48.2 && place.has_time == (lost == 0));
    }
}

TEST(aml_without_a_fix_is_an_error)
{
    CHECK(strstr(error_in(arena,
                          "A\"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20260301140300;lc=0;pm=N"),
                 "no fix") != NULL);
    CHECK(strstr(error_in(arena, "A\"ML=2;en=112;et=1772373790;ls=U;ei=1"), "no fix") != NULL);
    CHECK(
        strstr(error_in(arena, "location_latitude=0.0&location_longitude=0.0&location_accuracy=0"),
               "no fix") != NULL);
    CHECK(strstr(error_in(arena, "A\"ML=2;lo=48,2,16,3,9;ls=G"), "field lo") != NULL);
    CHECK(strstr(error_in(arena, "A\"ML=2;lo=98.2,16.3,9;ls=G"), "latitude") != NULL);
    CHECK(strstr(error_in(arena, "A\"ML=3;lo=48.2,16.3,9;ls=G"), "version") != NULL);
}

TEST(aml_is_found_among_a_logs_words_and_in_a_stream)
{
    static const char *const texts[] = {
        "body=[" FORM "], done", "AT&T sent device_model=Pixel 7&" FORM " in 5 ms",
        "GET /aml?" FORM " HTTP/1.1\r\nHost: a\r\n\r\n",
        "POST /a HTTP/1.1\r\n\r\n" FORM "POST /a HTTP/1.1\r\nContent-Length: 0\r\n\r\n",
        INVITE("a") "c: text/plain\r\n\r\n" SMS_1 INVITE("b")};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        RecordArray records = records_in(arena, span_of(texts[i]));
        CHECK(records.count == 1 && is_the_aml_fix(arena, records.items));
    }
    CHECK(strstr(error_in(arena, "location_latitude=48.20849&location_longitude=1"), "cut off") !=
          NULL);
}

TEST(aml_that_is_cut_is_right_or_an_error)
{
    Sink post = {.arena = arena};
    sink_printf(&post,
                "POST /a HTTP/1.1\r\nContent-Type: "
                "application/x-www-form-urlencoded\r\nContent-Length: %zu\r\n\r\n%s",
                strlen(FORM), FORM);
    Span messages[] = {span_of(SMS_1), span_of(SMS_2), sink_span(&post)};
    for (int i = 0; i < 3; i++)
        for (size_t length = 1; length <= messages[i].length; length++) {
            RecordArray records = records_in(arena, span_before(messages[i], length));
            CHECK(records.count == 0 || records.items[0].fault != NULL ||
                  is_the_aml_fix(arena, records.items));
            CHECK(length < messages[i].length || is_the_aml_fix(arena, records.items));
        }
}

static const char *in_hex(Arena *arena, const char *text, const char *separator)
{
    Sink out = {.arena = arena};
    for (const char *at = text; *at != '\0'; at++)
        sink_printf(&out, "%s%02x", at > text ? separator : "", (unsigned char)*at);
    return sink_string(&out);
}

TEST(a_databases_export_is_read_or_refused)
{
    Sink table = {.arena = arena};
    sink_printf(&table, "id,message\n1,\\x%s\n", in_hex(arena, INVITE("a") BODY(1), ""));
    CHECK_CALLS(sink_string(&table), "1=a");
    CHECK(strstr(error_in(arena, "INSERT INTO t VALUES ('<civicAddress "
                                 "xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr\"><RD>O''"
                                 "Brien</RD></civicAddress>');"),
                 "escapes") != NULL);
}

TEST(tshark_dissections_are_read_from_their_payloads)
{
    Sink json = {.arena = arena}, pdml = {.arena = arena};
    sink_printf(&json,
                "[{\"_source\":{\"layers\":{\"frame\":{\"frame.time_epoch\":\"1777889473."
                "250000000\"},\"ip\":{\"ip.src\":\"192.0.2.1\"},"
                "\"tcp\":{\"tcp.srcport\":\"5060\",\"tcp.payload\":\"%s\"},\"tcp.segments\":{\"tcp."
                "reassembled.data\":\"%s\"},"
                "\"xml\":{\"xml.tag\":\"<presence entity=\\\"a\\\">\"}}}}]",
                in_hex(arena, "</location-info></geopriv></presence>", ":"),
                in_hex(arena, INVITE("a") BODY(1), ":"));
    CHECK_CALLS(sink_string(&json), "1=a");
    CHECK_TEXT(facts_in(arena, json.data, FACT_SOURCE), "1=192.0.2.1:5060");
    CHECK_TEXT(received_at(arena, json.data), "2026-05-04T10:11:13.25Z");
    sink_printf(&pdml,
                "<pdml><packet><proto name='frame'/><proto name='udp'><field name='udp.payload' "
                "value='%s'/></proto>"
                "<proto name='xml'><field show='&lt;presence a=\"b\">\nand so "
                "on'/></proto></packet></pdml>",
                in_hex(arena, INVITE("a") BODY(1), ""));
    CHECK_CALLS(sink_string(&pdml), "1=a");
}
