#include "format/binary/tlv.h"

#include "core/base/span.h"
#include "format/binary/civic_tlv.h"
#include "format/binary/rfc6225.h"
#include "format/binary/tlv_shape.h"
#include "format/tree/build.h"
#include "format/tree/place_elements.h"

/* The baseline or the reference. */
typedef struct Level {
    Place place;
    const char *floor; /* from its geodetic TLV */
    AddressReader address;
} Level;

typedef struct TlvReader {
    Arena *arena;
    Fault *fault;
    Level baseline, reference;
    Level *level; /* where address, geodetic and dynamic TLVs go */
    Shape offset;
    Map map;
    /* The first of each, to blame for what is missing at the end. Code 0 until there is one. */
    Tlv reference_tlv, shape_tlv, map_tlv;
} TlvReader;

static bool is_first(TlvReader *reader, bool was_seen, const char *what)
{
    return !was_seen || fault_set(reader->fault, FAULT_BINARY, "a second %s", what);
}

static bool is_dynamic(int code)
{
    return code >= TLV_ORIENTATION && code <= TLV_HEADING;
}

static bool is_map(int code)
{
    return code >= TLV_MAP_TYPE && code <= TLV_MAP_SCALE && code != TLV_SCRIPT;
}

static bool read_direction(TlvReader *reader, const Tlv *tlv, double *bearing, double *elevation)
{
    double angles[2] = {NAN, NAN};
    if (!is_first(reader, is_known(*bearing), "direction") ||
        !tlv_floats(tlv, 1, 2, angles, reader->fault))
        return false;
    if (fabs(angles[1]) > 90)
        return fault_set(reader->fault, FAULT_BINARY, "elevation %.9g is beyond 90 degrees",
                         angles[1]);
    *bearing = bearing_normalize(angles[0]);
    *elevation = angles[1];
    return true;
}

static bool read_dynamic(TlvReader *reader, const Tlv *tlv)
{
    Dynamic *dynamic = &reader->level->place.dynamic;
    if (tlv->code == TLV_ORIENTATION)
        return read_direction(reader, tlv, &dynamic->orientation, &dynamic->orientation_elevation);
    if (tlv->code == TLV_HEADING)
        return read_direction(reader, tlv, &dynamic->heading, &dynamic->heading_elevation);
    if (!is_first(reader, is_known(dynamic->speed), "speed") ||
        !tlv_floats(tlv, 1, 1, &dynamic->speed, reader->fault))
        return false;
    return dynamic_is_valid(dynamic) ||
           fault_set(reader->fault, FAULT_BINARY, "speed %.9g is out of range", dynamic->speed);
}

/* Reads a TLV that may stand both at the top level and inside a reference. */
static bool read_place_part(TlvReader *reader, const Tlv *tlv)
{
    Level *level = reader->level;
    if (catype_is_known(tlv->code))
        return catype_read(reader->arena, &level->address, tlv, reader->fault);
    if (is_dynamic(tlv->code))
        return read_dynamic(reader, tlv);
    if (tlv->code == TLV_GEOLOC)
        return is_first(reader, level->place.shape.kind != SHAPE_NONE, "position") &&
               geoloc_read(reader->arena, tlv->value.rest, GEOLOC_UNCERTAINTY, &level->place.shape,
                           &level->floor, reader->fault);
    return fault_set(reader->fault, FAULT_BINARY, "no such code is known here");
}

static bool read_map_text(TlvReader *reader, const Tlv *tlv, const char **text)
{
    return is_first(reader, *text != NULL, "map") &&
           tlv_text(reader->arena, tlv, text, reader->fault);
}

static bool read_map_list(TlvReader *reader, const Tlv *tlv, double *numbers, int *count)
{
    if (!is_first(reader, *count > 0, "map"))
        return false;
    *count = tlv_floats(tlv, 1, 3, numbers, reader->fault);
    return *count > 0;
}

static bool read_map_part(TlvReader *reader, const Tlv *tlv)
{
    Map *map = &reader->map;
    if (reader->map_tlv.code == 0)
        reader->map_tlv = *tlv;
    switch (tlv->code) {
    case TLV_MAP_TYPE:
        return read_map_text(reader, tlv, &map->media_type);
    case TLV_MAP_URL:
        return read_map_text(reader, tlv, &map->url);
    case TLV_MAP_ORIGIN:
        return read_map_list(reader, tlv, map->origin, &map->origin_count);
    case TLV_MAP_SCALE:
        return read_map_list(reader, tlv, map->scale, &map->scale_count);
    default:
        return is_first(reader, is_known(map->orientation), "map") &&
               tlv_floats(tlv, 1, 1, &map->orientation, reader->fault);
    }
}

