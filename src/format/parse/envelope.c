/*
 * Finds the location objects in a raw tree that may be a HELD, LoST or SOAP message. An object is a
 * presence element, or location parts that stand outside any presence.
 */
#include "format/parse/envelope.h"

#include "format/common/validation.h"
#include "format/parse/lookalikes.h"
#include "format/tree/confidence.h"
#include "format/tree/raw.h"

/* Whether it is a shape, an address or anything else that a location-info holds. */
static Tag bare_part(const Element *raw)
{
    Tag tag = may_be_known(raw) ? tag_of_child(TAG_LOCATION_INFO, raw->name) : TAG_NONE;
    return tag != TAG_MAP ? tag : TAG_NONE;
}

static bool holds_geopriv(const Element *raw)
{
    for_each_child (child, raw)
        if (is_named(child, "geopriv") || is_named(child, "location-info") ||
            (is_named(child, "status") && holds_geopriv(child)))
            return true;
    return false;
}

static bool is_whole_object(const Element *raw)
{
    if (is_named(raw, "presence") || is_named(raw, "geopriv") || is_named(raw, "location-info") ||
        is_rcs_push(raw))
        return true;
    return may_be_known(raw) && tag_is_holder(tag_of_child(TAG_PRESENCE, raw->name)) &&
           holds_geopriv(raw);
}

static bool has_bare_location(const Element *envelope)
{
    for_each_child (child, envelope)
        if (bare_part(child) != TAG_NONE && bare_part(child) != TAG_CONFIDENCE)
            return true;
    return false;
}

/* A Point in a LineString, a MultiPoint or an offset is a piece of that, and no location. */
static bool is_other_geometry(const Element *raw)
{
    return (raw->vocabulary == VOCABULARY_GML || raw->vocabulary == VOCABULARY_SHAPES ||
            raw->vocabulary == VOCABULARY_RELATIVE || raw->vocabulary == VOCABULARY_DIALECT) &&
           !is_named(raw, "location");
}

/* KML and GIS features have shapes that look like ours, but mostly with longitude first. */
static bool is_gis_export(const Element *raw)
{
    static const char *const names[] = {"kml",           "Placemark",      "FeatureCollection",
                                        "featureMember", "featureMembers", "MultiPoint",
                                        "MultiSurface",  "MultiPolygon",   "MultiGeometry"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (text_equal(raw->name, names[i]))
            return true;
    return false;
}

/* A LoST boundary is the area of a service, not the place of a caller. */
static bool holds_other_places(const Element *raw)
{
    return text_equal(raw->name, "serviceBoundary") || is_gis_export(raw);
}

/* Copies what a wrapper says of coordinates to the location-info, where the parser checks it. */
static void keep_wrapper_crs(Arena *arena, const Element *wrapper, Element *info)
{
    static const char *const names[] = {"srsName", "axisLabels", "uomLabels"};
    for (size_t i = 0; i < sizeof names / sizeof *names && is_named(wrapper, "location"); i++)
        if (element_attribute(wrapper, names[i]) != NULL)
            element_add_copy(arena, info, element_attribute(wrapper, names[i]));
}

/*
 * Adds the objects under `envelope` to `found`. Bare parts that stand side by side are one
 * location, until a second shape starts another. A confidence belongs to the locations beside it,
 * whether they are bare or in a location-info. With `whole_only`, bare parts do not count.
 */
static void find_objects(Arena *arena, ElementArray *found, Element *envelope, bool whole_only)
{
    bool takes_parts = !whole_only && has_bare_location(envelope) && !is_other_geometry(envelope);
    ElementArray beside = {0};
    Element *info = NULL;
    bool has_shape = false;
    for_each_taken (child, element_take_children(envelope)) {
        Tag part = takes_parts ? bare_part(child) : TAG_NONE;
        if (part != TAG_NONE && part != TAG_CONFIDENCE) {
            if (info == NULL || (has_shape && tag_is_shape(part))) {
                info = raw_element(arena, TAG_LOCATION_INFO, 0);
                ARRAY_APPEND(arena, found, info);
                ARRAY_APPEND(arena, &beside, info);
                keep_wrapper_crs(arena, envelope, info);
            }
            has_shape = has_shape || tag_is_shape(part);
            element_append(info, child);
            continue;
        }
        element_append(envelope, child);
        int before = found->count;
        if (is_whole_object(child))
            ARRAY_APPEND(arena, found, child);
        else if (child->tag == TAG_EXTENSION)
            find_objects(arena, found, child, whole_only || holds_other_places(child));
        if (is_named(child, "location-info") || is_named(child, "location"))
            for (int i = before; i < found->count; i++)
                if (is_named(found->items[i], "location-info"))
                    ARRAY_APPEND(arena, &beside, found->items[i]);
    }
    distribute_confidences(arena, envelope, beside);
}

ElementArray envelope_objects(Arena *arena, Element *root)
{
    ElementArray found = {0};
    Element outside = {0};
    element_append(&outside, root);
    find_objects(arena, &found, &outside, false);
    return found;
}

/* HELD gives its code in an attribute, and LoST as the name of a child. */
static const Element *find_server_error(const Element *element, const char **code)
{
    const Element *attribute = element_attribute(element, "code");
    const Element *child = element_child(element, TAG_EXTENSION);
    if (text_equal(element->name, "error") && attribute != NULL) {
        *code = text_or_empty(attribute);
        return element;
    }
    if (text_equal(element->name, "errors") && strstr(element->uri, ":lost") != NULL &&
        child != NULL) {
        *code = child->name;
        return child;
    }
    const Element *error = NULL;
    for (; child != NULL && error == NULL; child = element_from(child->next, TAG_EXTENSION))
        error = find_server_error(child, code);
    return error;
}

static bool has_element_named(const Element *element, const char *name)
{
    for_each_tagged (child, element, TAG_EXTENSION)
        if (text_equal(child->name, name) || has_element_named(child, name))
            return true;
    return false;
}

bool envelope_explain(const Element *root, Fault *fault)
{
    const char *code = NULL;
    const Element *error = find_server_error(root, &code);
    if (error != NULL) {
        refuse(fault, RULE_SERVER_ERROR, error->line,
               "the location server answered with error \"%.60s\"", code);
        return true;
    }
    refuse(fault, RULE_NO_OBJECT, root->line,
           "XML with root element \"%.60s\"%s%.100s holds no location object", root->name,
           root->uri[0] != '\0' ? " in namespace " : "", root->uri);
    if (has_element_named(root, "locationURI"))
        fault->hint = "It gives a location by reference, which pidflo never fetches.";
    else if (is_gis_export(root))
        fault->hint =
            "Read KML and GML features with PostGIS, and pass the geometry to pidflo_make.";
    return false;
}
