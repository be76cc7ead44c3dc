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

int find_motion_unit(const Parser *parser, const Element *element, const Element **unit)
{
    int count = 0;
    *unit = NULL;
    for_each_tagged (attribute, element, TAG_ATTRIBUTE) {
        if (!names_a_unit(attribute->name) &&
            (parser->reads_as_1_0 || !may_name_a_unit(attribute->name) ||
             is_assumed(parser, text_or_empty(attribute))))
            continue;
        *unit = attribute;
        /* 1.0 knew a uom alone. */
        count += parser->reads_as_1_0 && attribute != element_attribute(element, "uom") ? 2 : 1;
    }
    return count;
}

/* By its name, as in speedUnit; or else by its kind. An unknown unit is taken for the speed's. */
static bool unit_applies(const Element *unit, Tag tag)
{
    for (Tag named = TAG_ORIENTATION; named <= TAG_ACCELERATION; named++)
        if (text_after_nocase(unit->name, tags[named].name) != NULL)
            return tag == named;
    return (angle_factor(unit->text) != 0) == (tag == TAG_HEADING || tag == TAG_ORIENTATION);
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

void hand_down_motion_units(Parser *parser, Element *dynamic)
{
    for (Element *unit = element_child(dynamic, TAG_ATTRIBUTE), *next; unit != NULL; unit = next) {
        next = element_from(unit->next, TAG_ATTRIBUTE);
        if (parser->reads_as_1_0 || !may_name_a_unit(unit->name) ||
            is_assumed(parser, text_or_empty(unit)))
            continue;
        warn(parser->report, RULE_MOTION_DRAFT, dynamic->line,
             "%.60s \"%.60s\" of Dynamic is read as that of its values", unit->name, unit->text);
        element_remove(dynamic, unit);
        for_each_child (value, dynamic)
            if (value->tag >= TAG_ORIENTATION && value->tag <= TAG_ACCELERATION &&
                value->text != NULL && unit_applies(unit, value->tag))
                give_unit(parser, value, unit);
    }
}
