#include "format/binary/tlv.h"

#include "core/motion/relative.h"
#include "format/binary/civic_tlv.h"
#include "format/binary/rfc6225.h"
#include "format/binary/tlv_shape.h"
#include "format/tree/civic.h"

static bool put_direction(Sink *out, int code, double bearing, double elevation, Fault *fault)
{
    return tlv_put_floats(out, code, (double[]){bearing, elevation},
                          is_known(bearing) + is_known(elevation), "the direction", fault);
}

static bool put_dynamic(Sink *out, const Dynamic *dynamic, Fault *fault)
{
    return put_direction(out, TLV_ORIENTATION, dynamic->orientation, dynamic->orientation_elevation,
                         fault) &&
           tlv_put_floats(out, TLV_SPEED, &dynamic->speed, is_known(dynamic->speed), "the speed",
                          fault) &&
           put_direction(out, TLV_HEADING, dynamic->heading, dynamic->heading_elevation, fault);
}

static bool put_place(Sink *out, const Place *place, GeolocForm form, Fault *fault)
{
    if (place->shape.kind != SHAPE_NONE) {
        Sink body = {.arena = out->arena};
        if (!geoloc_write(&body, form, &place->shape, NULL, fault) ||
            !tlv_put(out, TLV_GEOLOC, sink_span(&body), "the position", fault))
            return false;
    }
    return put_dynamic(out, &place->dynamic, fault);
}

static bool put_map(Sink *out, const Map *map, Fault *fault)
{
    if (map->unreadable)
        return fault_set(fault, FAULT_ARGUMENT, "no TLV holds a map whose numbers are unreadable");
    return tlv_put_text(out, TLV_MAP_TYPE, map->media_type, "the map's media type", fault) &&
           tlv_put_text(out, TLV_MAP_URL, map->url, "the map's URL", fault) &&
           tlv_put_floats(out, TLV_MAP_ORIGIN, map->origin, map->origin_count, "the map's offset",
                          fault) &&
           tlv_put_floats(out, TLV_MAP_ORIENTATION, &map->orientation, is_known(map->orientation),
                          "the map's orientation", fault) &&
           tlv_put_floats(out, TLV_MAP_SCALE, map->scale, map->scale_count, "the map's scale",
                          fault);
}

/* A reference that names no language is in that of the baseline's first address. */
static bool put_reference(Sink *out, const Location *location, const Place *place, Writing writing,
                          Fault *fault)
{
    const Element *element = element_child(location->relative, TAG_REFERENCE);
    const char *language =
        element_child_text(civic_choose(location_baseline_addresses(location), NULL), TAG_LANG);
    Sink inside = {.arena = out->arena};
    return catype_write(&inside, element, language, &writing, fault) &&
           put_place(&inside, place, GEOLOC_UNCERTAINTY_ABOUT_CENTROID, fault) &&
           tlv_put(out, TLV_REFERENCE, sink_span(&inside), "the reference", fault);
}

/* Beside a geodetic reference a baseline only encloses the rest, so its confidence may be unknown.
 */
static bool widen_relative(Arena *arena, Relative *relative, Fault *fault)
{
    Place offset = {relative->offset, relative_offset_confidence(relative)};
    relative->reference.confidence = relative_reference_confidence(relative);
    bool is_position = relative->reference.shape.kind == SHAPE_NONE;
    if ((!widen_for_binary(arena, &relative->baseline, fault) && is_position) ||
        !widen_for_binary(arena, &offset, fault) ||
        !widen_for_binary(arena, &relative->reference, fault))
        return false;
    if (offset.shape.kind == SHAPE_CIRCLE && shape_has_ring(&relative->offset) &&
        shape_has_altitude(&offset.shape))
        offset.shape.kind = SHAPE_SPHERE; /* no TLV holds a circle with a z */
    relative->offset = offset.shape;
    return true;
}

static bool put_parts(Sink *out, const Location *location, Fault *fault)
{
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    const char *country = NULL;
    Writing writing = {0};
    const Element *addresses = location_baseline_addresses(location);
    Relative relative = {.baseline = location_stated_place(out->arena, location)};
    bool is_relative = location_relative(out->arena, location, &relative);
    if (is_relative ? !widen_relative(out->arena, &relative, fault)
                    : !widen_for_binary(out->arena, &relative.baseline, fault))
        return false;
    if (!catype_country(addresses, &country, fault) ||
        !catype_country(reference, &country, fault) ||
        !catype_write(out, addresses, NULL, &writing, fault) ||
        !put_place(out, &relative.baseline, GEOLOC_UNCERTAINTY, fault))
        return false;
    if (!is_relative)
        return true;
    return put_reference(out, location, &relative.reference, writing, fault) &&
           tlv_put_shape(out, &relative.offset, fault) &&
           (!relative.has_map || put_map(out, &relative.map, fault));
}

bool tlv_write(Sink *out, const Location *location, Fault *fault)
{
    size_t start = out->length;
    if (!put_parts(out, location, fault))
        return false;
    if (out->length == start)
        return fault_set(fault, FAULT_ARGUMENT, "location has nothing that a TLV holds");
    return tlv_check_length(out->length - start, fault);
}
