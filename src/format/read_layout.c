/* Gives elements that have been read the schema's layout, with the empty ones that it requires. */
#include "format/reading.h"

static void require_child(Reader *reader, Element *parent, Tag tag)
{
    if (element_child(parent, tag) != NULL)
        return;
    if (parent->line > 0)
        warn(reader->report, RULE_ELEMENT_MISSING, parent->line, "%s has no %s",
             element_name(parent), tags[tag].name);
    element_add(reader->arena, parent, tag);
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
    for_each_child (child, info)
        contents |= tag_is_shape(child->tag) || child->tag == TAG_RELATIVE_LOCATION ? HAS_POSITION
                    : child->tag == TAG_CIVIC_ADDRESS                               ? HAS_ADDRESS
                    : child->tag == TAG_CONFIDENCE                                  ? HAS_CONFIDENCE
                    : child->tag == TAG_DYNAMIC                                     ? HAS_DYNAMIC
                    : child->tag == TAG_ATTRIBUTE || child->tag == TAG_TEXT         ? HAS_OWN_MARKS
                                                                                    : 0;
    return contents;
}

static const char *language_of(const Element *info)
{
    return element_child_text(element_child(info, TAG_CIVIC_ADDRESS), TAG_LANG);
}

/* Not if an address's confidence would become a shape's. `may_repeat` is what both may have. */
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

static bool refuse_locations(Reader *reader, const Element *element)
{
    return refuse(reader->fault, RULE_LIMIT, element->line,
                  "the document has more than %d locations", MAX_LOCATIONS);
}

/* Each location-info that is left gets a geopriv of its own, with the same method and rules. */
static bool split_geopriv(Reader *reader, Element *parent, Element *geopriv)
{
    Element infos = {0};
    for_each_taken (child, element_take_children(geopriv))
        element_append(child->tag == TAG_LOCATION_INFO ? &infos : geopriv, child);
    for_each_taken (info, infos.first) {
        Element *part = element_add(reader->arena, parent, TAG_GEOPRIV);
        part->line = geopriv->line;
        element_append(part, info);
        for_each_child (child, geopriv) {
            if (++reader->copies > MAX_DOCUMENT_BYTES / 4)
                return refuse(reader->fault, RULE_LIMIT, geopriv->line,
                              "the document's text would be larger than 1 MiB");
            element_add_copy(reader->arena, part, child);
        }
        element_sort(part);
    }
    return true;
}

static bool split_geoprivs(Reader *reader, Element *parent)
{
    for_each_taken (child, element_take_children(parent)) {
        const Element *info = element_child(child, TAG_LOCATION_INFO);
        if (info == NULL || element_from(info->next, TAG_LOCATION_INFO) == NULL)
            element_append(parent, child);
        else if (!split_geopriv(reader, parent, child))
            return false;
    }
    return true;
}

/* RFC 7035 itself shows the map in three places. */
static void move_map(Reader *reader, Element *from, Element *info)
{
    Element *relative = element_child(info, TAG_RELATIVE_LOCATION);
    Element *map = relative != NULL ? element_child(from, TAG_MAP) : NULL;
    if (map == NULL || element_child(relative, TAG_MAP) != NULL)
        return;
    warn(reader->report, RULE_MAP_FORM, map->line, "map stands in %s, not in relative-location",
         element_name(from));
    element_remove(from, map);
    element_append(relative, map);
    element_sort(relative);
}

static bool finish_geopriv(Reader *reader, Element *geopriv)
{
    require_child(reader, geopriv, TAG_LOCATION_INFO);
    require_child(reader, geopriv, TAG_USAGE_RULES);
    if (merge_location_infos(geopriv) > MAX_LOCATIONS)
        return refuse_locations(reader, geopriv);

    /* Set apart, so that each search for one does not pass all the other children. */
    Element maps = {.tag = TAG_GEOPRIV};
    for_each_taken (child, element_take_children(geopriv))
        element_append(child->tag == TAG_MAP ? &maps : geopriv, child);
    for_each_tagged (info, geopriv, TAG_LOCATION_INFO) {
        move_map(reader, info, info);
        move_map(reader, &maps, info);
    }
    for_each_taken (map, maps.first)
        element_append(geopriv, map);
    return true;
}

