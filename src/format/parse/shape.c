/* Whether a shape has each of its parts once, and its ring in canonical form. */
#include "core/base/array.h"
#include "core/geom/ring.h"
#include "format/parse/parse_internal.h"
#include "format/parse/warnings.h"
#include "format/tree/place_elements.h"

static bool is_pos_list(Tag tag)
{
    return tag == TAG_POS_LIST_2D || tag == TAG_POS_LIST_3D;
}

/* Leaves one posList in the ring, with the numbers of all its pos elements. */
static Element *join_positions(Parser *parser, Element *ring)
{
    int stride = element_child(ring, TAG_POS)->number_count;
    ARRAY(double) numbers = {0};
    for_each_taken (child, element_take_children(ring)) {
        if (child->tag != TAG_POS) {
            element_append(ring, child);
            continue;
        }
        if (child->number_count != stride) {
            refuse(parser->fault, RULE_RING_INVALID, child->line,
                   "ring mixes pos elements with and without an altitude");
            return NULL;
        }
        for (int i = 0; i < stride; i++)
            ARRAY_APPEND(parser->arena, &numbers, child->numbers[i]);
        keep_leftovers(parser, child);
    }
    return element_add_numbers(parser->arena, ring, stride == 3 ? TAG_POS_LIST_3D : TAG_POS_LIST_2D,
                               numbers.items, numbers.count);
}

static Element *find_pos_list(Parser *parser, Element *ring)
{
    Element *list = NULL;
    int sources = element_child(ring, TAG_POS) != NULL;
    for_each_child (child, ring)
        if (is_pos_list(child->tag)) {
            list = child;
            sources++;
        }
    if (sources == 1)
        return list != NULL ? list : join_positions(parser, ring);
    if (sources == 0)
        refuse(parser->fault, RULE_PART_MISSING, ring->line, "LinearRing has no pos or posList");
    else
        refuse(parser->fault, RULE_PART_REPEATED, ring->line,
               "LinearRing has more than one posList");
    return NULL;
}

bool finish_ring(Parser *parser, Element *ring)
{
    Element *list = find_pos_list(parser, ring);
    if (list == NULL)
        return false;
    Shape shape = shape_blank(SHAPE_POLYGON);
    shape.in_frame = parser->crs.in_frame;
    bool is_closed = ring_from_element(parser->arena, list, &shape);

    RingSurvey survey;
    if (!shape_check(&shape, parser->fault) ||
        !ring_survey(parser->arena, &shape, &survey, parser->fault))
        return refuse_as(parser->fault, RULE_RING_INVALID, ring->line);
    if (parser->report != NULL)
        warn_about_ring(parser->report, ring->line, &shape, &survey, is_closed);
    if (survey.is_clockwise)
        ring_reverse(parser->arena, &shape);
    if (survey.is_clockwise || !is_closed)
        ring_to_element(parser->arena, &shape, list);
    return true;
}

static bool check_parts(Parser *parser, const Element *element)
{
    for (const uint8_t *part = tags[element->tag].children; *part != TAG_NONE; part++) {
        if (*part == TAG_EXTENSION)
            continue;
        const Element *first = element_child(element, *part);
        if (first == NULL)
            return refuse(parser->fault, RULE_PART_MISSING, element->line, "%s has no %s",
                          element_name(element), tags[*part].name);
        const Element *second = element_from(first->next, *part);
        if (second != NULL)
            return refuse(parser->fault, RULE_PART_REPEATED, second->line,
                          "%s has more than one %s", element_name(element), tags[*part].name);
    }
    return true;
}

bool finish_shape(Parser *parser, Element *element)
{
    if (!check_parts(parser, element))
        return false;
    if (element->tag != parser->shape || (element->tag != TAG_ARCBAND && parser->report == NULL))
        return true;

    /* Each part has been checked alone; an arc band's radii also have to agree. */
    Shape shape = shape_from_element(parser->arena, element, parser->crs.in_frame);
    if (!shape_check(&shape, parser->fault))
        return refuse_as(parser->fault, RULE_SIZE_RANGE, element->line);
    if (!parser->crs.is_named)
        warn(parser->report, RULE_CRS_MISSING, element->line,
             "%s has no srsName, and is read as %s", element_name(element),
             shape.in_frame ? "metres east and north" : "latitude first");
    if (parser->report != NULL)
        warn_about_shape(parser->report, element, &shape);
    return true;
}
