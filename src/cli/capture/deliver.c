#include "cli/capture/deliver.h"

#include "format/message/aml.h"
#include "format/message/header.h"
#include "format/message/mentions.h"
#include "format/message/start_line.h"

#include <arpa/inet.h>
#include <stdio.h>

static bool head_allows_location(Span head, const BodyHeaders *about_body)
{
    static const char *const kinds[] = {"xml",  "multipart/", "message/",  "json",
                                        "jose", "urlencoded", "text/plain"};
    if (span_has(about_body->values[HEADER_GEOLOCATION], "cid:") ||
        (span_has_byte(head, '%') && text_mentions_location(head)) ||
        (span_has_byte(head, '_') && span_has_exact(head, AML_FORM_FIELD)))
        return true;
    Span type = about_body->values[HEADER_CONTENT_TYPE];
    if (type.length == 0)
        return about_body->content_length != 0;
    /* The web is full of compressed JSON and text, and it would all be reported as unreadable. */
    size_t kind_count =
        about_body->values[HEADER_CONTENT_ENCODING].length > 0 ? 2 : sizeof kinds / sizeof *kinds;
    for (size_t i = 0; i < kind_count; i++)
        if (span_has(type, kinds[i]))
            return true;
    return false;
}

static bool is_worth_reading(Span bytes, const WireExtent *extent, bool is_whole)
{
    Span head = span_before(bytes, extent->head_length);
    bool is_sip = span_has_exact(span_before(bytes, span_find_byte(bytes, '\n')), "SIP/2.0");
    if (head.length == 0)
        return is_sip || is_whole;
    if (head_allows_location(head, &extent->about_body) &&
        (is_whole || is_sip || span_has(extent->about_body.values[HEADER_CONTENT_TYPE], "xml")))
        return true;
    Span body = span_from(bytes, head.length);
    return text_mentions_location(body) || span_has_exact(body, AML_FORM_FIELD);
}

typedef struct Endpoint {
    char text[INET6_ADDRSTRLEN + sizeof "[]:65535"];
} Endpoint;

/* The port is 0 where the packet that had it is missing. */
static Endpoint endpoint(int ip_version, const uint8_t *address, unsigned port)
{
    char host[INET6_ADDRSTRLEN] = "";
    inet_ntop(ip_version == 6 ? AF_INET6 : AF_INET, address, host, sizeof host);
    Endpoint result;
    if (port == 0)
        (void)snprintf(result.text, sizeof result.text, "%s", host);
    else
        (void)snprintf(result.text, sizeof result.text, ip_version == 6 ? "[%s]:%u" : "%s:%u", host,
                       port & 0xFFFF);
    return result;
}

static void hand_over(DeliverySink sink, const Route *route, Arrival arrival, Span bytes,
                      const char *problem)
{
    Endpoint source = endpoint(route->ip_version, route->source, route->source_port);
    Endpoint destination = endpoint(route->ip_version, route->destination, route->destination_port);
    Delivery delivery = {
        bytes,        source.text,    destination.text, instant_in_range(arrival.time),
        arrival.time, arrival.number, problem};
    sink.take(sink.context, &delivery);
}

void deliver(DeliverySink sink, const Route *route, Arrival arrival, Span bytes,
             const char *problem)
{
    if (starts_with_start_line(bytes)) {
        WireExtent extent = wire_extent(bytes);
        if (is_worth_reading(bytes, &extent, problem == NULL))
            hand_over(sink, route, arrival, bytes, problem);
    } else if (text_mentions_location(bytes) || span_has_exact(bytes, AML_SMS_START)) {
        hand_over(sink, route, arrival, bytes, problem);
    }
}

void deliver_message(DeliverySink sink, const Route *route, Arrival arrival, Span bytes,
                     const WireExtent *extent)
{
    if (is_worth_reading(bytes, extent, true))
        hand_over(sink, route, arrival, bytes, NULL);
}
