#include "format/message/aml.h"

#include "format/common/datetime.h"
#include "format/common/number.h"
#include "format/message/decode.h"
#include "format/tree/ogc_urns.h"

#include <stdio.h>

/* September 2001, years before AML. A smaller count has lost digits, or is of seconds. */
#define EARLIEST_MILLIS 1e12

/* What a handset reported. Numbers that it left out are NaN. */
typedef struct AmlFix {
    double latitude, longitude, altitude, radius, percent, speed, bearing;
    bool has_time;
    Instant time;
    const char *method;
    bool is_absent; /* it says that it has no position */
    Span imei, phone_number, floor;
} AmlFix;

/* `key=value` pairs, and the first thing that was wrong with those that were asked for. */
typedef struct Pairs {
    Arena *arena;
    Span text;
    char separator;
    const char *bad_key;
} Pairs;

static void note_bad(Pairs *pairs, const char *key)
{
    if (pairs->bad_key == NULL)
        pairs->bad_key = key;
}

/* A log's own words, such as `body=`, can stand before a form's first key. */
static bool take_key(const Pairs *pairs, Span *pair, const char *key)
{
    size_t at = pairs->separator == '&' ? span_find(*pair, key) : 0;
    Span rest = span_from(*pair, at);
    bool starts_word = at == 0 || !(is_letter(pair->data[at - 1]) || pair->data[at - 1] == '_');
    if (!starts_word || !span_take(&rest, key) || (rest.length > 0 && !span_take(&rest, "=")))
        return false;
    *pair = rest;
    return true;
}

/* A key that comes twice shows that two reports have run together. */
static Span value_of(Pairs *pairs, const char *key)
{
    Span found = {0};
    for (Span rest = pairs->text; rest.length > 0;) {
        Span value = span_take_until(&rest, pairs->separator);
        if (!take_key(pairs, &value, key))
            continue;
        if (found.data != NULL)
            note_bad(pairs, key);
        found = value;
    }
    return pairs->separator == '&' ? percent_decode(pairs->arena, found, false) : found;
}

static double number_in(Pairs *pairs, const char *key, Span text)
{
    double number;
    if (text.length == 0 || span_is(text, "N"))
        return NAN;
    const char *end = number_parse(span_copy(pairs->arena, text).data, &number);
    if (end != NULL && *end == '\0')
        return number;
    note_bad(pairs, key);
    return NAN;
}

static double number_of(Pairs *pairs, const char *key)
{
    return number_in(pairs, key, value_of(pairs, key));
}

static void require(Pairs *pairs, const char *key)
{
    if (value_of(pairs, key).length == 0)
        note_bad(pairs, key);
}

static void set_unix_time(Pairs *pairs, const char *key, double millis, AmlFix *fix)
{
    if (!is_known(millis) || (millis >= 0 && millis < EARLIEST_MILLIS))
        return;
    int64_t whole = millis > 0 && millis < 1e15 ? (int64_t)millis : -1000;
    fix->has_time = instant_from_unix(whole / 1000, whole % 1000 * 1000, &fix->time);
    if (!fix->has_time)
        note_bad(pairs, key);
}

/* A letter by SMS, and a word with the same initial by HTTPS. The names are IANA's tokens. */
static const char *method_of(Span source)
{
    switch (span_at(source, 0) | 0x20) {
    case 'g':
        return "GNSS";
    case 'w':
        return "802.11";
    case 'c':
        return "Cell";
    case 'f':
        return "DBH";
    default:
        return NULL;
    }
}

static void read_compact_time(Pairs *pairs, AmlFix *fix)
{
    Span top = value_of(pairs, "top");
    if (top.length == 14 && span_count_while(top, "0123456789") == 14) {
        char text[32];
        const char *d = top.data;
        (void)snprintf(text, sizeof text, "%.4s-%.2s-%.2sT%.2s:%.2s:%.2sZ", d, d + 4, d + 6, d + 8,
                       d + 10, d + 12);
        fix->has_time = instant_parse(text, &fix->time) != TIME_UNREADABLE;
    }
    if (!fix->has_time)
        note_bad(pairs, "top");
}

static void read_version_1(Pairs *pairs, AmlFix *fix)
{
    fix->latitude = number_of(pairs, "lt");
    fix->longitude = number_of(pairs, "lg");
    fix->radius = number_of(pairs, "rd");
    fix->percent = number_of(pairs, "lc");
    fix->altitude = number_of(pairs, "al");
    fix->method = method_of(value_of(pairs, "pm"));
    fix->is_absent = span_is(value_of(pairs, "pm"), "N");
    read_compact_time(pairs, fix);
    require(pairs, "rd");
    require(pairs, "pm");
}

