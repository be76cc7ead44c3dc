/* Moves misplaced elements to where they belong, before they are read. */
#include "format/derive.h"
#include "format/reading.h"

enum {
    LONGEST_CONFIDENCE = 100
};

/* Which child of `parent` a misplaced element belongs under, or TAG_NONE. */
static Tag home_of(Tag parent, const char *name)
{
    bool is_info = text_equal(name, "location-info");
    if (parent == TAG_GEOPRIV)
        return tag_of_child(TAG_LOCATION_INFO, name) != TAG_NONE ? TAG_LOCATION_INFO : TAG_NONE;
    if (parent == TAG_RELATIVE_LOCATION)
        return text_equal(name, "confidence") ? TAG_OFFSET : TAG_NONE;
    if (parent == TAG_PRESENCE || parent == TAG_TUPLE) {
        bool holds_location = is_info || text_equal(name, "geopriv");
        if (parent == TAG_TUPLE)
            return holds_location ? TAG_STATUS : TAG_NONE;
        return holds_location || text_equal(name, "status") ? TAG_TUPLE : TAG_NONE;
    }
    return is_info && tag_may_hold(parent, TAG_GEOPRIV) ? TAG_GEOPRIV : TAG_NONE;
}

/* Beside a stray location-info, these go with it. */
static bool is_location_detail(const char *name)
{
    Tag in_info = tag_of_child(TAG_LOCATION_INFO, name);
    return in_info == TAG_CONFIDENCE || in_info == TAG_DYNAMIC ||
           tag_of_child(TAG_GEOPRIV, name) != TAG_NONE;
}

Element *raw_child(const Element *parent, const char *name)
{
    for_each_child (child, parent)
        if (is_named(child, name))
            return child;
    return NULL;
}

static bool has_position(const Element *info)
{
    for_each_child (child, info)
        if (is_named(child, "location") || is_named(child, "relative-location") ||
            (may_be_known(child) && tag_is_shape(tag_of_child(TAG_LOCATION_INFO, child->name))))
            return true;
    return false;
}

/* Only a short value and the pdf are copied, so that many copies stay small. */
void share_confidence(Arena *arena, const Element *confidence, Element *info)
{
    if (!has_position(info) || raw_child(info, "confidence") != NULL)
        return;
    const Element *pdf = element_attribute(confidence, "pdf");
    Element *copy = element_add_copy(arena, info, confidence);
    element_take_children(copy);
    if (strnlen(text_or_empty(copy), LONGEST_CONFIDENCE) == LONGEST_CONFIDENCE)
        copy->text = "unknown";
    if (pdf != NULL && strnlen(text_or_empty(pdf), LONGEST_CONFIDENCE) < LONGEST_CONFIDENCE)
        element_add_copy(arena, copy, pdf);
}

/* Of several location-info elements, strays go to the first with a position. */
static Element *info_with_position(const Element *geopriv)
{
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO)
        if (has_position(info))
            return info;
    return element_child(geopriv, TAG_LOCATION_INFO);
}

/* Elements that we add have line 0, so that no warning speaks of them. */
static Element *make_home(Reader *reader, Element *parent, Tag tag)
{
    Element *home = tag == TAG_LOCATION_INFO ? info_with_position(parent)
                    : tag != TAG_TUPLE       ? element_child(parent, tag)
                                             : NULL;
    if (home != NULL)
        return home;
    home = element_append(parent, raw_element(reader->arena, tag, 0));
    home->tag = tag;
    if (tag == TAG_TUPLE)
        element_add_text(reader->arena, home, TAG_ID, GIVEN_TUPLE_ID);
    return home;
}

static void move_holder_details(Element *presence, Element *tuple)
{
    for_each_taken (child, element_take_children(presence)) {
        bool belongs = is_named(child, "timestamp") || is_named(child, "deviceID");
        element_append(belongs ? tuple : presence, child);
    }
}

/* Left as an extension, it would give way to the default of 95. It is read after its shape. */
static void raise_confidence(Reader *reader, Element *shape)
{
    for_each_taken (child, element_take_children(shape)) {
        if (!is_named(child, "confidence")) {
            element_append(shape, child);
            continue;
        }
        warn(reader->report, RULE_ELEMENT_MISPLACED, child->line,
             "confidence stands in %s, and is read as beside it", element_name(shape));
        child->tag = TAG_CONFIDENCE;
        child->next = shape->next;
        shape->next = child;
        if (reader->keeper->last == shape)
            reader->keeper->last = child;
    }
}

void rehome_strays(Reader *reader, Element *parent)
{
    if (element_child(parent, TAG_EXTENSION) == NULL)
        return;
    if (parent->tag == reader->shape)
        raise_confidence(reader, parent);
    Tag info_home = raw_child(parent, "location-info") != NULL
                        ? home_of(parent->tag, "location-info")
                        : TAG_NONE;
    Element strays = {0};
    for_each_taken (child, element_take_children(parent)) {
        bool is_stray =
            may_be_known(child) && (home_of(parent->tag, child->name) != TAG_NONE ||
                                    (info_home != TAG_NONE && is_location_detail(child->name)));
        element_append(is_stray ? &strays : parent, child);
    }
    if (strays.first == NULL)
        return;

    const Element *confidence = raw_child(&strays, "confidence");
    Element *home =
        make_home(reader, parent,
                  info_home != TAG_NONE ? info_home : home_of(parent->tag, strays.first->name));
    for_each_taken (stray, strays.first) {
        if (parent->line > 0)
            warn(reader->report, RULE_ELEMENT_MISPLACED, stray->line,
                 "%s stands directly in %s, and is read as part of a %s", stray->name,
                 element_name(parent), element_name(home));
        stray->after_blank = false;
        element_append(home, stray);
    }
    if (home->tag == TAG_TUPLE)
        move_holder_details(parent, home);
    if (confidence != NULL)
        for_each_tagged (info, parent, TAG_LOCATION_INFO)
            share_confidence(reader->arena, confidence, info);
}
