#include "format/tree/raw.h"

Element *raw_element(Arena *arena, Tag tag, int line)
{
    Element *element = element_new(arena, TAG_EXTENSION);
    element->vocabulary = tags[tag].vocabulary;
    element->uri = vocabularies[element->vocabulary].uri;
    element->name = tags[tag].name;
    element->line = line;
    return element;
}

Element *raw_child(const Element *parent, const char *name)
{
    for_each_child (child, parent)
        if (is_named(child, name))
            return child;
    return NULL;
}

bool raw_has_position(const Element *info)
{
    for_each_child (child, info)
        if (is_named(child, "location") || is_named(child, "relative-location") ||
            (may_be_known(child) && tag_is_shape(tag_of_child(TAG_LOCATION_INFO, child->name))))
            return true;
    return false;
}
