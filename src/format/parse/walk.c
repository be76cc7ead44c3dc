/* The walk that makes a raw tree canonical. */
#include "format/parse/parse_internal.h"
#include "format/parse/warnings.h"

void keep_leftovers(Parser *parser, Element *dissolved)
{
    if (dissolved->first == NULL)
        return;
    Element *kept = element_add(parser->arena, parser->extension_parent, TAG_EXTENSION);
    kept->vocabulary = VOCABULARY_FOREIGN;
    kept->uri = OWN_NAMESPACE("kept");
    kept->name = element_name(dissolved);
    kept->line = dissolved->line;
    kept->first = dissolved->first;
    kept->last = dissolved->last;
}

/* Two prefixes can stand for one namespace, which libxml2 lets pass. */
static bool sort_children(Parser *parser, Element *element)
{
    element_sort(element);
    for (const Element *a = element->first;
         a != NULL && a->next != NULL && a->next->tag == TAG_ATTRIBUTE; a = a->next)
        if (a->tag == TAG_ATTRIBUTE && text_equal(a->name, a->next->name) &&
            text_equal(a->uri, a->next->uri))
            return refuse(parser->fault, RULE_XML_SYNTAX, element->line,
                          "invalid XML: attribute %.60s of %.60s is repeated", a->name,
                          element_name(element));
    return true;
}

/* Among text, a blank between two elements parts words; elsewhere it is layout. */
static void keep_word_breaks(Arena *arena, Element *element)
{
    if (element_child(element, TAG_TEXT) == NULL)
        return;
    for_each_taken (child, element_take_children(element)) {
        if (child->after_blank && element->last != NULL && element->last->tag == TAG_EXTENSION)
            element_add_text(arena, element, TAG_TEXT, " ");
        element_append(element, child);
    }
}

static bool read_extension(Parser *parser, Element *element)
{
    keep_word_breaks(parser->arena, element);
    for_each_tagged (child, element, TAG_EXTENSION)
        if (!read_extension(parser, child))
            return false;
    return sort_children(parser, element);
}

static bool read_children(Parser *parser, Element *element)
{
    for_each_child (child, element)
        if (child->tag >= TAG_PRESENCE && !read_element(parser, child, element->tag))
            return false;
    return true;
}

/* After the known children, which may have left things with this element. */
static bool read_extensions(Parser *parser, Element *element)
{
    for_each_tagged (child, element, TAG_EXTENSION)
        if (!read_extension(parser, child))
            return false;
    return true;
}

static bool is_empty_detail(const Element *element)
{
    /* These say something by being there, or the schema wants them. */
    if (element->tag == TAG_CONFIDENCE || element->tag == TAG_MAP_URL)
        return false;
    bool is_leaf = element->tag >= TAG_PRESENCE && tags[element->tag].type != VALUE_NONE;
    return (is_leaf || element->tag == TAG_PROVIDED_BY) && element->text == NULL &&
           element->first == NULL && element->number_count == 0 && !element->has_time;
}

static void drop_empty_details(Parser *parser, Element *element)
{
    for_each_taken (child, element_take_children(element)) {
        if (!is_empty_detail(child))
            element_append(element, child);
        else if (child->tag != TAG_DEVICE_ID)
            warn(parser->report, RULE_ELEMENT_EMPTY, child->line,
                 "%s is empty, and is taken as absent", element_name(child));
    }
}

static void keep_stray_text(Parser *parser, Element *element)
{
    if (element->text == NULL)
        return;
    const char *text = text_trim(parser->arena, element->text);
    warn(parser->report, RULE_STRAY_TEXT, element->line,
         "%s holds the text \"%.60s\", where only elements belong", element_name(element), text);
    element_add_text(parser->arena, element, TAG_TEXT, text);
    element->text = NULL;
}

static bool read_leaf(Parser *parser, Element *element)
{
    if (!tag_is_geometry(element->tag)) {
        read_detail(parser, element);
        return true;
    }
    return tag_is_measure(element->tag) ? read_measure(parser, element)
                                        : read_coordinates(parser, element);
}

static bool read_branch(Parser *parser, Element *element)
{
    if (parser->report != NULL)
        warn_about_children(parser->report, element);
    if (element->tag == TAG_ARCBAND)
        reconcile_radian_labels(parser, element);
    else if (element->tag == TAG_DYNAMIC)
        hand_down_motion_units(parser, element);
    else if (element->tag == TAG_LOCATION_INFO || element->tag == TAG_REFERENCE)
        move_out_of_shapes(parser, element);
    move_misplaced_children(parser, element);
    if (!read_children(parser, element))
        return false;
    drop_empty_details(parser, element);

    bool finished;
    if (element->tag == TAG_LINEAR_RING)
        finished = finish_ring(parser, element);
    else if (tag_is_geometry(element->tag))
        finished = finish_shape(parser, element);
    else
        finished = finish_structure(parser, element);
    keep_stray_text(parser, element);
    return finished;
}

static bool holds_shapes(Tag tag)
{
    return tag == TAG_GEOPRIV || tag == TAG_LOCATION_INFO || tag == TAG_REFERENCE ||
           tag == TAG_OFFSET;
}

bool read_element(Parser *parser, Element *element, Tag parent)
{
    Element *outer_extension_parent = parser->extension_parent;
    Tag outer_shape = parser->shape;
    Labels outer_labels = parser->crs.labels;
    bool is_leaf = tags[element->tag].type != VALUE_NONE;

    if (tag_is_shape(element->tag) && outer_shape == TAG_NONE) {
        parser->shape = element->tag;
        parser->crs = (Crs){.in_frame = parent == TAG_OFFSET};
    } else if (!is_leaf && outer_shape == TAG_NONE) {
        parser->extension_parent = element;
    }
    if (parser->shape != TAG_NONE && !take_crs(parser, element))
        return false;
    if (holds_shapes(element->tag) && !check_outer_crs(parser, element))
        return false;

    bool is_read = tag_children(parser, element) &&
                   (is_leaf ? read_leaf(parser, element) : read_branch(parser, element));
    parser->extension_parent = outer_extension_parent;
    parser->shape = outer_shape;
    parser->crs.labels = outer_labels;
    return is_read && (element->first == NULL ||
                       (read_extensions(parser, element) && sort_children(parser, element)));
}

bool read_presence(Parser *parser, Element *presence)
{
    presence->tag = TAG_PRESENCE;
    if (!read_element(parser, presence, TAG_NONE))
        return false;
    if (parser->report != NULL)
        warn_about_document(parser->report, presence);
    return true;
}
