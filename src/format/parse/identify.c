/* Which known element each child is: by its local name, under its parent. */
#include "format/parse/parse_internal.h"

static const struct {
    Tag parent;
    const char *name;
    Tag tag;
} other_names[] = {
    {TAG_USAGE_RULES, "retention-expires", TAG_RETENTION_EXPIRY},
    {TAG_USAGE_RULES, "ruleset-reference", TAG_EXTERNAL_RULESET},
    {TAG_POLYGON, "outerBoundaryIs", TAG_EXTERIOR},
};

static bool holds_positions(Tag tag)
{
    return tag_may_hold(tag, TAG_POS);
}

static Tag tag_by_other_name(Parser *parser, Tag parent, const Element *child)
{
    if (holds_positions(parent) && text_equal(child->name, "coordinates"))
        return parent == TAG_LINEAR_RING ? TAG_POS_LIST_2D : TAG_POS;
    for (size_t i = 0; i < sizeof other_names / sizeof *other_names; i++) {
        if (other_names[i].parent != parent || !text_equal(child->name, other_names[i].name))
            continue;
        warn(parser->report, RULE_ELEMENT_RENAMED, child->line, "%s is read as %s", child->name,
             tags[other_names[i].tag].name);
        return other_names[i].tag;
    }
    return TAG_NONE;
}

/* An element that adds nothing, and whose children are read as its parent's. */
static bool is_wrapper(Tag parent, const char *name)
{
    if (holds_positions(parent))
        return text_equal(name, "pointProperty") || text_equal(name, "Point");
    if (tag_may_hold(parent, TAG_POINT) || parent == TAG_GEOPRIV)
        return text_equal(name, "location");
    if (parent == TAG_DEVICE || parent == TAG_PERSON)
        return text_equal(name, "status") || text_equal(name, "geolocation");
    return (parent == TAG_STATUS || parent == TAG_TUPLE) && text_equal(name, "geolocation");
}

/* Pieces of text stay apart, so that "1<x/>2" is never read as 12. */
static void gather_text(Parser *parser, Sink *gathered, const char *text)
{
    if (text == NULL)
        return;
    if (gathered->length > 0)
        sink_byte(gathered, ' ');
    sink_text(gathered, text_trim(parser->arena, text));
}

static void tag_attribute(Parser *parser, Element *parent, Element *attribute)
{
    Tag tag = tag_of_attribute(parent->tag, attribute->vocabulary, attribute->name);
    if (tag != TAG_NONE) {
        attribute->tag = tag;
        attribute->text = text_collapse(parser->arena, text_or_empty(attribute));
        if (attribute->text[0] == '\0')
            return;
    } else if (attribute->vocabulary == VOCABULARY_DIALECT && tag_is_geometry(parent->tag)) {
        /* Another GML version's id moves to ours with its element. */
        attribute->uri = vocabularies[VOCABULARY_GML].uri;
    }
    element_append(parent, attribute);
}

static bool adopt(Parser *parser, Element *parent, Element *children, Sink *text);

static bool dissolve_wrapper(Parser *parser, Element *parent, Element *wrapper, Sink *text)
{
    warn(parser->report, RULE_WRAPPER, wrapper->line, "%s in %s is a needless wrapper",
         wrapper->name, element_name(parent));
    if (parser->shape != TAG_NONE ? !take_crs(parser, wrapper) : !check_outer_crs(parser, wrapper))
        return false;
    gather_text(parser, text, wrapper->text);
    wrapper->text = NULL;

    Element content = {0};
    for_each_taken (child, element_take_children(wrapper))
        element_append(child->tag == TAG_ATTRIBUTE ? wrapper : &content, child);
    keep_leftovers(parser, wrapper);
    return adopt(parser, parent, content.first, text);
}

static bool adopt_element(Parser *parser, Element *parent, Element *child, Sink *text)
{
    Tag tag = tag_of_child(parent->tag, child->name);
    if (tag == TAG_NONE && is_wrapper(parent->tag, child->name))
        return dissolve_wrapper(parser, parent, child, text);
    if (tag == TAG_NONE)
        tag = tag_by_other_name(parser, parent->tag, child);
    if (tag != TAG_NONE)
        child->tag = tag;
    else if (parent->tag == TAG_POLYGON &&
             (is_named(child, "interior") || is_named(child, "innerBoundaryIs")))
        return refuse(parser->fault, RULE_RING_HOLE, child->line,
                      "Polygon has a hole (an %s ring), which PIDF-LO does not allow", child->name);
    element_append(parent, child);
    return true;
}

static bool adopt(Parser *parser, Element *parent, Element *children, Sink *text)
{
    for_each_taken (child, children) {
        if (child->tag == TAG_ATTRIBUTE)
            tag_attribute(parser, parent, child);
        else if (child->tag == TAG_TEXT)
            gather_text(parser, text, child->text);
        else if (!may_be_known(child))
            element_append(parent, child);
        else if (!adopt_element(parser, parent, child, text))
            return false;
    }
    return true;
}

/*
 * A conforming holder may have a timestamp of the other namespace beside its own, as an
 * extension. Reading both as ours would make it invalid, and could pick the wrong time.
 */
static void prefer_own_namespace(Element *holder, Tag tag)
{
    Vocabulary own = tag_vocabulary(tag, holder->tag);
    bool has_own = false;
    for_each_tagged (child, holder, tag)
        has_own = has_own || (child->vocabulary == own && child->text != NULL);
    for_each_tagged (child, holder, tag)
        if (has_own && child->vocabulary != own && child->vocabulary != VOCABULARY_UNDECLARED)
            child->tag = TAG_EXTENSION;
}

bool tag_children(Parser *parser, Element *parent)
{
    if (parent->first == NULL)
        return true;
    Sink text = {.arena = parser->arena};
    if (!adopt(parser, parent, element_take_children(parent), &text))
        return false;
    if (text.length > 0)
        parent->text = text_join(parser->arena, parent->text, " ", sink_string(&text));
    if (tag_is_holder(parent->tag))
        prefer_own_namespace(parent, TAG_TIMESTAMP);
    return true;
}