/* RFC 7035's prose has <map type="...">URL</map>. */
static void finish_map(Reader *reader, Element *map)
{
    if (map->text == NULL || element_child(map, TAG_MAP_URL) != NULL)
        return;
    warn(reader->report, RULE_MAP_FORM, map->line, "map holds its URL directly, not in url");
    Element *type = element_attribute(map, "type");
    Element *url =
        element_add_text(reader->arena, map, TAG_MAP_URL, text_collapse(reader->arena, map->text));
    map->text = NULL;
    if (type == NULL)
        return;
    element_remove(map, type);
    const char *value = text_collapse(reader->arena, text_or_empty(type));
    if (value[0] != '\0')
        element_add_text(reader->arena, url, TAG_MEDIA_TYPE, value);
}

/* With one geopriv, a timestamp inside it or its status can only be the holder's. */
static bool raise_timestamp(Reader *reader, Element *holder)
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
            warn(reader->report, RULE_ELEMENT_MISPLACED, stamp->line,
                 "timestamp stands in %s, and is read as the %s's", element_name(places[i]),
                 element_name(holder));
            element_remove(places[i], stamp);
            element_append(holder, stamp)->tag = TAG_TIMESTAMP;
            return read_element(reader, stamp, holder->tag);
        }
    return true;
}

static bool at_most_one(Reader *reader, const Element *parent, Tag tag)
{
    int count = 0;
    for_each_child (child, parent) {
        count += tag == TAG_POINT ? tag_is_shape(child->tag) : child->tag == tag;
        if (count > 1)
            return refuse(reader->fault, RULE_RELATIVE_AMBIGUOUS, child->line,
                          "%s has more than one %s", element_name(parent),
                          tag == TAG_POINT ? "shape" : tags[tag].name);
    }
    return true;
}

/* It turns the axes, so a frame's orientation is no mere detail. The reference's wins. */
static bool check_frame_orientations(Reader *reader, const Element *geopriv)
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
                return refuse(reader->fault, RULE_RELATIVE_AMBIGUOUS, angle->line,
                              "orientation \"%.60s\" of a relative location's frame cannot be read",
                              text_or_empty(angle));
        }
    }
    return true;
}

static void finish_address(Reader *reader, Element *address)
{
    for_each_tagged (field, address, TAG_EXTENSION)
        if (field->text != NULL)
            field->text = text_collapse(reader->arena, field->text);
}

/* The drafts require an srsName, which says nothing. */
static void finish_dynamic(Element *dynamic)
{
    const Element *crs = element_attribute(dynamic, "srsName");
    if (crs != NULL && crs_is_wgs84(text_or_empty(crs)))
        element_remove(dynamic, crs);
}

bool finish_layout(Reader *reader, Element *element)
{
    switch (element->tag) {
    case TAG_TUPLE:
        require_child(reader, element, TAG_STATUS);
        return raise_timestamp(reader, element);
    case TAG_DEVICE:
        require_child(reader, element, TAG_DEVICE_ID);
        return split_geoprivs(reader, element) && raise_timestamp(reader, element);
    case TAG_PERSON:
        return split_geoprivs(reader, element) && raise_timestamp(reader, element);
    case TAG_STATUS:
        return split_geoprivs(reader, element);
    case TAG_RELATIVE_LOCATION:
        return at_most_one(reader, element, TAG_REFERENCE) &&
               at_most_one(reader, element, TAG_OFFSET);
    case TAG_REFERENCE:
    case TAG_OFFSET:
        return at_most_one(reader, element, TAG_POINT);
    case TAG_GEOPRIV:
        return finish_geopriv(reader, element) && check_frame_orientations(reader, element);
    case TAG_MAP:
        finish_map(reader, element);
        return true;
    case TAG_CIVIC_ADDRESS:
        finish_address(reader, element);
        return true;
    case TAG_DYNAMIC:
        finish_dynamic(element);
        return true;
    default:
        return true;
    }
}
