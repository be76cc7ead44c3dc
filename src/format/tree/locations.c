#include "format/tree/locations.h"

#include "core/base/array.h"
#include "core/motion/relative.h"
#include "format/common/datetime.h"
#include "format/tree/civic.h"
#include "format/tree/confidence.h"
#include "format/tree/place_elements.h"

#include <stdlib.h>

const Element *holder_geoprivs(const Element *holder)
{
    return holder->tag == TAG_TUPLE ? element_child(holder, TAG_STATUS) : holder;
}

static bool demands_understanding(const Element *attribute)
{
    return text_equal(attribute->name, "mustUnderstand") && attribute->text != NULL &&
           (attribute->uri[0] == '\0' || vocabulary_of(attribute->uri) == VOCABULARY_PIDF) &&
           (text_equal(attribute->text, "true") || text_equal(attribute->text, "1"));
}

bool geopriv_is_ignored(const Element *geopriv)
{
    for_each_child (child, geopriv) {
        if (child->tag == TAG_ATTRIBUTE) {
            if (geopriv->tag == TAG_EXTENSION && demands_understanding(child))
                return true;
        } else if (child->first != NULL && geopriv_is_ignored(child)) {
            return true;
        }
    }
    return false;
}

bool relative_has_offset(const Element *relative)
{
    return element_shape(element_child(relative, TAG_OFFSET)) != NULL;
}

bool location_has_position(const Location *location)
{
    return location->shape != NULL ||
           element_shape(element_child(location->relative, TAG_REFERENCE)) != NULL;
}

static bool has_time(const Location *location)
{
    return location->timestamp != NULL && location->timestamp->has_time;
}

bool locations_are_of_one_time(const Location *a, const Location *b)
{
    const Instant hour = 3600 * MICROS_PER_SECOND;
    return !has_time(a) || !has_time(b) || llabs(a->timestamp->time - b->timestamp->time) <= hour;
}

const Element *location_baseline_addresses(const Location *location)
{
    const Element *addresses = location->addresses;
    return addresses != NULL && addresses->tag == TAG_REFERENCE ? NULL : addresses;
}

const Element *location_resolved_addresses(Arena *arena, const Location *location)
{
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    const Element *floor = element_child(civic_choose(reference, NULL), TAG_FLR);
    if (floor == NULL)
        return location->addresses;
    Shape offset = shape_from_element(
        arena, element_shape(element_child(location->relative, TAG_OFFSET)), true);
    bool is_flat = or_zero(shape_level(&offset)) == 0;
    if (!is_flat && location->addresses != reference)
        return location->addresses;

    /* Above or below the reference, the target's floor and room are not known. */
    Element *addresses = element_new(arena, TAG_LOCATION_INFO);
    for_each_tagged (address, location->addresses, TAG_CIVIC_ADDRESS) {
        Element *copy = element_add(arena, addresses, TAG_CIVIC_ADDRESS);
        for_each_child (field, address)
            if (field->tag != TAG_FLR &&
                (is_flat ||
                 (field->tag != TAG_UNIT && field->tag != TAG_ROOM && field->tag != TAG_SEAT)))
                element_add_copy(arena, copy, field);
        if (is_flat)
            element_add_copy(arena, copy, floor);
        element_sort(copy);
    }
    return addresses;
}

const Element *location_place_addresses(Arena *arena, const Location *location)
{
    bool is_resolved = element_shape(element_child(location->relative, TAG_REFERENCE)) != NULL;
    return is_resolved ? location_resolved_addresses(arena, location) : location->addresses;
}

bool location_says_where(const Location *location)
{
    return location->shape != NULL || location->addresses != NULL || location->relative != NULL;
}

bool is_timestamp(const Element *element)
{
    return element->tag == TAG_TIMESTAMP ||
           (element->tag == TAG_EXTENSION && text_equal(element->name, "timestamp") &&
            vocabulary_of(element->uri) != VOCABULARY_FOREIGN);
}

