/* The walk that makes a raw tree canonical. */
#include "format/advice.h"
#include "format/reader.h"
#include "format/reading.h"

Element *raw_element(Arena *arena, Tag tag, int line)
{
    Element *element = element_new(arena, TAG_EXTENSION);
    element->vocabulary = tags[tag].vocabulary;
    element->uri = vocabularies[element->vocabulary].uri;
    element->name = tags[tag].name;
    element->line = line;
    return element;
}

void keep_leftovers(Reader *reader, Element *dissolved)
{
    if (dissolved->first == NULL)
        return;
    Element *kept = element_add(reader->arena, reader->keeper, TAG_EXTENSION);
    kept->vocabulary = VOCABULARY_FOREIGN;
    kept->uri = OWN_NAMESPACE("kept");
    kept->name = element_name(dissolved);
    kept->line = dissolved->line;
    kept->first = dissolved->first;
    kept->last = dissolved->last;
}

/* Two prefixes can stand for one namespace, which libxml2 lets pass. */
static bool sort_children(Reader *reader, Element *element)
{
    element_sort(element);
    for (const Element *a = element->first;
         a != NULL && a->next != NULL && a->next->tag == TAG_ATTRIBUTE; a = a->next)
        if (a->tag == TAG_ATTRIBUTE && text_equal(a->name, a->next->name) &&
            text_equal(a->uri, a->next->uri))
            return refuse(reader->fault, RULE_XML_SYNTAX, element->line,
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

static bool read_extension(Reader *reader, Element *element)
{
    keep_word_breaks(reader->arena, element);
    for_each_tagged (child, element, TAG_EXTENSION)
        if (!read_extension(reader, child))
            return false;
    return sort_children(reader, element);
}

static bool read_children(Reader *reader, Element *element)
{
    for_each_child (child, element)
        if (child->tag >= TAG_PRESENCE && !read_element(reader, child, element->tag))
            return false;
    return true;
}

/* After the known children, which may have left things with this element. */
static bool read_extensions(Reader *reader, Element *element)
{
    for_each_tagged (child, element, TAG_EXTENSION)
        if (!read_extension(reader, child))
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

static void drop_empty_details(Reader *reader, Element *element)
{
    for_each_taken (child, element_take_children(element)) {
        if (!is_empty_detail(child))
            element_append(element, child);
        else if (child->tag != TAG_DEVICE_ID)
            warn(reader->report, RULE_ELEMENT_EMPTY, child->line,
                 "%s is empty, and is taken as absent", element_name(child));
    }
}

static void keep_stray_text(Reader *reader, Element *element)
{
    if (element->text == NULL)
        return;
    const char *text = text_trim(reader->arena, element->text);
    warn(reader->report, RULE_STRAY_TEXT, element->line,
         "%s holds the text \"%.60s\", where only elements belong", element_name(element), text);
    element_add_text(reader->arena, element, TAG_TEXT, text);
    element->text = NULL;
}

static bool read_leaf(Reader *reader, Element *element)
{
    if (!tag_is_geometry(element->tag)) {
        read_detail(reader, element);
        return true;
    }
    return tag_is_measure(element->tag) ? read_measure(reader, element)
                                        : read_coordinates(reader, element);
}

static bool read_branch(Reader *reader, Element *element)
{
    if (reader->report != NULL)
        advise_on_children(reader->report, element);
    if (element->tag == TAG_ARCBAND)
        settle_radians(reader, element);
    rehome_strays(reader, element);
    if (!read_children(reader, element))
        return false;
    drop_empty_details(reader, element);

    bool finished = element->tag == TAG_LINEAR_RING ? finish_ring(reader, element)
                    : tag_is_geometry(element->tag) ? finish_shape(reader, element)
                                                    : finish_layout(reader, element);
    keep_stray_text(reader, element);
    return finished;
}

static bool holds_shapes(Tag tag)
{
    return tag == TAG_GEOPRIV || tag == TAG_LOCATION_INFO || tag == TAG_REFERENCE ||
           tag == TAG_OFFSET;
}

bool read_element(Reader *reader, Element *element, Tag parent)
{
    Element *outer_keeper = reader->keeper;
    Tag outer_shape = reader->shape;
    bool is_leaf = tags[element->tag].type != VALUE_NONE;

    if (tag_is_shape(element->tag) && outer_shape == TAG_NONE) {
        reader->shape = element->tag;
        reader->crs = (Crs){.in_frame = parent == TAG_OFFSET};
    } else if (!is_leaf && outer_shape == TAG_NONE) {
        reader->keeper = element;
    }
    if (reader->shape != TAG_NONE && !take_crs(reader, element))
        return false;
    if (holds_shapes(element->tag) && !check_outer_crs(reader, element))
        return false;

    bool is_read = tag_children(reader, element) &&
                   (is_leaf ? read_leaf(reader, element) : read_branch(reader, element));
    reader->keeper = outer_keeper;
    reader->shape = outer_shape;
    return is_read && (element->first == NULL ||
                       (read_extensions(reader, element) && sort_children(reader, element)));
}

Element *read_object(Arena *arena, Element *object, Report *report, Fault *fault)
{
    Reader reader = {.arena = arena, .report = report, .fault = fault};
    Element *presence = object;
    if (!is_named(object, "presence")) {
        warn(report, RULE_NO_PRESENCE, object->line, "the location is not in a presence element");
        presence = raw_element(arena, TAG_PRESENCE, 0);
        element_add_copy(arena, presence, object);
    }
    presence->tag = TAG_PRESENCE;
    if (!read_element(&reader, presence, TAG_NONE))
        return NULL;
    if (report != NULL)
        advise_on_document(report, presence);
    return presence;
}