/* Here `lt` is no latitude, but the seconds from the call to the fix. */
static void read_version_2(Pairs *pairs, AmlFix *fix)
{
    Span position = value_of(pairs, "lo");
    if (position.length > 0 && span_count_byte(position, ',') != 2)
        note_bad(pairs, "lo");
    fix->latitude = number_in(pairs, "lo", span_take_until(&position, ','));
    fix->longitude = number_in(pairs, "lo", span_take_until(&position, ','));
    fix->radius = number_in(pairs, "lo", position);
    fix->percent = number_of(pairs, "lc");
    Span height = value_of(pairs, "lz");
    fix->altitude = number_in(pairs, "lz", span_take_until(&height, ','));
    fix->method = method_of(value_of(pairs, "ls"));
    set_unix_time(pairs, "et", 1000 * (number_of(pairs, "et") + or_zero(number_of(pairs, "lt"))),
                  fix);
}

/* The handset's identifiers follow the fix, so an SMS that ends inside the fix was cut short. */
static bool ends_inside_fix(Span sms, bool is_version_1)
{
    static const char *const last_keys[] = {"pm", "ls", "si",  "ei",  "ml",
                                            "nc", "hc", "mcc", "mnc", "lg"};
    Span last = sms;
    for (Span rest = sms; rest.length > 0;)
        last = span_take_until(&rest, ';');
    Span key = span_take_until(&last, '=');
    if (last.length == 0 || (is_version_1 && span_is(key, "lg")))
        return true;
    for (size_t i = 0; i < sizeof last_keys / sizeof *last_keys; i++)
        if (span_is(key, last_keys[i]))
            return false;
    return true;
}

static void write_number(Sink *out, const char *before, double number, const char *after)
{
    if (!is_known(number))
        return;
    sink_text(out, before);
    number_write(out, number);
    sink_text(out, after);
}

/* Text of any other characters is left out, so nothing here needs escaping. */
static void write_token(Sink *out, const char *before, Span token, const char *after)
{
    if (token.length == 0 || span_count_while(token, "0123456789+-.") < token.length)
        return;
    sink_text(out, before);
    sink_append(out, token);
    sink_text(out, after);
}

static void write_shape(Sink *out, const AmlFix *fix)
{
    bool is_circle = is_known(fix->radius) && fix->radius != 0;
    sink_text(out, is_circle ? "<gs:Circle srsName='" : "<gml:Point srsName='");
    sink_text(out, is_known(fix->altitude) ? CRS_3D : CRS_2D);
    write_number(out, "'><gml:pos>", fix->latitude, "");
    write_number(out, " ", fix->longitude, "");
    write_number(out, " ", fix->altitude, "");
    sink_text(out, "</gml:pos>");
    if (!is_circle) {
        sink_text(out, "</gml:Point>");
        return;
    }
    write_number(out, "<gs:radius uom='" UOM_METRES "'>", fix->radius, "</gs:radius></gs:Circle>");
    /* With no element, PIDF-LO's default of 95% would be put in the handset's mouth. */
    if (fix->percent > 0 && fix->percent < 100)
        write_number(out, "<con:confidence>", fix->percent, "</con:confidence>");
    else
        sink_text(out, "<con:confidence>unknown</con:confidence>");
}

static Span write_document(Arena *arena, const AmlFix *fix)
{
    Sink out = {.arena = arena};
    sink_text(&out, "<presence xmlns='urn:ietf:params:xml:ns:pidf'"
                    " xmlns:dm='urn:ietf:params:xml:ns:pidf:data-model'"
                    " xmlns:gp='urn:ietf:params:xml:ns:pidf:geopriv10'"
                    " xmlns:ca='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'"
                    " xmlns:dyn='urn:ietf:params:xml:ns:pidf:geopriv10:dynamic'"
                    " xmlns:con='urn:ietf:params:xml:ns:geopriv:conf'"
                    " xmlns:gml='http://www.opengis.net/gml'"
                    " xmlns:gs='http://www.opengis.net/pidflo/1.0'");
    write_token(&out, " entity='tel:", fix->phone_number, "'");
    sink_text(&out, "><dm:device id='aml'><gp:geopriv><gp:location-info>");
    write_shape(&out, fix);
    write_token(&out, "<ca:civicAddress><ca:FLR>", fix->floor, "</ca:FLR></ca:civicAddress>");
    if (is_known(fix->speed) || is_known(fix->bearing)) {
        sink_text(&out, "<dyn:Dynamic>");
        write_number(&out, "<dyn:speed>", fix->speed, "</dyn:speed>");
        write_number(&out, "<dyn:heading>", fix->bearing, "</dyn:heading>");
        sink_text(&out, "</dyn:Dynamic>");
    }
    sink_text(&out, "</gp:location-info><gp:usage-rules/>");
    if (fix->method != NULL) {
        sink_text(&out, "<gp:method>");
        sink_text(&out, fix->method);
        sink_text(&out, "</gp:method>");
    }
    sink_text(&out, "</gp:geopriv>");
    write_token(&out, "<dm:deviceID>imei:", fix->imei, "</dm:deviceID>");
    if (fix->has_time) {
        sink_text(&out, "<dm:timestamp>");
        instant_write(&out, fix->time);
        sink_text(&out, "</dm:timestamp>");
    }
    sink_text(&out, "</dm:device></presence>");
    return sink_span(&out);
}

