/* Whether a shape has each of its parts once, and its ring in canonical form. */
#include "core/ring.h"
#include "format/advice.h"
#include "format/place.h"
#include "format/reading.h"

static bool is_pos_list(Tag tag)
{
    return tag == TAG_POS_LIST_2D || tag == TAG_POS_LIST_3D;
}

/* Leaves one posList in the ring, with the numbers of all its pos elements. */
static Element *join_positions(Reader *reader, Element *ring)
{
    int stride = element_child(ring, TAG_POS)->number_count;
    Sink numbers = {.arena = reader->arena};
    for_each_taken (child, element_take_children(ring)) {
        if (child->tag != TAG_POS) {
            element_append(ring, child);
            continue;
        }
        if (child->number_count != stride) {
            refuse(reader->fault, RULE_RING_INVALID, child->line,
                   "ring mixes pos elements with and without an altitude");
            return NULL;
        }
        sink_bytes(&numbers, child->numbers, sizeof(double) * (size_t)stride);
        keep_leftovers(reader, child);
    }
    return element_add_numbers(reader->arena, ring, stride == 3 ? TAG_POS_LIST_3D : TAG_POS_LIST_2D,
                               (const double *)numbers.data,
                               (int)(numbers.length / sizeof(double)));
}

static Element *find_pos_list(Reader *reader, Element *ring)
{
    Element *list = NULL;
    int sources = element_child(ring, TAG_POS) != NULL;
    for_each_child (child, ring)
        if (is_pos_list(child->tag)) {
            list = child;
            sources++;
        }
    if (sources == 1)
        return list != NULL ? list : join_positions(reader, ring);
    refuse(reader->fault, sources == 0 ? RULE_PART_MISSING : RULE_PART_REPEATED, ring->line,
           "LinearRing has %s", sources == 0 ? "no pos or posList" : "more than one posList");
    return NULL;
}

bool finish_ring(Reader *reader, Element *ring)
{
    Element *list = find_pos_list(reader, ring);
    if (list == NULL)
        return false;
    Shape shape = shape_blank(SHAPE_POLYGON);
    shape.in_frame = reader->crs.in_frame;
    bool is_closed = ring_from_element(reader->arena, list, &shape);

    RingSurvey survey;
    if (!shape_check(&shape, reader->fault) ||
        !ring_survey(reader->arena, &shape, &survey, reader->fault))
        return refuse_as(reader->fault, RULE_RING_INVALID, ring->line);
    if (reader->report != NULL)
        advise_on_ring(reader->report, ring->line, &shape, &survey, is_closed);
    if (survey.is_clockwise)
        ring_reverse(reader->arena, &shape);
    if (survey.is_clockwise || !is_closed)
        ring_to_element(reader->arena, &shape, list);
    return true;
}

static bool check_parts(Reader *reader, const Element *element)
{
    for (const uint8_t *part = tags[element->tag].children; *part != TAG_NONE; part++) {
        if (*part == TAG_EXTENSION)
            continue;
        const Element *first = element_child(element, *part);
        if (first == NULL)
            return refuse(reader->fault, RULE_PART_MISSING, element->line, "%s has no %s",
                          element_name(element), tags[*part].name);
        const Element *second = element_from(first->next, *part);
        if (second != NULL)
            return refuse(reader->fault, RULE_PART_REPEATED, second->line,
                          "%s has more than one %s", element_name(element), tags[*part].name);
    }
    return true;
}

bool finish_shape(Reader *reader, Element *element)
{
    if (!check_parts(reader, element))
        return false;
    if (element->tag != reader->shape || (element->tag != TAG_ARCBAND && reader->report == NULL))
        return true;

    /* Each part has been checked alone; an arc band's radii also have to agree. */
    Shape shape = shape_from_element(reader->arena, element, reader->crs.in_frame);
    if (!shape_check(&shape, reader->fault))
        return refuse_as(reader->fault, RULE_SIZE_RANGE, element->line);
    if (!reader->crs.is_named)
        warn(reader->report, RULE_CRS_MISSING, element->line,
             "%s has no srsName, and is read as %s", element_name(element),
             shape.in_frame ? "metres east and north" : "latitude first");
    if (reader->report != NULL)
        advise_on_shape(reader->report, element, &shape);
    return true;
}
