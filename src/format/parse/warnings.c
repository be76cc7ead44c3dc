/*
 * Warnings that change nothing in the document. They are looked for only when there is a report.
 */
#include "format/parse/warnings.h"

#include "core/geom/geodesy.h"
#include "core/shape/metrics.h"
#include "format/parse/lookalikes.h"
#include "format/tree/locations.h"
#include "format/tree/xml_name.h"

#include <stdlib.h>

/* RFC 5491 section 5.1. */
#define ADVISED_VERTICES 15
#define ADVISED_EDGE_METRES 130000

static void warn_about_namespace(Report *report, const Element *element, Tag parent)
{
    Vocabulary wanted = tag_vocabulary(element->tag, parent);
    bool is_draft =
        element->tag == TAG_ACCELERATION ||
        (element->tag == TAG_DYNAMIC && (element->vocabulary == VOCABULARY_DIALECT ||
                                         element->vocabulary == VOCABULARY_DYNAMIC_DRAFT));
    if (is_draft)
        warn(report, RULE_MOTION_DRAFT, element->line, "%s is from a draft of RFC 5962",
             element_name(element));
    else if (element->vocabulary != wanted && element->vocabulary != VOCABULARY_UNDECLARED)
        warn(report, RULE_NAMESPACE, element->line, "%s is in namespace \"%.100s\", not in %s",
             element_name(element), element->uri, vocabularies[wanted].uri);
}

/* Where the schema has one extension point for all of them, their order is free. */
static int schema_rank(Tag parent, const Element *child)
{
    bool is_own = child->tag != TAG_EXTENSION &&
                  tag_vocabulary(child->tag, parent) == tags[parent].vocabulary;
    bool is_open = parent == TAG_LOCATION_INFO || parent == TAG_REFERENCE || parent == TAG_OFFSET ||
                   (!is_own && !tag_is_geometry(parent) && parent != TAG_USAGE_RULES);
    return tag_rank(parent, is_open ? TAG_EXTENSION : child->tag);
}

/* Whether a second such child earns a warning. Inside a shape it earns a refusal, later. */
static bool is_single(Tag parent, Tag child)
{
    return !tag_repeats(child) && !tag_is_geometry(parent) && child != TAG_EXTENSION;
}

void warn_about_children(Report *report, const Element *parent)
{
    bool seen[TAG_COUNT] = {false};
    const Element *previous = NULL;
    for_each_child (child, parent) {
        if (tag_is_attribute(child->tag) || child->line == 0)
            continue;
        if (child->tag != TAG_EXTENSION)
            warn_about_namespace(report, child, parent->tag);
        if (seen[child->tag] && is_single(parent->tag, child->tag))
            warn(report, RULE_ELEMENT_REPEATED, child->line, "%s has more than one %s",
                 element_name(parent), element_name(child));
        if (previous != NULL &&
            schema_rank(parent->tag, child) < schema_rank(parent->tag, previous))
            warn(report, RULE_ELEMENT_ORDER, child->line, "%.60s belongs before %.60s",
                 element_name(child), element_name(previous));
        seen[child->tag] = true;
        previous = child;
    }
}

static int compare_positions(const void *a, const void *b)
{
    const Position *p = a;
    const Position *q = b;
    return p->x != q->x ? (p->x > q->x) - (p->x < q->x) : (p->y > q->y) - (p->y < q->y);
}

static bool repeats_a_vertex(Arena *arena, const Shape *shape)
{
    size_t count = (size_t)shape->vertex_count;
    Position *sorted = ARENA_NEW(arena, Position, count);
    qsort(memcpy(sorted, shape->vertices, count * sizeof *sorted), count, sizeof *sorted,
          compare_positions);
    for (size_t i = 1; i < count; i++)
        if (compare_positions(&sorted[i - 1], &sorted[i]) == 0)
            return true;
    return false;
}

static bool is_level(const Shape *shape)
{
    for (int i = 1; i < shape->vertex_count && shape_has_altitude(shape); i++)
        if (shape->vertices[i].z != shape->vertices[0].z)
            return false;
    return true;
}

