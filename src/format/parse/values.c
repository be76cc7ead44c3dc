/* Values that the place does not depend on. One that cannot be read keeps its text. */
#include "format/common/datetime.h"
#include "format/common/number.h"
#include "format/parse/parse_internal.h"
#include "format/tree/confidence.h"

static void set_numbers(Parser *parser, Element *element, const double *numbers, int count)
{
    double *copy = ARENA_NEW(parser->arena, double, count);
    element->numbers = memcpy(copy, numbers, sizeof(double) * (size_t)count);
    element->number_count = count;
    element->text = NULL;
}

static void warn_unreadable(Parser *parser, Rule rule, const Element *element, const char *wanted)
{
    warn(parser->report, rule, element->line, "%s \"%.60s\" is not %s, and reads as NULL",
         element_name(element), text_or_empty(element), wanted);
}

static void read_time(Parser *parser, Element *element)
{
    Instant time;
    TimeSpelling spelling = instant_parse(element->text, &time);
    if (spelling == TIME_UNREADABLE) {
        warn_unreadable(parser, RULE_TIME_UNREADABLE, element, "a time in the years 2 to 9999");
        return;
    }
    if (spelling == TIME_WITHOUT_ZONE)
        warn(parser->report, RULE_TIME_WITHOUT_ZONE, element->line,
             "%s \"%.60s\" has no zone, and is read as UTC", element_name(element), element->text);
    else if (spelling == TIME_LOOSE)
        warn(parser->report, RULE_TIME_FORM, element->line, "%s \"%.60s\" is not an XML dateTime",
             element_name(element), element->text);
    element->has_time = true;
    element->time = time;
    element->text = NULL;
}

static void read_flag(Parser *parser, Element *element)
{
    static const struct {
        const char *spelling, *meaning;
        bool is_in_schema;
    } flags[] = {{"false", "false", true}, {"true", "true", true}, {"0", "false", true},
                 {"1", "true", true},      {"no", "false", false}, {"yes", "true", false}};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (!text_equal_nocase(element->text, flags[i].spelling))
            continue;
        if (!flags[i].is_in_schema || !text_equal(element->text, flags[i].spelling))
            warn(parser->report, RULE_FLAG_FORM, element->line, "%s \"%s\" is read as %s",
                 element_name(element), element->text, flags[i].meaning);
        element->text = flags[i].meaning;
        return;
    }
    warn_unreadable(parser, RULE_FLAG_UNREADABLE, element, "true or false");
}

/* Sets the text to the keyword, if it is that in any case. */
static bool read_keyword(Parser *parser, Element *node, const char *keyword)
{
    if (node->text == NULL || !text_equal_nocase(node->text, keyword))
        return false;
    if (parser->report != NULL && !text_equal(node->text, keyword))
        warn(parser->report, RULE_CONFIDENCE_FORM, node->line, "%s \"%s\" is read as %s",
             element_name(node), node->text, keyword);
    node->text = keyword;
    return true;
}

static void read_pdf(Parser *parser, Element *confidence)
{
    Element *attribute = element_child(confidence, TAG_PDF);
    if (attribute == NULL)
        return;
    for (int pdf = 0; pdf < PDF_COUNT; pdf++)
        if (read_keyword(parser, attribute, pdf_names[pdf])) {
            if (pdf == PDF_UNKNOWN)
                element_remove(confidence, attribute);
            return;
        }
    warn(parser->report, RULE_CONFIDENCE_UNREADABLE, confidence->line,
         "pdf \"%.60s\" is read as unknown", attribute->text);
}

static void read_confidence(Parser *parser, Element *element)
{
    double percent;
    read_pdf(parser, element);
    if (read_keyword(parser, element, "unknown"))
        return;
    if (!confidence_parse(text_or_empty(element), &percent)) {
        warn_unreadable(parser, RULE_CONFIDENCE_UNREADABLE, element, "a number between 0 and 100");
    } else {
        if (percent <= 1)
            warn(parser->report, RULE_CONFIDENCE_FRACTION, element->line,
                 "confidence %.15g is read as a percentage, but may be meant as a share", percent);
        set_numbers(parser, element, &percent, 1);
    }
}

/* RFC 5962 has no uom; the drafts have one on each value. */
static void drop_unit(Parser *parser, Element *element, const Element *unit)
{
    if (unit == NULL)
        return;
    warn(parser->report, RULE_MOTION_DRAFT, element->line, "%s has a uom, which RFC 5962 lacks",
         element_name(element));
    element_remove(element, unit);
}

/* Speed or acceleration. */
static bool read_rate(Parser *parser, Element *element)
{
    const Element *unit;
    double rate;
    if (find_motion_unit(parser, element, &unit) > 1 ||
        number_parse_list(text_or_empty(element), &rate, 1) != 1)
        return false;
    double factor = unit != NULL ? rate_factor(parser, text_or_empty(unit), element->tag) : 1;
    rate *= factor;
    if (factor == 0 || fabs(rate) > MAX_SPEED || (element->tag == TAG_SPEED && rate < 0))
        return false;
    drop_unit(parser, element, unit);
    set_numbers(parser, element, &rate, 1);
    return true;
}