static bool read_offset(TlvReader *reader, const Tlv *tlv)
{
    if (!is_first(reader, reader->shape_tlv.code != 0, "offset shape"))
        return false;
    reader->shape_tlv = *tlv;
    reader->level = &reader->baseline;
    return tlv_read_shape(reader->arena, tlv, &reader->offset, reader->fault);
}

/* The RFC's example draws the reference as a marker, with its fields after it and not inside. */
static bool is_marker(Span value)
{
    return value.length == 0 || span_equal(value, span_of("Reference"));
}

/* On a fault inside the reference, `tlv` becomes the one at fault. */
static bool read_reference(TlvReader *reader, Tlv *tlv)
{
    if (!is_first(reader, reader->reference_tlv.code != 0, "reference"))
        return false;
    reader->reference_tlv = *tlv;
    reader->reference.address.writing = reader->baseline.address.writing;
    reader->level = &reader->reference;
    if (is_marker(tlv->value.rest))
        return true;
    for (TlvStream inside = tlv->value; inside.rest.length > 0;)
        if (!tlv_next(&inside, 1, tlv, reader->fault) || !read_place_part(reader, tlv))
            return false;
    reader->level = &reader->baseline;
    return true;
}

static bool read_part(TlvReader *reader, Tlv *tlv)
{
    if (tlv->code == TLV_REFERENCE || tlv->code == TLV_REFERENCE_MISPRINT)
        return read_reference(reader, tlv);
    if (tlv_is_shape(tlv->code))
        return read_offset(reader, tlv);
    return is_map(tlv->code) ? read_map_part(reader, tlv) : read_place_part(reader, tlv);
}

static bool comes_with(TlvReader *reader, const Tlv *tlv, const Tlv *needed, const char *what)
{
    if (tlv->code == 0 || needed->code != 0)
        return true;
    fault_set(reader->fault, FAULT_BINARY, "there is no %s to go with it", what);
    return tlv_blame(tlv, reader->fault);
}

static bool read_parts(TlvReader *reader, TlvStream stream)
{
    if (!tlv_check_length(stream.rest.length, reader->fault))
        return false;
    while (stream.rest.length > 0) {
        arena_poll(reader->arena);
        Tlv tlv;
        if (!tlv_next(&stream, 1, &tlv, reader->fault) || !read_part(reader, &tlv))
            return tlv_blame(&tlv, reader->fault);
    }
    return comes_with(reader, &reader->reference_tlv, &reader->shape_tlv, "offset shape") &&
           comes_with(reader, &reader->map_tlv, &reader->shape_tlv, "offset shape") &&
           comes_with(reader, &reader->shape_tlv, &reader->reference_tlv, "reference");
}

static Element *level_addresses(Arena *arena, const Level *level, const char *country)
{
    return catype_addresses(arena, &level->address, country, level->floor);
}

static Element *make_document(const TlvReader *reader, const char *country)
{
    Arena *arena = reader->arena;
    Derivation derivation = {.place = &reader->baseline.place,
                             .addresses = level_addresses(arena, &reader->baseline, country)};
    if (reader->shape_tlv.code != 0) {
        derivation.offset = &reader->offset;
        derivation.reference = &reader->reference.place;
        derivation.reference_addresses = level_addresses(arena, &reader->reference, NULL);
        derivation.map = reader->map_tlv.code != 0 ? map_to_element(arena, &reader->map) : NULL;
    } else if (derivation.addresses == NULL && derivation.place->shape.kind == SHAPE_NONE &&
               dynamic_is_absent(&derivation.place->dynamic)) {
        fault_set(reader->fault, FAULT_BINARY, "TLVs hold no location");
        return NULL;
    }
    return document_derive(arena, NULL, &derivation, reader->fault);
}

Element *tlv_read(Arena *arena, TlvStream stream, const char *country, Fault *fault)
{
    char code[COUNTRY_BYTES + 1];
    if (country != NULL && !country_code(country, code)) {
        fault_set(fault, FAULT_ARGUMENT, "country \"%s\" is not two letters", country);
        return NULL;
    }
    TlvReader reader = {.arena = arena,
                        .fault = fault,
                        .baseline.place = place_blank(),
                        .reference.place = place_blank(),
                        .map.orientation = NAN};
    reader.level = &reader.baseline;
    if (!read_parts(&reader, stream))
        return NULL;
    return make_document(&reader, country != NULL ? arena_copy(arena, code, COUNTRY_BYTES) : NULL);
}