void warn_about_ring(Report *report, int line, const Shape *shape, const RingSurvey *survey,
                     bool is_closed)
{
    if (!is_closed)
        warn(report, RULE_RING_UNCLOSED, line, "ring does not end at its first vertex");
    if (survey->is_clockwise)
        warn(report, RULE_RING_CLOCKWISE, line, "ring runs clockwise, and is turned round");
    if (survey->crosses_itself)
        warn(report, RULE_RING_CROSSING, line, "ring crosses itself");
    if (repeats_a_vertex(report->arena, shape))
        warn(report, RULE_RING_REPEATED_VERTEX, line, "ring repeats a vertex");
    if (shape->vertex_count > ADVISED_VERTICES)
        warn(report, RULE_RING_MANY_VERTICES, line, "ring has %d vertices, more than %d",
             shape->vertex_count, ADVISED_VERTICES);
    if (survey->longest_edge > ADVISED_EDGE_METRES)
        warn(report, RULE_RING_LONG_EDGE, line, "ring has an edge of %.0f km, longer than %d km",
             survey->longest_edge / 1000, ADVISED_EDGE_METRES / 1000);
    if (!is_level(shape))
        warn(report, RULE_RING_ALTITUDES, line, "ring has vertices at different altitudes");
}

void warn_about_shape(Report *report, const Element *element, const Shape *shape)
{
    bool takes_either = shape->kind == SHAPE_POINT || shape->kind == SHAPE_POLYGON;
    if (!takes_either && shape_is_solid(shape) != shape_has_altitude(shape))
        warn(report, RULE_DIMENSION, element->line, "%s has %s altitude", element_name(element),
             shape_is_solid(shape) ? "no" : "an");
    if (!shape->in_frame && shape->center.x == 0 && shape->center.y == 0)
        warn(report, RULE_NULL_ISLAND, element->line,
             "%s is at 0 0, which senders use for no position", element_name(element));
}

