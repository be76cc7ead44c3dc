/* Moves misplaced elements to where they belong, before they are read. */
#include "format/parse/parse_internal.h"
#include "format/tree/build.h"
#include "format/tree/confidence.h"

/* Which child of `parent` a misplaced element belongs under, or TAG_NONE. */
static Tag proper_parent(Tag parent, const char *name)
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

/* Of several location-info elements, strays go to the first with a position. */
static Element *info_with_position(const Element *geopriv)
{
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO)
        if (raw_has_position(info))
            return info;
    return element_child(geopriv, TAG_LOCATION_INFO);
}

/* Elements that we add have line 0, so that no warning speaks of them. */
static Element *find_or_add_parent(Parser *parser, Element *parent, Tag tag)
{
    Element *home = NULL;
    if (tag == TAG_LOCATION_INFO)
        home = info_with_position(parent);
    else if (tag != TAG_TUPLE)
        home = element_child(parent, tag);
    if (home != NULL)
        return home;
    home = element_append(parent, raw_element(parser->arena, tag, 0));
    home->tag = tag;
    if (tag == TAG_TUPLE)
        element_add_text(parser->arena, home, TAG_ID, GIVEN_TUPLE_ID);
    return home;
}

/*
 * Whether the timestamps under a presence can go with its stray locations: there is one for each,
 * or none stands between two of them.
 */
static bool timestamps_are_clear(const Element *presence)
{
    int locations = 0, stamps = 0;
    bool follows_location = false, stands_between = false;
    for_each_child (child, presence) {
        if (is_named(child, "timestamp")) {
            stamps++;
            follows_location = locations > 0;
        } else if (is_named(child, "geopriv") || is_named(child, "location-info") ||
                   is_named(child, "status")) {
            locations++;
            stands_between |= follows_location;
        }
    }
    return stamps == locations || !stands_between;
}

static void move_holder_details(Element *presence, Element *tuple, bool takes_timestamps)
{
    for_each_taken (child, element_take_children(presence)) {
        bool belongs =
            (takes_timestamps && is_named(child, "timestamp")) || is_named(child, "deviceID");
        element_append(belongs ? tuple : presence, child);
    }
}

/*
 * Moves a confidence from inside a shape to beside it. Left inside, it would be an extension, and
 * the default of 95 would apply instead.
 */
static void move_confidence_beside(Parser *parser, Element *shape)
{
    for_each_taken (child, element_take_children(shape)) {
        if (!is_named(child, "confidence")) {
            element_append(shape, child);
            continue;
        }
        warn(parser->report, RULE_ELEMENT_MISPLACED, child->line,
             "confidence stands in %s, and is read as beside it", element_name(shape));
        child->tag = TAG_CONFIDENCE;
        child->next = shape->next;
        shape->next = child;
        if (parser->extension_parent->last == shape)
            parser->extension_parent->last = child;
    }
}

static int count_geoprivs(const Element *parent)
{
    int count = 0;
    for_each_child (child, parent) {
        if (child->tag == TAG_GEOPRIV || is_named(child, "geopriv"))
            count++;
        else if (child->tag == TAG_STATUS)
            count += count_geoprivs(child);
    }
    return count;
}

/* The schema allows one status, and only that one's locations count. */
static void gather_geoprivs(Element *tuple)
{
    Element *first = element_child(tuple, TAG_STATUS);
    for_each_tagged (status, tuple, TAG_STATUS)
        if (status != first)
            for_each_taken (child, element_take_children(status))
                element_append(is_named(child, "geopriv") ? first : status, child);
}

static void distribute_within_geopriv(Arena *arena, Element *confidences, const Element *geopriv)
{
    ElementArray infos = {0};
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO)
        ARRAY_APPEND(arena, &infos, info);
    distribute_confidences(arena, confidences, infos);
}

/* Motion that follows one of several positions is that one's. */
static void give_motion_to_preceding(Parser *parser, Element *geopriv)
{
    Element *latest = NULL;
    int positions = 0, motions = 0;
    for_each_child (child, geopriv) {
        positions += child->tag == TAG_LOCATION_INFO && raw_has_position(child);
        motions += is_named(child, "Dynamic");
    }
    if (positions < 2 || motions == 0)
        return;
    ElementArray infos = {0}, dynamics = {0}, homes = {0};
    for_each_taken (child, element_take_children(geopriv)) {
        if (is_named(child, "Dynamic")) {
            ARRAY_APPEND(parser->arena, &dynamics, child);
            ARRAY_APPEND(parser->arena, &homes, latest);
            continue;
        }
        element_append(geopriv, child);
        if (child->tag == TAG_LOCATION_INFO && raw_has_position(child)) {
            latest = child;
            ARRAY_APPEND(parser->arena, &infos, child);
        }
    }
    for (int i = 0; i < dynamics.count; i++) {
        Element *home = homes.items[i] != NULL ? homes.items[i] : infos.items[0];
        warn(parser->report, RULE_ELEMENT_MISPLACED, dynamics.items[i]->line,
             "Dynamic stands directly in geopriv, and is read as part of a location-info");
        element_append(motions == positions ? infos.items[i] : home, dynamics.items[i]);
    }
}

/* Takes them off `parent`, and gives the child that they belong under. */
static Tag take_misplaced(Element *parent, Element *misplaced)
{
    Tag info_home = proper_parent(parent->tag, "location-info");
    bool takes_details = info_home != TAG_NONE && raw_child(parent, "location-info") != NULL;
    /* Beside a holder's only geopriv, a confidence can be no other's. */
    bool takes_confidence =
        info_home != TAG_NONE && parent->tag != TAG_PRESENCE && count_geoprivs(parent) == 1;
    Tag home = TAG_NONE;
    for_each_taken (child, element_take_children(parent)) {
        Tag own = may_be_known(child) ? proper_parent(parent->tag, child->name) : TAG_NONE;
        if ((takes_details && may_be_known(child) && is_location_detail(child->name)) ||
            (takes_confidence && is_named(child, "confidence")))
            own = info_home;
        home = own != TAG_NONE ? own : home;
        element_append(own != TAG_NONE ? misplaced : parent, child);
    }
    return home;
}

void move_misplaced_children(Parser *parser, Element *parent)
{
    if (parent->tag == TAG_TUPLE)
        gather_geoprivs(parent);
    if (element_child(parent, TAG_EXTENSION) == NULL)
        return;
    if (parent->tag == parser->shape)
        move_confidence_beside(parser, parent);
    if (parent->tag == TAG_GEOPRIV)
        give_motion_to_preceding(parser, parent);
    bool takes_timestamps = parent->tag == TAG_PRESENCE && timestamps_are_clear(parent);
    Element misplaced = {0};
    Tag home_tag = take_misplaced(parent, &misplaced);
    if (home_tag == TAG_NONE)
        return;

    Element *home = find_or_add_parent(parser, parent, home_tag);
    Element confidences = {0};
    for_each_taken (stray, misplaced.first) {
        if (parent->line > 0)
            warn(parser->report, RULE_ELEMENT_MISPLACED, stray->line,
                 "%s stands directly in %s, and is read as part of a %s", stray->name,
                 element_name(parent), element_name(home));
        stray->after_blank = false;
        bool is_distributed = home_tag == TAG_LOCATION_INFO && is_named(stray, "confidence");
        element_append(is_distributed ? &confidences : home, stray);
    }
    if (home_tag == TAG_TUPLE)
        move_holder_details(parent, home, takes_timestamps);
    if (confidences.first != NULL)
        distribute_within_geopriv(parser->arena, &confidences, parent);
}
