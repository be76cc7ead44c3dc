#include "format/tree/build.h"

#include "core/shape/normalize.h"
#include "format/tree/place_elements.h"

/* What stays true of a location that is moved or reshaped. A vendor's block may not. */
static bool is_carried(Tag tag)
{
    return tag == TAG_ENTITY || tag == TAG_ID || tag == TAG_DEVICE_ID || tag == TAG_USAGE_RULES ||
           tag == TAG_METHOD || tag == TAG_PROVIDED_BY;
}

/* Whether the element belongs to the whole document, and not to one of the other locations. */
static bool is_shared(Tag tag)
{
    return !tag_is_holder(tag) && !tag_is_shape(tag) && tag != TAG_STATUS && tag != TAG_GEOPRIV &&
           tag != TAG_LOCATION_INFO && tag != TAG_CONFIDENCE && tag != TAG_DYNAMIC &&
           tag != TAG_RELATIVE_LOCATION;
}

static bool is_address(Tag tag)
{
    return tag == TAG_CIVIC_ADDRESS;
}

static Element *copy_children(Arena *arena, Element *to, const Element *from, bool (*wanted)(Tag))
{
    for (const Element *child = from != NULL ? from->first : NULL; child != NULL;
         child = child->next)
        if (wanted(child->tag))
            element_add_copy(arena, to, child);
    return to;
}

/* Wraps `child` in a new element like `original`. */
static Element *wrap(Arena *arena, Element *child, Tag tag, const Element *original,
                     bool (*wanted)(Tag))
{
    Element *parent = element_new(arena, tag);
    element_append(parent, child);
    element_sort(copy_children(arena, parent, original, wanted));
    return parent;
}

static Element *wrap_in_holder(Arena *arena, Element *info, const Location *source,
                               bool (*wanted)(Tag))
{
    Tag tag = source->holder != NULL ? source->holder->tag : TAG_TUPLE;
    Element *inner = wrap(arena, info, TAG_GEOPRIV, source->geopriv, wanted);
    if (source->geopriv == NULL)
        element_add(arena, inner, TAG_USAGE_RULES);
    if (tag == TAG_TUPLE)
        inner = wrap(arena, inner, TAG_STATUS, element_child(source->holder, TAG_STATUS), wanted);
    Element *holder = wrap(arena, inner, tag, source->holder, wanted);
    if (source->holder == NULL)
        element_add_text(arena, holder, TAG_ID, GIVEN_TUPLE_ID);
    return holder;
}

static bool add_place(Arena *arena, Element *parent, Place place, const Element *addresses,
                      Fault *fault)
{
    if (!place_normalize(arena, &place, fault))
        return false;
    place_add_elements(arena, copy_children(arena, parent, addresses, is_address), &place);
    return true;
}

static bool add_relative(Arena *arena, Element *info, const Derivation *derivation, Fault *fault)
{
    Element *relative = element_add(arena, info, TAG_RELATIVE_LOCATION);
    Place reference = derivation->reference != NULL ? *derivation->reference : place_blank();
    Place offset = place_blank();
    offset.shape = *derivation->offset;
    offset.shape.in_frame = true;
    if (derivation->offset_confidence != NULL)
        offset.confidence = *derivation->offset_confidence;
    if (!add_place(arena, element_add(arena, relative, TAG_REFERENCE), reference,
                   derivation->reference_addresses, fault) ||
        !add_place(arena, element_add(arena, relative, TAG_OFFSET), offset, NULL, fault))
        return false;
    if (derivation->map != NULL)
        element_add_copy(arena, relative, derivation->map);
    return true;
}

Element *document_derive(Arena *arena, const Location *source, const Derivation *derivation,
                         Fault *fault)
{
    static const Location no_source = {0};
    source = source != NULL ? source : &no_source;
    Element *info = element_new(arena, TAG_LOCATION_INFO);
    if (!add_place(arena, info, *derivation->place, derivation->addresses, fault) ||
        (derivation->offset != NULL && !add_relative(arena, info, derivation, fault)))
        return NULL;

    Element *holder = wrap_in_holder(arena, info, source, is_carried);
    if (derivation->place->has_time) {
        Element *stamp = element_add(arena, holder, TAG_TIMESTAMP);
        stamp->has_time = true;
        stamp->time = derivation->place->time;
    }
    element_sort(holder);
    return wrap(arena, holder, TAG_PRESENCE, source->presence, is_carried);
}

/*
 * Of the timestamps beside several geopriv elements, keeps the one in the same turn as this
 * location's. With one location left, the parser would take the first for its time.
 */
static void keep_own_timestamp(Element *copy, const Location *location)
{
    int geoprivs = 0, turn = 0, stamps = 0;
    for_each_tagged (geopriv, holder_geoprivs(location->holder), TAG_GEOPRIV) {
        turn = geopriv == location->geopriv ? geoprivs : turn;
        geoprivs++;
    }
    bool has_own = element_child(copy, TAG_TIMESTAMP) != NULL;
    for_each_child (child, copy)
        stamps += has_own ? child->tag == TAG_TIMESTAMP : is_timestamp(child);
    if (geoprivs < 2 || stamps < (has_own ? 2 : 1))
        return;
    int seen = 0;
    for_each_taken (child, element_take_children(copy)) {
        bool counts = has_own ? child->tag == TAG_TIMESTAMP : is_timestamp(child);
        if (!counts || (seen++ == turn && stamps == geoprivs))
            element_append(copy, child);
    }
}

Element *document_with_only(Arena *arena, const Location *location)
{
    const Element *parts[] = {location->shape, location->confidence, location->dynamic,
                              location->relative};
    Element *info =
        copy_children(arena, element_new(arena, TAG_LOCATION_INFO), location->info, is_shared);
    for (size_t i = 0; i < sizeof parts / sizeof(const Element *); i++)
        if (parts[i] != NULL)
            element_add_copy(arena, info, parts[i]);
    element_sort(info);
    Element *holder = wrap_in_holder(arena, info, location, is_shared);
    keep_own_timestamp(holder, location);
    if (holder->tag == TAG_TUPLE)
        keep_own_timestamp(element_child(holder, TAG_STATUS), location);
    return wrap(arena, holder, TAG_PRESENCE, location->presence, is_shared);
}

/* Whether each child is carried, or is one of the two given. */
static bool holds_only(const Element *parent, const Element *one, const Element *other)
{
    for_each_child (child, parent)
        if (child != one && child != other && !is_carried(child->tag))
            return false;
    return true;
}

bool document_is_minimal(const Location *primary)
{
    if (primary->holder == NULL)
        return false;
    for_each_child (child, primary->info)
        if (child != primary->shape && child != primary->confidence && child != primary->dynamic)
            return false;
    const Element *status = element_child(primary->holder, TAG_STATUS);
    return holds_only(primary->presence, primary->holder, NULL) &&
           holds_only(primary->holder, status != NULL ? status : primary->geopriv,
                      element_child(primary->holder, TAG_TIMESTAMP)) &&
           (status == NULL || holds_only(status, primary->geopriv, NULL)) &&
           holds_only(primary->geopriv, primary->info, NULL);
}
