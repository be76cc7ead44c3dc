/* Moves misplaced elements to where they belong, before they are read. */
#include "format/derive.h"
#include "format/number.h"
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

static Element *raw_child(const Element *parent, const char *name)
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

/* An unreadable one counts as lowest. */
static const Element *lowest_of(const Element *confidences)
{
    const Element *lowest = NULL;
    double least = INFINITY;
    for_each_child (confidence, confidences) {
        double percent;
        if (number_parse_list(text_or_empty(confidence), &percent, 1) != 1)
            return confidence;
        if (percent < least) {
            lowest = confidence;
            least = percent;
        }
    }
    return lowest;
}

/* Only a short value and the pdf are copied, so that many copies stay small. */
static void add_confidence_copy(Arena *arena, Element *info, const Element *confidence)
{
    const Element *pdf = element_attribute(confidence, "pdf");
    Element *copy = element_add_copy(arena, info, confidence);
    element_take_children(copy);
    if (strnlen(text_or_empty(copy), LONGEST_CONFIDENCE) == LONGEST_CONFIDENCE)
        copy->text = "unknown";
    if (pdf != NULL && strnlen(text_or_empty(pdf), LONGEST_CONFIDENCE) < LONGEST_CONFIDENCE)
        element_add_copy(arena, copy, pdf);
}

void deal_confidences(Arena *arena, Element *from, Element *const *infos, int info_count)
{
    if (info_count == 0 || raw_child(from, "confidence") == NULL)
        return;
    Element confidences = {0};
    int count = 0;
    for_each_taken (child, element_take_children(from)) {
        bool is_confidence = is_named(child, "confidence");
        count += is_confidence;
        element_append(is_confidence ? &confidences : from, child);
    }

    Element **unrated = ARENA_NEW(arena, Element *, info_count);
    int unrated_count = 0;
    for (int i = 0; i < info_count; i++)
        if (has_position(infos[i]) && raw_child(infos[i], "confidence") == NULL)
            unrated[unrated_count++] = infos[i];
    for (int i = 0; i < info_count && unrated_count == 0; i++)
        if (has_position(infos[i]))
            unrated[unrated_count++] = infos[i];
    if (unrated_count == 0)
        unrated[unrated_count++] = infos[0];

    bool pairs_off = count == unrated_count;
    const Element *lowest = lowest_of(&confidences);
    for (int i = 1; i < unrated_count && !pairs_off; i++)
        add_confidence_copy(arena, unrated[i], lowest);
    for_each_taken (confidence, confidences.first)
        element_append(pairs_off ? *unrated++ : *unrated, confidence);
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

static int count_geoprivs(const Element *parent)
{
    int count = 0;
    for_each_child (child, parent)
        count += child->tag == TAG_GEOPRIV || is_named(child, "geopriv") ? 1
                 : child->tag == TAG_STATUS                              ? count_geoprivs(child)
                                                                         : 0;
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

static void deal_to_location_infos(Arena *arena, Element *strays, const Element *geopriv)
{
    Sink infos = {.arena = arena};
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO)
        sink_bytes(&infos, &info, sizeof(Element *));
    deal_confidences(arena, strays, (Element **)infos.data,
                     (int)(infos.length / sizeof(Element *)));
}

/* Takes them off `parent`, and gives the child that they belong under. */
static Tag take_strays(Element *parent, Element *strays)
{
    Tag info_home = home_of(parent->tag, "location-info");
    bool takes_details = info_home != TAG_NONE && raw_child(parent, "location-info") != NULL;
    /* Beside a holder's only geopriv, a confidence can be no other's. */
    bool takes_confidence =
        info_home != TAG_NONE && parent->tag != TAG_PRESENCE && count_geoprivs(parent) == 1;
    Tag home = TAG_NONE;
    for_each_taken (child, element_take_children(parent)) {
        Tag own = may_be_known(child) ? home_of(parent->tag, child->name) : TAG_NONE;
        if ((takes_details && may_be_known(child) && is_location_detail(child->name)) ||
            (takes_confidence && is_named(child, "confidence")))
            own = info_home;
        home = own != TAG_NONE ? own : home;
        element_append(own != TAG_NONE ? strays : parent, child);
    }
    return home;
}

void rehome_strays(Reader *reader, Element *parent)
{
    if (parent->tag == TAG_TUPLE)
        gather_geoprivs(parent);
    if (element_child(parent, TAG_EXTENSION) == NULL)
        return;
    if (parent->tag == reader->shape)
        raise_confidence(reader, parent);
    Element strays = {0};
    Tag home_tag = take_strays(parent, &strays);
    if (home_tag == TAG_NONE)
        return;

    Element *home = make_home(reader, parent, home_tag);
    Element confidences = {0};
    for_each_taken (stray, strays.first) {
        if (parent->line > 0)
            warn(reader->report, RULE_ELEMENT_MISPLACED, stray->line,
                 "%s stands directly in %s, and is read as part of a %s", stray->name,
                 element_name(parent), element_name(home));
        stray->after_blank = false;
        bool is_dealt = home_tag == TAG_LOCATION_INFO && is_named(stray, "confidence");
        element_append(is_dealt ? &confidences : home, stray);
    }
    if (home_tag == TAG_TUPLE)
        move_holder_details(parent, home);
    if (confidences.first != NULL)
        deal_to_location_infos(reader->arena, &confidences, parent);
}