static bool finish(const Pairs *pairs, const AmlFix *fix, Span *xml, Fault *fault)
{
    bool has_no_position = or_zero(fix->latitude) == 0 && or_zero(fix->longitude) == 0;
    if (fix->is_absent || (has_no_position && pairs->bad_key == NULL))
        return fault_set(fault, FAULT_CONTENT, "the AML message says that the handset has no fix");
    if (pairs->bad_key != NULL)
        return fault_set(fault, FAULT_CONTENT,
                         "field %s of the AML message is missing, repeated or unreadable",
                         pairs->bad_key);
    if (!is_known(fix->latitude) || !is_known(fix->longitude))
        return fault_set(fault, FAULT_CONTENT, "the AML message has only half a position");
    *xml = write_document(pairs->arena, fix);
    return true;
}

static AmlFix blank_fix(void)
{
    return (AmlFix){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

bool aml_sms_to_xml(Arena *arena, Span sms, Span *xml, Fault *fault)
{
    Pairs pairs = {arena, sms, ';'};
    AmlFix fix = blank_fix();
    Span version = value_of(&pairs, "A\"ML");
    if (span_is(version, "1"))
        read_version_1(&pairs, &fix);
    else if (span_is(version, "2"))
        read_version_2(&pairs, &fix);
    else
        return fault_set(fault, FAULT_CONTENT, "the AML message is not of version 1 or 2");
    if (ends_inside_fix(sms, span_is(version, "1")))
        return fault_set(fault, FAULT_CONTENT, "the AML message is cut off");
    /* One that is short of digits was cut or masked. */
    Span imei = value_of(&pairs, "ei");
    fix.imei = span_before(imei, imei.length >= 15 ? imei.length : 0);
    return finish(&pairs, &fix, xml, fault);
}

static size_t decimals_of(Span number)
{
    return span_from(number, span_find_byte(number, '.') + 1).length;
}

/* Handsets give both coordinates alike, so a last one that is much the shorter has lost digits. */
static bool ends_inside_position(Pairs *pairs)
{
    Span last = pairs->text;
    for (Span rest = pairs->text; rest.length > 0;)
        last = span_take_until(&rest, '&');
    bool is_latitude = span_starts(last, "location_latitude=");
    if (!is_latitude && !span_starts(last, "location_longitude="))
        return false;
    Span other = value_of(pairs, is_latitude ? "location_longitude" : "location_latitude");
    return decimals_of(last) + (span_has_byte(last, '.') ? 1 : 0) < decimals_of(other);
}

bool aml_form_to_xml(Arena *arena, Span form, bool is_known_whole, Span *xml, Fault *fault)
{
    Pairs pairs = {arena, form, '&'};
    if (!is_known_whole && ends_inside_position(&pairs))
        return fault_set(fault, FAULT_CONTENT, "the AML message is cut off");
    AmlFix fix = blank_fix();
    fix.latitude = number_of(&pairs, "location_latitude");
    fix.longitude = number_of(&pairs, "location_longitude");
    fix.altitude = number_of(&pairs, "location_altitude");
    fix.radius = number_of(&pairs, "location_accuracy");
    /* Rounded, as 100 times 0.68 is not 68 in binary. */
    fix.percent = round(number_of(&pairs, "location_confidence") * 1e8) / 1e6;
    fix.speed = number_of(&pairs, "location_speed");
    fix.bearing = number_of(&pairs, "location_bearing");
    fix.method = method_of(value_of(&pairs, "location_source"));
    fix.floor = value_of(&pairs, "location_floor");
    fix.imei = value_of(&pairs, "device_imei");
    fix.phone_number = value_of(&pairs, "device_number");
    set_unix_time(&pairs, "location_time", number_of(&pairs, "location_time"), &fix);
    return finish(&pairs, &fix, xml, fault);
}