static int count_tagged(const Element *parent, Tag tag)
{
    int count = 0;
    for_each_tagged (child, parent, tag)
        count++;
    return count;
}

static const Element *next_relative(Element *element)
{
    element = element_from(element, TAG_RELATIVE_LOCATION);
    while (element != NULL && !relative_has_offset(element))
        element = element_from(element->next, TAG_RELATIVE_LOCATION);
    return element;
}

typedef ARRAY(Location) LocationArray;

/*
 * A location-info gives one location for each shape or offset in it. If it has one confidence for
 * each shape, the first goes with the first shape, and so on; otherwise the lowest applies to all.
 * The same goes for Dynamic elements, where otherwise the first applies to all.
 */
static void add_locations(Arena *arena, LocationArray *found, Location location)
{
    const Element *info = location.info;
    int shape_count = 0;
    for_each_child (child, info) {
        shape_count += tag_is_shape(child->tag);
        if (child->tag == TAG_CIVIC_ADDRESS && civic_has_fields(child))
            location.addresses = info;
    }
    bool pairs_confidence = shape_count > 1 && count_tagged(info, TAG_CONFIDENCE) == shape_count;
    bool pairs_dynamic = shape_count > 1 && count_tagged(info, TAG_DYNAMIC) == shape_count;
    location.shape = element_shape(info);
    location.confidence =
        pairs_confidence ? element_child(info, TAG_CONFIDENCE) : lowest_confidence(info);
    location.dynamic = element_child(info, TAG_DYNAMIC);
    location.relative = next_relative(info->first);

    ARRAY_APPEND(arena, found, location);
    while (location.relative != NULL &&
           (location.relative = next_relative(location.relative->next)) != NULL)
        ARRAY_APPEND(arena, found, location);
    for (int i = 1; i < shape_count; i++) {
        do
            location.shape = location.shape->next;
        while (!tag_is_shape(location.shape->tag));
        if (pairs_confidence)
            location.confidence = element_from(location.confidence->next, TAG_CONFIDENCE);
        if (pairs_dynamic)
            location.dynamic = element_from(location.dynamic->next, TAG_DYNAMIC);
        ARRAY_APPEND(arena, found, location);
    }
}

static const Element *next_stray_timestamp(const Element *element)
{
    while (element != NULL && !(element->tag == TAG_EXTENSION && is_timestamp(element)))
        element = element->next;
    return element;
}

/* The first of those in a status, if there is one for each geopriv. */
static const Element *paired_stray_timestamp(const Element *geoprivs, int geopriv_count)
{
    int count = 0;
    for_each_child (child, geoprivs)
        count += child->tag == TAG_EXTENSION && is_timestamp(child);
    return count == geopriv_count ? next_stray_timestamp(geoprivs->first) : NULL;
}

/* It stays an extension in the tree, as its holder has room for only one time. */
static const Element *read_stray_timestamp(Arena *arena, const Element *stray)
{
    if (stray == NULL || stray->text == NULL)
        return NULL;
    Element *stamp = element_new(arena, TAG_TIMESTAMP);
    stamp->has_time =
        instant_parse(text_collapse(arena, stray->text), &stamp->time) != TIME_UNREADABLE;
    return stamp;
}

/* A sender may repeat the timestamp, one for each geopriv. Any other number leaves doubt. */
static void add_holder(Arena *arena, LocationArray *found, const Element *presence,
                       const Element *holder)
{
    const Element *geoprivs = holder_geoprivs(holder);
    int geopriv_count = count_tagged(geoprivs, TAG_GEOPRIV);
    int stamp_count = count_tagged(holder, TAG_TIMESTAMP);
    bool pairs_off = geopriv_count > 1 && stamp_count > 1;
    bool takes_strays = geopriv_count > 1 && stamp_count == 0;
    const Element *stamp =
        pairs_off && stamp_count != geopriv_count ? NULL : element_child(holder, TAG_TIMESTAMP);
    const Element *beside = takes_strays ? paired_stray_timestamp(geoprivs, geopriv_count) : NULL;
    for_each_tagged (geopriv, geoprivs, TAG_GEOPRIV) {
        const Element *info = element_child(geopriv, TAG_LOCATION_INFO);
        if (takes_strays) {
            const Element *inside = next_stray_timestamp(geopriv->first);
            stamp = read_stray_timestamp(arena, inside != NULL ? inside : beside);
            beside = beside != NULL ? next_stray_timestamp(beside->next) : NULL;
        }
        if (info != NULL && !geopriv_is_ignored(geopriv))
            add_locations(arena, found,
                          (Location){presence, holder, geopriv, info, .timestamp = stamp});
        if (pairs_off && stamp != NULL)
            stamp = element_from(stamp->next, TAG_TIMESTAMP);
    }
}