/* Up to `limit` angles in the element's unit, as degrees; gives how many, or -1. */
static int parse_angles(Parser *parser, const Element *element, double *angles, int limit)
{
    const Element *unit;
    if (find_motion_unit(parser, element, &unit) > 1)
        return -1;
    int count = number_parse_list(text_or_empty(element), angles, limit);
    for (int i = 0; i < count && unit != NULL; i++)
        if (!angle_in_degrees(parser, element, text_or_empty(unit), &angles[i]))
            return -1;
    return count;
}

/* Draft -05 requires a vertical angle, and has 0 in the unit "unity" for one that is unknown. */
static bool is_unknown_elevation(const Element *angle)
{
    const Element *unit = element_attribute(angle, "uom");
    double value;
    return unit != NULL &&
           (unit_is_epsg(text_or_empty(unit), "9202") ||
            unit_is_epsg(text_or_empty(unit), "9201")) &&
           number_parse_list(text_or_empty(angle), &value, 1) == 1 && value == 0;
}

static bool has_only_a_unit(const Element *angle)
{
    return angle->first == NULL ||
           (angle->first == angle->last && angle->first == element_attribute(angle, "uom"));
}

/* A vector with anything else in it is left whole, so that nothing is lost. */
static int parse_direction_vector(Parser *parser, const Element *vector, double *angles)
{
    const Element *horizontal = NULL;
    const Element *vertical = NULL;
    for_each_child (child, vector) {
        if (horizontal == NULL && is_named(child, "horizontalAngle"))
            horizontal = child;
        else if (vertical == NULL && is_named(child, "verticalAngle"))
            vertical = child;
        else
            return -1;
        if (!has_only_a_unit(child))
            return -1;
    }
    if (horizontal == NULL || parse_angles(parser, horizontal, &angles[0], 1) != 1)
        return -1;
    if (vertical == NULL || is_unknown_elevation(vertical))
        return 1;
    return parse_angles(parser, vertical, &angles[1], 1) == 1 ? 2 : -1;
}

static bool read_direction(Parser *parser, Element *element)
{
    double angles[2];
    const Element *vector = element_child(element, TAG_EXTENSION);
    const Element *unit;
    bool is_vector = find_motion_unit(parser, element, &unit) == 0 && vector != NULL &&
                     element->text == NULL && is_named(vector, "DirectionVector");
    int count = is_vector ? parse_direction_vector(parser, vector, angles)
                          : parse_angles(parser, element, angles, 2);
    if (count < 1 || (count == 2 && fabs(angles[1]) > 90))
        return false;
    if (is_vector) {
        warn(parser->report, RULE_MOTION_DRAFT, element->line,
             "%s holds a DirectionVector, which RFC 5962 lacks", element_name(element));
        element_remove(element, vector);
    }
    drop_unit(parser, element, unit);
    angles[0] = bearing_normalize(angles[0]);
    set_numbers(parser, element, angles, count);
    return true;
}

static bool read_map_numbers(Parser *parser, Element *element)
{
    double numbers[3];
    bool is_angle = element->tag == TAG_MAP_ORIENTATION;
    int count = is_angle ? parse_angles(parser, element, numbers, 1)
                         : number_parse_list(text_or_empty(element), numbers, 3);
    for (int i = 0; i < count; i++)
        if (fabs(numbers[i]) > MAX_METRES)
            return false;
    if (count < 1)
        return false;
    const Element *unit;
    if (is_angle && find_motion_unit(parser, element, &unit) > 0)
        element_remove(element, unit);
    set_numbers(parser, element, numbers, count);
    return true;
}

/* Whether a unit is given under another name than uom, as in <scale unit="ft">. */
static bool has_other_unit(const Element *element)
{
    for_each_tagged (attribute, element, TAG_ATTRIBUTE)
        if (names_a_unit(attribute->name) && attribute != element_attribute(element, "uom"))
            return true;
    return false;
}

static void read_numbers(Parser *parser, Element *element)
{
    if (element->tag == TAG_SPEED || element->tag == TAG_ACCELERATION) {
        if (!read_rate(parser, element))
            warn_unreadable(parser, RULE_MOTION_UNREADABLE, element,
                            "a valid rate in a known unit");
    } else if (element->tag == TAG_HEADING || element->tag == TAG_ORIENTATION) {
        if (!read_direction(parser, element))
            warn_unreadable(parser, RULE_MOTION_UNREADABLE, element, "a bearing and elevation");
    } else if (has_other_unit(element) || !read_map_numbers(parser, element)) {
        warn_unreadable(parser, RULE_MAP_UNREADABLE, element, "a short list of numbers");
    }
}

void read_detail(Parser *parser, Element *element)
{
    ValueType type = tags[element->tag].type;
    if (element->text != NULL && type == VALUE_PROSE)
        element->text = text_trim(parser->arena, element->text);
    else if (element->text != NULL)
        element->text = text_collapse(parser->arena, element->text);

    if (element->tag == TAG_CONFIDENCE)
        read_confidence(parser, element);
    else if (type == VALUE_NUMBERS && (element->text != NULL || element->first != NULL))
        read_numbers(parser, element);
    else if (type == VALUE_TIME && element->text != NULL)
        read_time(parser, element);
    else if (element->tag == TAG_RETRANSMISSION_ALLOWED && element->text != NULL)
        read_flag(parser, element);
}
