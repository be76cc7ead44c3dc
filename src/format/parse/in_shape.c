/*
 * Brings an address or motion out of the shape that a sender put it in. Left there, it would be an
 * extension that no accessor reads. All of this works on raw elements, before they are read.
 */
#include "format/parse/parse_internal.h"

static bool is_civic_field(const Element *raw)
{
    return may_be_known(raw) && tag_of_child(TAG_CIVIC_ADDRESS, raw->name) != TAG_NONE;
}

/* As a floor completes a street address: it has only fields, and none that the other has. */
static bool completes(const Element *part, const Element *address)
{
    bool has[TAG_COUNT] = {false};
    for_each_child (field, address)
        if (is_civic_field(field))
            has[tag_of_child(TAG_CIVIC_ADDRESS, field->name)] = true;
    for_each_child (field, part)
        if (field->tag != TAG_EXTENSION ||
            (is_civic_field(field) && has[tag_of_child(TAG_CIVIC_ADDRESS, field->name)]))
            return false;
    return part->text == NULL;
}

static void add_address(Element *parent, Element *address, bool may_join)
{
    Element *beside = may_join ? element_child(parent, TAG_CIVIC_ADDRESS) : NULL;
    if (beside == NULL || !completes(address, beside)) {
        element_append(parent, address)->tag = TAG_CIVIC_ADDRESS;
        return;
    }
    for_each_taken (field, element_take_children(address))
        element_append(beside, field);
}

static void empty_shape(Parser *parser, Element *parent, Element *shape)
{
    bool takes_dynamic = element_child(parent, TAG_DYNAMIC) == NULL;
    bool may_join = true;
    Element *loose_fields = raw_element(parser->arena, TAG_CIVIC_ADDRESS, 0);
    for_each_taken (child, element_take_children(shape)) {
        if (is_named(child, "civicAddress")) {
            add_address(parent, child, may_join);
            may_join = false;
        } else if (is_civic_field(child)) {
            element_append(loose_fields, child);
        } else if (takes_dynamic && is_named(child, "Dynamic")) {
            element_append(parent, child)->tag = TAG_DYNAMIC;
        } else {
            element_append(shape, child);
            continue;
        }
        warn(parser->report, RULE_ELEMENT_MISPLACED, child->line,
             "%s stands in %s, and is read as beside it", child->name, element_name(shape));
    }
    if (loose_fields->first != NULL)
        add_address(parent, loose_fields, true);
}

static bool holds_stray(const Element *shape)
{
    for_each_tagged (child, shape, TAG_EXTENSION)
        if (child->vocabulary != VOCABULARY_GML && child->vocabulary != VOCABULARY_SHAPES)
            return true;
    return false;
}

/* Beside several shapes, an address or motion would be taken for another's, so it stays. */
void move_out_of_shapes(Parser *parser, Element *parent)
{
    int shape_count = 0;
    for_each_child (child, parent)
        shape_count += tag_is_shape(child->tag);
    if (shape_count == 1 && !parser->reads_as_1_0 && holds_stray(element_shape(parent)))
        empty_shape(parser, parent, element_shape(parent));
}
