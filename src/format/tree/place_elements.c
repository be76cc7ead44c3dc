#include "format/tree/place_elements.h"

#include <assert.h>

/* These readers also see damaged trees, so a missing number is NaN and fails a later check. */
static double number_at(const Element *element, int index)
{
    return element != NULL && index < element->number_count ? element->numbers[index] : NAN;
}

Position position_from_numbers(const double *numbers, int stride, bool in_frame)
{
    double z = stride == 3 ? numbers[2] : NAN;
    return in_frame ? (Position){numbers[0], numbers[1], z} : (Position){numbers[1], numbers[0], z};
}

static Position position_at(const Element *element, int index, int stride, bool in_frame)
{
    double numbers[] = {number_at(element, index), number_at(element, index + 1),
                        number_at(element, index + 2)};
    return position_from_numbers(numbers, stride, in_frame);
}

static void put_position(double *numbers, Position position, int stride, bool in_frame)
{
    /* Adding zero turns -0 into 0. */
    numbers[0] = (in_frame ? position.x : position.y) + 0.0;
    numbers[1] = (in_frame ? position.y : position.x) + 0.0;
    if (stride == 3)
        numbers[2] = position.z + 0.0;
}

bool ring_from_element(Arena *arena, const Element *list, Shape *shape)
{
    int stride = list->tag == TAG_POS_LIST_3D ? 3 : 2;
    int count = list->number_count / stride;
    bool is_closed = count > 1;
    for (int i = 0; i < stride && is_closed; i++)
        is_closed = list->numbers[i] == list->numbers[(count - 1) * stride + i];

    shape->vertex_count = is_closed ? count - 1 : count;
    shape->vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++)
        shape->vertices[i] = position_at(list, i * stride, stride, shape->in_frame);
    return is_closed;
}

void ring_to_element(Arena *arena, const Shape *shape, Element *list)
{
    int stride = shape_has_altitude(shape) ? 3 : 2;
    list->tag = stride == 3 ? TAG_POS_LIST_3D : TAG_POS_LIST_2D;
    list->number_count = (shape->vertex_count + 1) * stride;
    double *numbers = ARENA_NEW(arena, double, list->number_count);
    list->numbers = numbers;
    for (int i = 0; i <= shape->vertex_count; i++, numbers += stride)
        put_position(numbers, shape->vertices[i < shape->vertex_count ? i : 0], stride,
                     shape->in_frame);
}

static const Element *pos_list_of(const Element *shape)
{
    const Element *polygon = shape->tag == TAG_PRISM
                                 ? element_child(element_child(shape, TAG_BASE), TAG_POLYGON)
                                 : shape;
    const Element *ring = element_child(element_child(polygon, TAG_EXTERIOR), TAG_LINEAR_RING);
    const Element *list = element_child(ring, TAG_POS_LIST_2D);
    return list != NULL ? list : element_child(ring, TAG_POS_LIST_3D);
}

Shape shape_from_element(Arena *arena, const Element *element, bool in_frame)
{
    Shape shape = shape_blank(element != NULL ? shape_of_tag(element->tag) : SHAPE_NONE);
    shape.in_frame = in_frame;
    if (element == NULL)
        return shape;
    for_each_child (child, element) {
        if (tag_is_measure(child->tag))
            shape.measures[measure_of_tag(child->tag)] = number_at(child, 0);
        else if (child->tag == TAG_POS)
            shape.center = position_at(child, 0, child->number_count, in_frame);
    }
    const Element *list = shape_has_ring(&shape) ? pos_list_of(element) : NULL;
    if (list != NULL)
        ring_from_element(arena, list, &shape);
    return shape;
}

Confidence confidence_from_element(const Element *element)
{
    Confidence confidence = {element != NULL, number_at(element, 0), PDF_UNKNOWN};
    const char *pdf = element_child_text(element, TAG_PDF);
    for (int i = 0; i < PDF_COUNT && pdf != NULL; i++)
        if (text_equal(pdf, pdf_names[i]))
            confidence.pdf = (Pdf)i;
    return confidence;
}

Dynamic dynamic_from_element(const Element *element)
{
    const Element *heading = element_child(element, TAG_HEADING);
    const Element *orientation = element_child(element, TAG_ORIENTATION);
    return (Dynamic){.speed = number_at(element_child(element, TAG_SPEED), 0),
                     .heading = number_at(heading, 0),
                     .heading_elevation = number_at(heading, 1),
                     .orientation = number_at(orientation, 0),
                     .orientation_elevation = number_at(orientation, 1),
                     .acceleration = number_at(element_child(element, TAG_ACCELERATION), 0)};
}

