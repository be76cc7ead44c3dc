/* The units of motion. RFC 5962 has none, its drafts have a uom, and senders have more ways. */
#include "format/parse/parse_internal.h"

#define DRAFT_UOM "urn:ietf:params:ns:geopriv:dynamic:uom#"

static bool is_standard_rate(const char *unit, Tag tag)
{
    if (tag == TAG_SPEED)
        return text_equal(unit, DRAFT_UOM "mps") || text_equal(unit, "m/s") ||
               unit_is_epsg(unit, "1026");
    return text_equal(unit, DRAFT_UOM "mps2") || text_equal(unit, "m/s2");
}

double rate_factor(const Parser *parser, const char *unit, Tag tag)
{
    static const struct {
        double metres_a_second;
        const char *names[8];
    } speeds[] = {
        {1, {"m/s", "mps", "m/sec"}}, {1 / 3.6, {"km/h", "kmh", "kph", "kmph", "km/hr"}},
        {0.44704, {"mph", "mi/h"}},   {1852 / 3600.0, {"kn", "kt", "kts", "knot", "knots"}},
        {0.3048, {"ft/s", "fps"}},
    };
    if (is_standard_rate(unit, tag))
        return 1;
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++)
        if (tag == TAG_SPEED && !parser->reads_as_1_0 && text_is_one_of(unit, speeds[i].names))
            return speeds[i].metres_a_second;
    return 0;
}

/* A unit that we assume anyway changes nothing, wherever it stands. */
static bool is_assumed(const Parser *parser, const char *unit)
{
    return unit[0] == '\0' || rate_factor(parser, unit, TAG_SPEED) == 1 ||
           rate_factor(parser, unit, TAG_ACCELERATION) == 1 || angle_factor(unit) == 1;
}

/* Whether an attribute under a rarer name, or on Dynamic itself, changes how a value is read. */
static bool states_other_unit(const Parser *parser, const Element *attribute)
{
    if (parser->reads_as_1_0 || attribute->vocabulary == VOCABULARY_FOREIGN)
        return false;
    if (!text_equal_nocase(attribute->name, "uomLabels"))
        return may_name_a_unit(attribute->name) && !is_assumed(parser, text_or_empty(attribute));
    const char *labels[MOST_LABELS + 1];
    for (int i = split_labels(parser->arena, attribute, labels) - 1; i >= 0; i--)
        if (!is_assumed(parser, labels[i]) && length_factor(labels[i]) != 1)
            return true;
    return false;
}

int find_motion_unit(const Parser *parser, const Element *element, const Element **unit)
{
    int count = 0;
    *unit = NULL;
    for_each_tagged (attribute, element, TAG_ATTRIBUTE) {
        if (!names_a_unit(attribute->name) && !states_other_unit(parser, attribute))
            continue;
        *unit = attribute;
        /* 1.0 knew a uom alone. */
        count += parser->reads_as_1_0 && attribute != element_attribute(element, "uom") ? 2 : 1;
    }
    return count;
}

static bool is_angle(Tag tag)
{
    return tag == TAG_HEADING || tag == TAG_ORIENTATION;
}

/* As speedUnit is for the speed, and angleUnit for both angles. */
static bool is_named_for(const Element *unit, Tag tag)
{
    static const char *const angles[] = {"angle", "bearing", "course", "direction", NULL};
    if (text_starts_with_one_of(unit->name, angles))
        return is_angle(tag);
    return text_after_nocase(unit->name, tags[tag].name) != NULL;
}

static bool lists_radians(const Parser *parser, const Element *unit)
{
    const char *labels[MOST_LABELS + 1];
    for (int i = split_labels(parser->arena, unit, labels) - 1; i >= 0; i--)
        if (unit_is_radians(labels[i]))
            return true;
    return false;
}

/* By its name, or else by its kind. An unknown unit is taken for the speed's, if there is one. */
static bool unit_applies(const Parser *parser, const Element *dynamic, const Element *unit, Tag tag)
{
    for (Tag named = TAG_ORIENTATION; named <= TAG_ACCELERATION; named++)
        if (is_named_for(unit, named))
            return is_named_for(unit, tag);
    for_each_tagged (other, dynamic, TAG_ATTRIBUTE)
        if (may_name_a_unit(other->name) && is_named_for(other, tag))
            return false;
    /* A list such as "m/s rad" is about both kinds. */
    if (is_angle(tag) && lists_radians(parser, unit))
        return true;
    bool is_for_angles =
        angle_factor(unit->text) != 0 || (rate_factor(parser, unit->text, TAG_SPEED) == 0 &&
                                          element_child(dynamic, TAG_SPEED) == NULL);
    return is_for_angles == is_angle(tag);
}

static void give_unit(Parser *parser, Element *value, const Element *unit)
{
    const Element *own;
    if (find_motion_unit(parser, value, &own) > 0)
        return;
    Element *children = element_take_children(value);
    Element *copy = element_add_copy(parser->arena, value, unit);
    copy->name = "uom";
    copy->uri = "";
    copy->vocabulary = VOCABULARY_NONE;
    for_each_taken (child, children)
        element_append(value, child);
}

/* The drafts have a direction's numbers in the angles of a DirectionVector. */
static void give_unit_to_numbers(Parser *parser, Element *value, const Element *unit)
{
    if (value->text != NULL) {
        give_unit(parser, value, unit);
        return;
    }
    for_each_tagged (angle, raw_child(value, "DirectionVector"), TAG_EXTENSION)
        give_unit(parser, angle, unit);
}

/* A unit is used up even where a value has its own, which that value will not keep. */
void hand_down_motion_units(Parser *parser, Element *dynamic)
{
    for (Element *unit = element_child(dynamic, TAG_ATTRIBUTE), *next; unit != NULL; unit = next) {
        next = element_from(unit->next, TAG_ATTRIBUTE);
        if (!states_other_unit(parser, unit))
            continue;
        bool is_used = false;
        for (Tag tag = TAG_ORIENTATION; tag <= TAG_ACCELERATION; tag++) {
            if (!unit_applies(parser, dynamic, unit, tag))
                continue;
            for_each_tagged (value, dynamic, tag) {
                is_used = true;
                give_unit_to_numbers(parser, value, unit);
            }
        }
        if (!is_used)
            continue;
        warn(parser->report, RULE_MOTION_DRAFT, dynamic->line,
             "%.60s \"%.60s\" of Dynamic is read as that of its values", unit->name, unit->text);
        element_remove(dynamic, unit);
    }
}
