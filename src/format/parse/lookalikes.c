#include "format/parse/lookalikes.h"

#include "core/base/span.h"
#include "format/common/validation.h"
#include "format/tree/raw.h"

#define RCS_NAMESPACE "urn:gsma:params:xml:ns:rcs:rcs:geolocation"

enum {
    /* Characters that a slip may add, drop or change. PIDF's own extensions differ by 5 or more. */
    MOST_SLIPS = 3
};

static bool is_rcs(const Element *raw, const char *name)
{
    return raw->tag == TAG_EXTENSION && text_equal(raw->name, name) &&
           (may_be_known(raw) || text_equal(raw->uri, RCS_NAMESPACE));
}

bool is_rcs_push(const Element *raw)
{
    if (!is_rcs(raw, "rcsenvelope"))
        return false;
    for_each_child (child, raw)
        if (is_rcs(child, "rcspushlocation") && raw_child(child, "geopriv") != NULL)
            return true;
    return false;
}

static void rename_as(Element *raw, Tag tag)
{
    raw->name = tags[tag].name;
    raw->vocabulary = tags[tag].vocabulary;
    raw->uri = vocabularies[raw->vocabulary].uri;
}

/* The label is the user's own words for the place, which is what a note is for. */
static void location_to_tuple(Arena *arena, Element *location)
{
    rename_as(location, TAG_TUPLE);
    for_each_child (child, location)
        if (is_rcs(child, "timestamp"))
            rename_as(child, TAG_TIMESTAMP);
    const Element *label = element_attribute(location, "label");
    if (label != NULL) {
        element_remove(location, label);
        element_append(location, raw_element(arena, TAG_NOTE, 0))->text = label->text;
    }
    /* Its layout is right for RCS, so no warning speaks of it. */
    Element *status = raw_element(arena, TAG_STATUS, 0);
    for_each_taken (child, element_take_children(location))
        element_append(is_named(child, "geopriv") ? status : location, child);
    element_append(location, status);
}

void rcs_push_to_presence(Arena *arena, Element *push)
{
    rename_as(push, TAG_PRESENCE);
    for_each_child (child, push)
        if (is_rcs(child, "rcspushlocation"))
            location_to_tuple(arena, child);
}

typedef struct GisSigns {
    bool has_gis_habit;
    bool states_order;
} GisSigns;

static void find_gis_signs(const Element *raw, GisSigns *signs)
{
    const Element *crs = element_attribute(raw, "srsName");
    Span name = span_of(crs != NULL ? text_or_empty(crs) : "");
    signs->has_gis_habit |= span_starts(name, "EPSG:") || text_equal(raw->name, "coordinates") ||
                            (raw->text != NULL && element_attribute(raw, "srsDimension") != NULL);
    signs->states_order |= span_ends(name, "84") || element_attribute(raw, "axisLabels") != NULL ||
                           (raw->text != NULL && strpbrk(raw->text, "NS") != NULL);
    for_each_tagged (child, raw, TAG_EXTENSION)
        find_gis_signs(child, signs);
}

/* PostGIS declares no namespace, and by default has longitude first whatever the srsName. */
bool check_not_from_gis(const Element *bare_parts, Fault *fault)
{
    for_each_child (shape, bare_parts) {
        GisSigns signs = {0};
        if ((is_named(shape, "Point") || is_named(shape, "Polygon")) &&
            (shape->vocabulary == VOCABULARY_NONE || shape->vocabulary == VOCABULARY_UNDECLARED))
            find_gis_signs(shape, &signs);
        if (!signs.has_gis_habit || signs.states_order)
            continue;
        refuse(fault, RULE_CRS_UNKNOWN, shape->line,
               "%s is written as a GIS writes GML or KML, and may have longitude first",
               shape->name);
        fault->hint = "Pass the geometry to pidflo_make. For text, read it with ST_GeomFromGML or "
                      "ST_GeomFromKML first.";
        return false;
    }
    return true;
}

/* Whether a few edits turn one into the other, whatever their case. */
static bool is_within_edits(const char *a, const char *b, int edits)
{
    for (; *a != '\0' && (*a | ' ') == (*b | ' ') && *b != '\0'; a++)
        b++;
    if (*a == '\0' || *b == '\0')
        return strnlen(*a != '\0' ? a : b, MOST_SLIPS + 1) <= (size_t)edits;
    return edits > 0 &&
           (is_within_edits(a + 1, b + 1, edits - 1) || is_within_edits(a + 1, b, edits - 1) ||
            is_within_edits(a, b + 1, edits - 1));
}

bool is_near_known_namespace(const char *uri)
{
    for (int i = VOCABULARY_PIDF; i < VOCABULARY_COUNT; i++)
        if (is_within_edits(uri, vocabularies[i].uri, MOST_SLIPS))
            return true;
    return span_has(span_of(uri), "opengis") || span_has(span_of(uri), "geopriv");
}
