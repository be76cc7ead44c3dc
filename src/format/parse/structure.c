/* Gives elements that have been read the schema's layout, with the empty ones that it requires. */
#include "format/parse/parse_internal.h"

static void require_child(Parser *parser, Element *parent, Tag tag)
{
    if (element_child(parent, tag) != NULL)
        return;
    if (parent->line > 0)
        warn(parser->report, RULE_ELEMENT_MISSING, parent->line, "%s has no %s",
             element_name(parent), tags[tag].name);
    element_add(parser->arena, parent, tag);
}

enum {
    HAS_POSITION = 1,
    HAS_ADDRESS = 2,
    HAS_CONFIDENCE = 4,
    HAS_DYNAMIC = 8,
    HAS_OWN_MARKS = 16 /* attributes or stray text */
};

static unsigned contents_of(const Element *info)
{
    unsigned contents = 0;
    for_each_child (child, info) {
        if (tag_is_shape(child->tag) || child->tag == TAG_RELATIVE_LOCATION)
            contents |= HAS_POSITION;
        else if (child->tag == TAG_CIVIC_ADDRESS)
            contents |= HAS_ADDRESS;
        else if (child->tag == TAG_CONFIDENCE)
            contents |= HAS_CONFIDENCE;
        else if (child->tag == TAG_DYNAMIC)
            contents |= HAS_DYNAMIC;
        else if (child->tag == TAG_ATTRIBUTE || child->tag == TAG_TEXT)
            contents |= HAS_OWN_MARKS;
    }
    return contents;
}

static const char *language_of(const Element *info)
{
    return element_child_text(element_child(info, TAG_CIVIC_ADDRESS), TAG_LANG);
}

/*
 * Whether two location-info elements can be joined. They cannot if an address's confidence would
 * become a shape's. `may_repeat` is what both may have.
 */
static bool can_merge(unsigned a, unsigned b, unsigned may_repeat)
{
    unsigned rated_address = HAS_ADDRESS | HAS_CONFIDENCE;
    return (a & b & ~may_repeat) == 0 &&
           !((a & rated_address) == rated_address && (b & HAS_POSITION) != 0) &&
           !((b & rated_address) == rated_address && (a & HAS_POSITION) != 0);
}

/* The schema allows one location-info, so each joins the one before unless they contradict. */
static int merge_location_infos(Element *geopriv)
{
    if (element_from(element_child(geopriv, TAG_LOCATION_INFO)->next, TAG_LOCATION_INFO) == NULL)
        return 1;
    Element *open = NULL;
    unsigned merged = 0;
    const char *language = NULL;
    int count = 0;
    for_each_taken (child, element_take_children(geopriv)) {
        if (child->tag != TAG_LOCATION_INFO) {
            element_append(geopriv, child);
            continue;
        }
        const char *other = language_of(child);
        bool translates = language != NULL && other != NULL && !text_equal_nocase(language, other);
        if (open == NULL || !can_merge(merged, contents_of(child), translates ? HAS_ADDRESS : 0)) {
            open = element_append(geopriv, child);
            merged = contents_of(child);
            language = other;
            count++;
            continue;
        }
        merged |= contents_of(child);
        language = language != NULL ? language : other;
        for_each_taken (part, child->first)
            element_append(open, part);
    }
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO)
        element_sort(info);
    return count;
}

static bool refuse_locations(Parser *parser, const Element *element)
{
    return refuse(parser->fault, RULE_LIMIT, element->line,
                  "the document has more than %d locations", MAX_LOCATIONS);
}

/* Each location-info that is left gets a geopriv of its own, with the same method and rules. */
static bool split_geopriv(Parser *parser, Element *parent, Element *geopriv)
{
    Element infos = {0};
    for_each_taken (child, element_take_children(geopriv))
        element_append(child->tag == TAG_LOCATION_INFO ? &infos : geopriv, child);
    for_each_taken (info, infos.first) {
        Element *part = element_add(parser->arena, parent, TAG_GEOPRIV);
        part->line = geopriv->line;
        element_append(part, info);
        for_each_child (child, geopriv) {
            if (++parser->copies > MAX_DOCUMENT_BYTES / 4)
                return refuse(parser->fault, RULE_LIMIT, geopriv->line,
                              "the document's text would be larger than 1 MiB");
            element_add_copy(parser->arena, part, child);
        }
        element_sort(part);
    }
    return true;
}

static bool split_geoprivs(Parser *parser, Element *parent)
{
    for_each_taken (child, element_take_children(parent)) {
        const Element *info = element_child(child, TAG_LOCATION_INFO);
        if (info == NULL || element_from(info->next, TAG_LOCATION_INFO) == NULL)
            element_append(parent, child);
        else if (!split_geopriv(parser, parent, child))
            return false;
    }
    return true;
}

/* RFC 7035 itself shows the map in three places. */
static void move_map(Parser *parser, Element *from, Element *info)
{
    Element *relative = element_child(info, TAG_RELATIVE_LOCATION);
    Element *map = relative != NULL ? element_child(from, TAG_MAP) : NULL;
    if (map == NULL || element_child(relative, TAG_MAP) != NULL)
        return;
    warn(parser->report, RULE_MAP_FORM, map->line, "map stands in %s, not in relative-location",
         element_name(from));
    element_remove(from, map);
    element_append(relative, map);
    element_sort(relative);
}

static bool finish_geopriv(Parser *parser, Element *geopriv)
{
    require_child(parser, geopriv, TAG_LOCATION_INFO);
    require_child(parser, geopriv, TAG_USAGE_RULES);
    if (merge_location_infos(geopriv) > MAX_LOCATIONS)
        return refuse_locations(parser, geopriv);

    /* Set apart, so that each search for one does not pass all the other children. */
    Element maps = {.tag = TAG_GEOPRIV};
    for_each_taken (child, element_take_children(geopriv))
        element_append(child->tag == TAG_MAP ? &maps : geopriv, child);
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO) {
        move_map(parser, info, info);
        move_map(parser, &maps, info);
    }
    for_each_taken (map, maps.first)
        element_append(geopriv, map);
    return true;
}

