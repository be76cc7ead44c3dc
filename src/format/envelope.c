/* Finds the location object in an XML text: HELD, LoST, SOAP or any other envelope. */
#include "format/encoding.h"
#include "format/reader.h"
#include "format/reading.h"
#include "format/xml_scan.h"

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
    if (is_named(raw, "presence") || is_named(raw, "geopriv") || is_named(raw, "location-info"))
        return true;
    return may_be_known(raw) && tag_is_holder(tag_of_child(TAG_PRESENCE, raw->name)) &&
           holds_geopriv(raw);
}

static Element *add_object(Sink *found, Element *object)
{
    sink_bytes(found, &object, sizeof(Element *));
    return object;
}

static Element **objects_of(const Sink *found)
{
    return (Element **)found->data;
}

static int object_count(const Sink *found)
{
    return (int)(found->length / sizeof(Element *));
}

static Element *add_location_info(Sink *found)
{
    return add_object(found, raw_element(found->arena, TAG_LOCATION_INFO, 0));
}

static bool has_substance(const Element *envelope)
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
    static const char *const names[] = {"kml", "Placemark", "FeatureCollection", "featureMember",
                                        "featureMembers"};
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

/* On a location-info, the reader checks it. */
static void keep_wrapper_crs(Arena *arena, const Element *wrapper, Element *info)
{
    const Element *crs =
        is_named(wrapper, "location") ? element_attribute(wrapper, "srsName") : NULL;
    if (crs != NULL)
        element_add_copy(arena, info, crs);
}

/*
 * Bare parts side by side are one location, until a second shape starts another. A confidence is
 * for the locations beside it, wrapped or not.
 */
static void search(Sink *found, Element *envelope, bool whole_only)
{
    bool takes_parts = !whole_only && has_substance(envelope) && !is_other_geometry(envelope);
    Sink beside = {.arena = found->arena};
    Element *info = NULL;
    bool has_shape = false;
    for_each_taken (child, element_take_children(envelope)) {
        Tag part = takes_parts ? bare_part(child) : TAG_NONE;
        if (part != TAG_NONE && part != TAG_CONFIDENCE) {
            if (info == NULL || (has_shape && tag_is_shape(part))) {
                info = add_object(&beside, add_location_info(found));
                keep_wrapper_crs(found->arena, envelope, info);
            }
            has_shape = has_shape || tag_is_shape(part);
            element_append(info, child);
            continue;
        }
        element_append(envelope, child);
        int before = object_count(found);
        if (is_whole_object(child))
            add_object(found, child);
        else if (child->tag == TAG_EXTENSION)
            search(found, child, whole_only || holds_other_places(child));
        if (is_named(child, "location-info") || is_named(child, "location"))
            for (int i = before; i < object_count(found); i++)
                if (is_named(objects_of(found)[i], "location-info"))
                    add_object(&beside, objects_of(found)[i]);
    }
    deal_confidences(found->arena, envelope, objects_of(&beside), object_count(&beside));
}

int envelope_objects(Arena *arena, Element *root, Element ***objects)
{
    Sink found = {.arena = arena};
    Element outside = {0};
    element_append(&outside, root);
    search(&found, &outside, false);
    *objects = objects_of(&found);
    return object_count(&found);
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
    if (error != NULL)
        return !refuse(fault, RULE_SERVER_ERROR, error->line,
                       "the location server answered with error \"%.60s\"", code);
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

#define EXTRACT_HINT(what) "Use pidflo_extract to read the location objects in " what "."

static bool starts_as_xml(Span text, Fault *fault)
{
    text = encoding_skip_bom(text);
    size_t at = 0;
    while (at < text.length && is_blank(text.data[at]))
        at++;
    if (at == text.length)
        return refuse(fault, RULE_NOT_XML, 0, "the document is empty, and so is not XML");
    if (text.data[at] == '<')
        return true;
    size_t shown = 0;
    while (shown < 40 && at + shown < text.length && (unsigned char)text.data[at + shown] >= ' ')
        shown++;
    refuse(fault, RULE_NOT_XML, 1, "the document is not XML: it starts with \"%.*s\"", (int)shown,
           text.data + at);
    fault->hint = EXTRACT_HINT("a SIP or HTTP message, a MIME body or JSON");
    return false;
}

static bool check_size(size_t length, size_t limit, Fault *fault)
{
    if (length <= limit)
        return true;
    refuse(fault, RULE_LIMIT, 0, "the document has %zu bytes, and the limit is 1 MiB", length);
    fault->hint = EXTRACT_HINT("a message of up to 16 MiB");
    return false;
}

Element *read_document(Arena *arena, Span xml, Report *report, Fault *fault)
{
    if (!check_size(xml.length, MAX_DOCUMENT_BYTES, fault) || !starts_as_xml(xml, fault))
        return NULL;
    Element *root = xml_scan(arena, xml, report, fault);
    if (root == NULL)
        return NULL;

    Element **objects = &root;
    int count = is_named(root, "presence") ? 1 : envelope_objects(arena, root, &objects);
    if (count == 1)
        return read_object(arena, objects[0], report, fault);
    if (count == 0) {
        envelope_explain(root, fault);
    } else {
        refuse(fault, RULE_SEVERAL_OBJECTS, root->line, "%.60s holds %d location objects",
               root->name, count);
        fault->hint = EXTRACT_HINT("an envelope with several");
    }
    return NULL;
}

Element *read_document_bytes(Arena *arena, Span bytes, Report *report, Fault *fault)
{
    /* The limit is on the UTF-8 text, which UTF-32 can hold in four times the bytes. */
    Span xml;
    if (!check_size(bytes.length, (size_t)4 * MAX_DOCUMENT_BYTES, fault) ||
        !encoding_decode(arena, bytes, NULL, &xml, fault))
        return NULL;
    return read_document(arena, xml, report, fault);
}
