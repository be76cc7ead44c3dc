#include "format/binary/dhcp.h"

#include "format/binary/civic_tlv.h"
#include "format/binary/rfc6225.h"
#include "format/binary/tlv.h"
#include "format/tree/build.h"
#include "format/tree/civic.h"

#define OPTIONS_HINT "The location options are 99, 123 and 144 in DHCPv4, and 36 and 63 in DHCPv6."

enum {
    WHAT_CLIENT = 2, /* 0 and 1 are the server and the nearest network element */
    CIVIC_HEADER_BYTES = 1 + COUNTRY_BYTES
};

typedef struct Option {
    int code;
    int version;
    bool is_civic;
    GeolocForm form;
} Option;

static const Option options[] = {
    {99, 4, true}, {123, 4, false, GEOLOC_RESOLUTION}, {144, 4, false, GEOLOC_UNCERTAINTY},
    {36, 6, true}, {63, 6, false, GEOLOC_UNCERTAINTY},
};

static const Option *option_of(int code)
{
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (options[i].code == code)
            return &options[i];
    return NULL;
}

/* Of the code, and of the length. */
static size_t header_width(int version)
{
    return version == 4 ? 1 : 2;
}

static bool read_header(TlvStream *stream, int version, Tlv *tlv, Fault *fault)
{
    bool is_whole = tlv_next(stream, header_width(version), tlv, fault);
    const Option *option = option_of(tlv->code);
    if (option != NULL && option->version == version)
        return is_whole || tlv_blame(tlv, fault);
    fault_set(fault, FAULT_BINARY, "not a DHCPv%d location option", version);
    tlv_blame(tlv, fault);
    fault->hint = OPTIONS_HINT;
    return false;
}

/* DHCPv4 sends a long option as several with the same code (RFC 3396). */
static bool read_option(Arena *arena, TlvStream stream, int version, Tlv *whole, Fault *fault)
{
    if (!read_header(&stream, version, whole, fault))
        return false;
    Sink joined = {.arena = arena};
    sink_bytes(&joined, whole->value.rest.data, whole->value.rest.length);
    while (stream.rest.length > 0) {
        arena_poll(arena);
        Tlv part;
        bool is_whole = tlv_next(&stream, header_width(version), &part, fault);
        if (version != 4 || part.code != whole->code)
            is_whole = fault_set(fault, FAULT_BINARY, "follows the end of option %d", whole->code);
        if (!is_whole)
            return tlv_blame(&part, fault);
        sink_bytes(&joined, part.value.rest.data, part.value.rest.length);
        if (!tlv_check_length(joined.length, fault))
            return false;
    }
    whole->value.rest = sink_span(&joined);
    return true;
}

static bool read_civic_header(TlvStream *body, char *country, Fault *fault)
{
    if (body->rest.length < CIVIC_HEADER_BYTES)
        return fault_set(fault, FAULT_BINARY, "length %zu leaves no room for a country",
                         body->rest.length);
    const char *header = tlv_take(body, CIVIC_HEADER_BYTES).rest.data;
    if ((uint8_t)header[0] > WHAT_CLIENT)
        return fault_set(fault, FAULT_BINARY, "\"what\" is %d, not 0, 1 or 2", (uint8_t)header[0]);
    return country_code((char[]){header[1], header[2], '\0'}, country) ||
           fault_set(fault, FAULT_BINARY, "country is not two letters");
}

static Element *read_civic(Arena *arena, const Tlv *option, Fault *fault)
{
    TlvStream body = option->value;
    char country[COUNTRY_BYTES + 1];
    if (read_civic_header(&body, country, fault))
        return tlv_read(arena, body, country, fault);
    tlv_blame(option, fault);
    return NULL;
}

static Element *read_geodetic(Arena *arena, const Tlv *option, GeolocForm form, Fault *fault)
{
    Place place = place_blank();
    const char *floor;
    if (!geoloc_read(arena, option->value.rest, form, &place.shape, &floor, fault)) {
        tlv_blame(option, fault);
        return NULL;
    }
    const Element *addresses = catype_addresses(arena, &(AddressReader){0}, NULL, floor);
    return document_derive(arena, NULL, &(Derivation){&place, addresses}, fault);
}

Element *dhcp_read(Arena *arena, Span bytes, int version, Fault *fault)
{
    Tlv tlv;
    if (version != 4 && version != 6) {
        fault_set(fault, FAULT_ARGUMENT, "DHCP version %d is neither 4 nor 6", version);
    } else if (bytes.length == 0) {
        fault_set(fault, FAULT_BINARY, "DHCP option is empty");
    } else if (read_option(arena, (TlvStream){bytes, 0}, version, &tlv, fault)) {
        const Option *option = option_of(tlv.code);
        return option->is_civic ? read_civic(arena, &tlv, fault)
                                : read_geodetic(arena, &tlv, option->form, fault);
    }
    return NULL;
}

static bool write_civic(Sink *body, const Location *location, Fault *fault)
{
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    const char *country = NULL;
    char code[COUNTRY_BYTES + 1];
    if (!catype_country(location->addresses, &country, fault) ||
        !catype_country(reference, &country, fault))
        return false;
    if (country == NULL || !country_code(country, code))
        return fault_set(fault, FAULT_ARGUMENT,
                         "a civic DHCP option needs an address with a country of two letters");
    sink_byte(body, WHAT_CLIENT);
    sink_text(body, code);

    /* RFC 7035 chose its codes so that an offset from an address can travel here. */
    bool is_civic_relative = reference != NULL && element_shape(reference) == NULL;
    return (is_civic_relative
                ? tlv_write(body, location, fault)
                : catype_write(body, location->addresses, NULL, &(Writing){0}, fault)) &&
           tlv_check_length(body->length, fault);
}

static bool write_geodetic(Sink *body, const Location *location, GeolocForm form, Fault *fault)
{
    Place place = location_place(body->arena, location);
    if (place.shape.kind == SHAPE_NONE)
        return fault_set(fault, FAULT_ARGUMENT, "a geodetic DHCP option needs a position");
    const Element *addresses = location_place_addresses(body->arena, location);
    const char *floor = element_child_text(civic_choose(addresses, NULL), TAG_FLR);
    return widen_for_binary(body->arena, &place, fault) &&
           geoloc_write(body, form, &place.shape, floor, fault);
}

static void put_option(Sink *out, const Option *option, TlvStream body)
{
    size_t width = header_width(option->version);
    size_t most = ((size_t)1 << (8 * width)) - 1;
    while (body.rest.length > 0) {
        Span part = tlv_take(&body, body.rest.length < most ? body.rest.length : most).rest;
        big_endian_write(out, (uint64_t)option->code, width);
        big_endian_write(out, part.length, width);
        sink_bytes(out, part.data, part.length);
    }
}

bool dhcp_write(Sink *out, const Location *location, int code, Fault *fault)
{
    const Option *option = option_of(code);
    if (option == NULL) {
        fault_set(fault, FAULT_ARGUMENT, "DHCP option %d does not hold a location", code);
        fault->hint = OPTIONS_HINT;
        return false;
    }
    Sink body = {.arena = out->arena};
    if (option->is_civic ? !write_civic(&body, location, fault)
                         : !write_geodetic(&body, location, option->form, fault))
        return false;
    put_option(out, option, (TlvStream){sink_span(&body), 0});
    return true;
}