/* RFC 7035's prose has <map type="...">URL</map>. */
static void finish_map(Parser *parser, Element *map)
{
    if (map->text == NULL || element_child(map, TAG_MAP_URL) != NULL)
        return;
    warn(parser->report, RULE_MAP_FORM, map->line, "map holds its URL directly, not in url");
    Element *type = element_attribute(map, "type");
    Element *url =
        element_add_text(parser->arena, map, TAG_MAP_URL, text_collapse(parser->arena, map->text));
    map->text = NULL;
    if (type == NULL)
        return;
    element_remove(map, type);
    const char *value = text_collapse(parser->arena, text_or_empty(type));
    if (value[0] != '\0')
        element_add_text(parser->arena, url, TAG_MEDIA_TYPE, value);
}

/* With one geopriv, a timestamp inside it or its status can only be the holder's. */
static bool move_timestamp_to_holder(Parser *parser, Element *holder)
{
    Element *inner = holder->tag == TAG_TUPLE ? element_child(holder, TAG_STATUS) : holder;
    Element *geopriv = element_child(inner, TAG_GEOPRIV);
    if (element_child(holder, TAG_TIMESTAMP) != NULL || geopriv == NULL ||
        element_from(geopriv->next, TAG_GEOPRIV) != NULL)
        return true;
    Element *places[] = {geopriv, inner, holder};
    for (int i = 0; i < 3; i++)
        for_each_child (stamp, places[i]) {
            if (!is_named(stamp, "timestamp") || stamp->text == NULL)
                continue;
            warn(parser->report, RULE_ELEMENT_MISPLACED, stamp->line,
                 "timestamp stands in %s, and is read as the %s's", element_name(places[i]),
                 element_name(holder));
            element_remove(places[i], stamp);
            element_append(holder, stamp)->tag = TAG_TIMESTAMP;
            return read_element(parser, stamp, holder->tag);
        }
    return true;
}

static bool refuse_second(Parser *parser, const Element *parent, const Element *second,
                          const char *what)
{
    return refuse(parser->fault, RULE_RELATIVE_AMBIGUOUS, second->line, "%s has more than one %s",
                  element_name(parent), what);
}

static bool at_most_one(Parser *parser, const Element *parent, Tag tag)
{
    const Element *first = element_child(parent, tag);
    const Element *second = first != NULL ? element_from(first->next, tag) : NULL;
    return second == NULL || refuse_second(parser, parent, second, tags[tag].name);
}

static bool at_most_one_shape(Parser *parser, const Element *parent)
{
    const Element *first = element_shape(parent);
    for_each_child (child, parent)
        if (child != first && tag_is_shape(child->tag))
            return refuse_second(parser, parent, child, "shape");
    return true;
}

/*
 * An orientation turns a frame's axes, so one that cannot be read is an error. The reference's
 * wins.
 */
static bool check_frame_orientations(Parser *parser, const Element *geopriv)
{
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO) {
        const Element *beside = element_child(element_child(info, TAG_DYNAMIC), TAG_ORIENTATION);
        for_each_tagged (relative, info, TAG_RELATIVE_LOCATION) {
            const Element *reference = element_child(relative, TAG_REFERENCE);
            const Element *angle =
                element_child(element_child(reference, TAG_DYNAMIC), TAG_ORIENTATION);
            if (angle == NULL)
                angle = beside;
            if (angle != NULL && angle->number_count == 0)
                return refuse(parser->fault, RULE_RELATIVE_AMBIGUOUS, angle->line,
                              "orientation \"%.60s\" of a relative location's frame cannot be read",
                              text_or_empty(angle));
        }
    }
    return true;
}

static void finish_address(Parser *parser, Element *address)
{
    for_each_tagged (field, address, TAG_EXTENSION)
        if (field->text != NULL)
            field->text = text_collapse(parser->arena, field->text);
}

/* The drafts require an srsName, which says nothing. */
static void finish_dynamic(Element *dynamic)
{
    const Element *crs = element_attribute(dynamic, "srsName");
    if (crs != NULL && crs_is_wgs84(text_or_empty(crs)))
        element_remove(dynamic, crs);
}

bool finish_structure(Parser *parser, Element *element)
{
    switch (element->tag) {
    case TAG_TUPLE:
        require_child(parser, element, TAG_STATUS);
        return move_timestamp_to_holder(parser, element);
    case TAG_DEVICE:
        require_child(parser, element, TAG_DEVICE_ID);
        return split_geoprivs(parser, element) && move_timestamp_to_holder(parser, element);
    case TAG_PERSON:
        return split_geoprivs(parser, element) && move_timestamp_to_holder(parser, element);
    case TAG_STATUS:
        return split_geoprivs(parser, element);
    case TAG_RELATIVE_LOCATION:
        return at_most_one(parser, element, TAG_REFERENCE) &&
               at_most_one(parser, element, TAG_OFFSET);
    case TAG_REFERENCE:
    case TAG_OFFSET:
        return at_most_one_shape(parser, element);
    case TAG_GEOPRIV:
        return finish_geopriv(parser, element) && check_frame_orientations(parser, element);
    case TAG_MAP:
        finish_map(parser, element);
        return true;
    case TAG_CIVIC_ADDRESS:
        finish_address(parser, element);
        return true;
    case TAG_DYNAMIC:
        finish_dynamic(element);
        return true;
    default:
        return true;
    }
}