int document_locations(Arena *arena, const Element *presence, Location **locations)
{
    static const Tag priority[] = {TAG_DEVICE, TAG_TUPLE, TAG_PERSON};
    LocationArray found = {0};
    for (int i = 0; i < 3; i++)
        for_each_tagged (holder, presence, priority[i])
            add_holder(arena, &found, presence, holder);

    *locations = found.items;
    if (found.count <= 1)
        return found.count;

    Location *sorted = ARENA_NEW(arena, Location, found.count);
    int count = 0;
    for (int i = 0; i < found.count; i++)
        if (location_says_where(&found.items[i]))
            sorted[count++] = found.items[i];
    for (int i = 0; i < found.count; i++)
        if (!location_says_where(&found.items[i]))
            sorted[count++] = found.items[i];
    *locations = sorted;
    return count;
}

Location primary_among(const Element *presence, const Location *locations, int count)
{
    if (count == 0)
        return (Location){presence};
    const Location *positioned = NULL;
    const Location *addressed = NULL;
    for (int i = 0; i < count && locations[i].holder->tag == locations[0].holder->tag; i++) {
        if (!locations_are_of_one_time(&locations[0], &locations[i]))
            continue;
        if (positioned == NULL && location_has_position(&locations[i]))
            positioned = &locations[i];
        if (addressed == NULL && locations[i].addresses != NULL)
            addressed = &locations[i];
    }
    Location primary = locations[0];
    if (positioned != NULL)
        primary = *positioned;
    else if (addressed != NULL)
        primary = *addressed;
    primary.addresses = addressed != NULL ? addressed->addresses : NULL;
    const Element *reference = element_child(primary.relative, TAG_REFERENCE);
    if (addressed == NULL && reference != NULL && civic_choose(reference, NULL) != NULL)
        primary.addresses = reference;
    return primary;
}

bool document_primary(Arena *arena, const Element *presence, Location *primary)
{
    Location *locations;
    int count = document_locations(arena, presence, &locations);
    *primary = primary_among(presence, locations, count);
    return count > 0;
}

Place location_stated_place(Arena *arena, const Location *location)
{
    return (Place){shape_from_element(arena, location->shape, false),
                   confidence_from_element(location->confidence),
                   dynamic_from_element(location->dynamic), has_time(location),
                   has_time(location) ? location->timestamp->time : 0};
}

bool location_relative(Arena *arena, const Location *location, Relative *relative)
{
    if (location->relative == NULL)
        return false;
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    const Element *offset = element_child(location->relative, TAG_OFFSET);
    const Element *map = element_child(location->relative, TAG_MAP);
    *relative = (Relative){
        .baseline = location_stated_place(arena, location),
        .reference = {shape_from_element(arena, element_shape(reference), false),
                      confidence_from_element(lowest_confidence(reference)),
                      dynamic_from_element(element_child(reference, TAG_DYNAMIC))},
        .offset = shape_from_element(arena, element_shape(offset), true),
        .offset_confidence = confidence_from_element(lowest_confidence(offset)),
        .has_map = map != NULL,
        .map = map_from_element(map),
    };
    return true;
}

Place location_place(Arena *arena, const Location *location)
{
    Relative relative;
    if (location_relative(arena, location, &relative))
        return relative_resolve(arena, &relative, NULL);
    return location_stated_place(arena, location);
}