static void warn_about_address(Report *report, const Element *address)
{
    const Element *country = element_child(address, TAG_COUNTRY);
    const char *code = country != NULL ? country->text : NULL;
    if (code != NULL && (strspn(code, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != 2 || code[2] != '\0'))
        warn(report, RULE_COUNTRY_FORM, country->line,
             "country \"%.60s\" is not two capital letters", code);
    const Element *a6 = element_child(address, TAG_A6);
    if (a6 != NULL && element_child(address, TAG_RD) == NULL &&
        (element_child(address, TAG_HNO) != NULL || element_child(address, TAG_STS) != NULL))
        warn(report, RULE_STREET_IN_A6, a6->line,
             "A6 seems to hold the street, which belongs in RD");
}

static bool is_near_miss(const Element *extension, Tag parent)
{
    Tag tag = tag_of_child(parent, extension->name);
    return (tag != TAG_NONE || text_equal(extension->name, "geopriv") ||
            text_equal(extension->name, "location")) &&
           is_near_known_namespace(extension->uri);
}

/* A vendor's extensions are welcome; an unknown name in one of our namespaces is a mistake. */
static void warn_about_tree(Report *report, const Element *element)
{
    if (element->tag == TAG_CIVIC_ADDRESS)
        warn_about_address(report, element);
    for_each_child (child, element) {
        bool is_gml_property = tag_is_geometry(element->tag) && child->vocabulary == VOCABULARY_GML;
        if (child->tag != TAG_EXTENSION)
            warn_about_tree(report, child);
        else if (child->vocabulary != VOCABULARY_FOREIGN && !is_gml_property)
            warn(report, RULE_ELEMENT_UNKNOWN, child->line,
                 "%.60s is not known in %s, and is kept as an extension", child->name,
                 element_name(element));
        else if (child->vocabulary == VOCABULARY_FOREIGN && is_near_miss(child, element->tag))
            warn(report, RULE_NAMESPACE, child->line,
                 "%.60s is in the unknown namespace \"%.100s\", and is not read", child->name,
                 child->uri);
    }
}

static void warn_about_holder(Report *report, const Element *presence, const Element *holder)
{
    const char *id = element_child_text(holder, TAG_ID);
    if (id == NULL)
        warn(report, RULE_ID_INVALID, holder->line, "%s has no id", element_name(holder));
    else if (!is_ncname(id))
        warn(report, RULE_ID_INVALID, holder->line, "id \"%.60s\" is not an XML name", id);

    int compared = 0;
    for (const Element *other = presence->first;
         id != NULL && other != holder && compared++ < MAX_LOCATIONS; other = other->next) {
        const char *other_id = element_child_text(other, TAG_ID);
        if (other_id != NULL && text_equal(id, other_id))
            warn(report, RULE_ID_INVALID, holder->line, "id \"%.60s\" is used twice", id);
    }
    for_each_tagged (geopriv, holder_geoprivs(holder), TAG_GEOPRIV)
        if (geopriv_is_ignored(geopriv))
            warn(report, RULE_MUST_UNDERSTAND, geopriv->line,
                 "geopriv is ignored, as it has an unknown element marked mustUnderstand");
}

static void warn_about_baseline(Report *report, const Location *location, const Relative *relative)
{
    const Shape *baseline = &relative->baseline.shape;
    if (baseline->kind == SHAPE_NONE || baseline->kind == SHAPE_POINT ||
        relative->reference.shape.kind == SHAPE_NONE)
        return;
    Place target = location_place(report->arena, location);
    Metrics outer = shape_metrics(report->arena, baseline);
    Metrics inner = shape_metrics(report->arena, &target.shape);
    double distance = geodesic_distance(outer.centroid, inner.centroid);
    if (distance > outer.uncertainty)
        warn(report, RULE_OUTSIDE_BASELINE, location->relative->line,
             "the relative location is %.0f m from its baseline, whose uncertainty is %.0f m",
             distance, outer.uncertainty);
}

static void warn_about_relative(Report *report, const Location *location)
{
    Relative relative;
    if (location->relative == NULL || !location_relative(report->arena, location, &relative))
        return;
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    bool is_geodetic = relative.reference.shape.kind != SHAPE_NONE;
    bool has_baseline = location->shape != NULL || location->addresses != NULL;
    if (!is_geodetic && element_child(reference, TAG_CIVIC_ADDRESS) == NULL)
        warn(report, RULE_RELATIVE_INCOMPLETE, location->relative->line,
             "relative-location has no reference");
    else if (has_baseline && (is_geodetic ? location->shape : location->addresses) == NULL)
        warn(report, RULE_RELATIVE_MIXED, location->relative->line,
             "baseline and reference are not both civic or both geodetic");
    warn_about_baseline(report, location, &relative);
}

static void warn_about_location(Report *report, const Location *location)
{
    const Element *stated = element_child(location->info, TAG_RELATIVE_LOCATION);
    bool is_region = location->relative != NULL ||
                     (location->shape != NULL && location->shape->tag != TAG_POINT);
    if (!location_says_where(location) && location->dynamic == NULL)
        warn(report, RULE_LOCATION_EMPTY, location->geopriv->line,
             "location-info has no shape or address that pidflo knows");
    if (location->confidence != NULL && !is_region)
        warn(report, RULE_CONFIDENCE_WITHOUT_REGION, location->confidence->line,
             "confidence is given for %s", location->shape != NULL ? "a point" : "no shape");
    if (stated != NULL && !relative_has_offset(stated))
        warn(report, RULE_RELATIVE_INCOMPLETE, stated->line,
             "relative-location has no offset shape, so only its baseline counts");
    warn_about_relative(report, location);
}

static void warn_about_other_times(Report *report, const Element *presence,
                                   const Location *locations, int count)
{
    Location primary = primary_among(presence, locations, count);
    for (int i = 1; i < count && locations[i].holder->tag == locations[0].holder->tag; i++) {
        bool has_more =
            (location_has_position(&locations[i]) && !location_has_position(&primary)) ||
            (locations[i].addresses != NULL && primary.addresses == NULL);
        if (has_more && !locations_are_of_one_time(&locations[0], &locations[i]))
            warn(report, RULE_OTHER_TIME, locations[i].geopriv->line,
                 "location is over an hour from the first, and is not taken for the same place");
    }
}

void warn_about_document(Report *report, const Element *presence)
{
    if (presence->line > 0) {
        warn_about_namespace(report, presence, TAG_NONE);
        if (element_child(presence, TAG_ENTITY) == NULL)
            warn(report, RULE_ENTITY_MISSING, presence->line, "presence has no entity");
    }
    warn_about_tree(report, presence);
    for_each_child (holder, presence)
        if (tag_is_holder(holder->tag))
            warn_about_holder(report, presence, holder);

    Location *locations;
    int count = document_locations(report->arena, presence, &locations);
    for (int i = 0; i < count && i < MAX_LOCATIONS; i++)
        warn_about_location(report, &locations[i]);
    warn_about_other_times(report, presence, locations, count);
    if (count == 0)
        warn(report, RULE_LOCATION_EMPTY, presence->line, "presence has no location");
}