static int read_map_list(const Element *list, double *numbers, bool *unreadable)
{
    int count = 0;
    for (; count < 3 && is_known(number_at(list, count)); count++)
        numbers[count] = list->numbers[count];
    *unreadable = *unreadable || (list != NULL && count == 0);
    return count;
}

Map map_from_element(const Element *element)
{
    const Element *url = element_child(element, TAG_MAP_URL);
    const Element *orientation = element_child(element, TAG_MAP_ORIENTATION);
    Map map = {.url = url != NULL ? url->text : NULL,
               .media_type = element_child_text(url, TAG_MEDIA_TYPE),
               .orientation = number_at(orientation, 0),
               .unreadable = orientation != NULL && orientation->number_count == 0};
    map.origin_count =
        read_map_list(element_child(element, TAG_MAP_OFFSET), map.origin, &map.unreadable);
    map.scale_count =
        read_map_list(element_child(element, TAG_MAP_SCALE), map.scale, &map.unreadable);
    return map;
}

static void add_ring(Arena *arena, Element *element, const Shape *shape)
{
    if (shape->kind == SHAPE_PRISM)
        element = element_add(arena, element_add(arena, element, TAG_BASE), TAG_POLYGON);
    Element *ring = element_add(arena, element_add(arena, element, TAG_EXTERIOR), TAG_LINEAR_RING);
    ring_to_element(arena, shape, element_add(arena, ring, TAG_POS_LIST_2D));
}

Element *shape_to_element(Arena *arena, const Shape *shape)
{
    assert(shape->kind != SHAPE_NONE);
    const ShapeTraits *traits = &shape_traits[shape->kind];
    Element *element = element_new(arena, tag_of_shape(shape->kind));
    if (traits->has_ring) {
        add_ring(arena, element, shape);
    } else {
        double numbers[3];
        int stride = shape_has_altitude(shape) ? 3 : 2;
        put_position(numbers, shape->center, stride, shape->in_frame);
        element_add_numbers(arena, element, TAG_POS, numbers, stride);
    }
    for (int i = 0; i < traits->measure_count; i++)
        element_add_numbers(arena, element, tag_of_measure(traits->measures[i]),
                            &shape->measures[traits->measures[i]], 1);
    return element;
}

static void add_confidence(Arena *arena, Element *parent, const Confidence *confidence)
{
    Element *element =
        is_known(confidence->percent)
            ? element_add_numbers(arena, parent, TAG_CONFIDENCE, &confidence->percent, 1)
            : element_add_text(arena, parent, TAG_CONFIDENCE, "unknown");
    if (confidence->pdf != PDF_UNKNOWN)
        element_add_text(arena, element, TAG_PDF, pdf_names[confidence->pdf]);
}

static void add_known(Arena *arena, Element *parent, Tag tag, double first, double second)
{
    if (is_known(first))
        element_add_numbers(arena, parent, tag, (double[]){first, second}, 1 + is_known(second));
}

void place_add_elements(Arena *arena, Element *parent, const Place *place)
{
    const Dynamic *dynamic = &place->dynamic;
    if (place->shape.kind != SHAPE_NONE)
        element_append(parent, shape_to_element(arena, &place->shape));
    if (place->confidence.stated)
        add_confidence(arena, parent, &place->confidence);
    if (!dynamic_is_absent(dynamic)) {
        Element *element = element_add(arena, parent, TAG_DYNAMIC);
        add_known(arena, element, TAG_ORIENTATION, dynamic->orientation,
                  dynamic->orientation_elevation);
        add_known(arena, element, TAG_SPEED, dynamic->speed, NAN);
        add_known(arena, element, TAG_HEADING, dynamic->heading, dynamic->heading_elevation);
        add_known(arena, element, TAG_ACCELERATION, dynamic->acceleration, NAN);
    }
    element_sort(parent);
}

static const char *token_or_null(Arena *arena, const char *text)
{
    text = text != NULL ? text_collapse(arena, text) : "";
    return text[0] != '\0' ? text : NULL;
}

Element *map_to_element(Arena *arena, const Map *map)
{
    Element *element = element_new(arena, TAG_MAP);
    Element *url = element_add_text(arena, element, TAG_MAP_URL, token_or_null(arena, map->url));
    const char *media_type = token_or_null(arena, map->media_type);
    if (media_type != NULL)
        element_add_text(arena, url, TAG_MEDIA_TYPE, media_type);
    if (map->origin_count > 0)
        element_add_numbers(arena, element, TAG_MAP_OFFSET, map->origin, map->origin_count);
    add_known(arena, element, TAG_MAP_ORIENTATION, map->orientation, NAN);
    if (map->scale_count > 0)
        element_add_numbers(arena, element, TAG_MAP_SCALE, map->scale, map->scale_count);
    return element;
}
