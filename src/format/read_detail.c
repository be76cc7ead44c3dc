/* Values that the place does not depend on. One that cannot be read keeps its text. */
#include "format/instant.h"
#include "format/number.h"
#include "format/reading.h"

#define DRAFT_UOM "urn:ietf:params:ns:geopriv:dynamic:uom#"

static void set_numbers(Reader *reader, Element *element, const double *numbers, int count)
{
    double *copy = ARENA_NEW(reader->arena, double, count);
    element->numbers = memcpy(copy, numbers, sizeof(double) * (size_t)count);
    element->number_count = count;
    element->text = NULL;
}

static void warn_unreadable(Reader *reader, Rule rule, const Element *element, const char *wanted)
{
    warn(reader->report, rule, element->line, "%s \"%.60s\" is not %s, and reads as NULL",
         element_name(element), text_or_empty(element), wanted);
}

static void read_time(Reader *reader, Element *element)
{
    Instant time;
    TimeSpelling spelling = instant_parse(element->text, &time);
    if (spelling == TIME_UNREADABLE) {
        warn_unreadable(reader, RULE_TIME_UNREADABLE, element, "a time in the years 2 to 9999");
        return;
    }
    if (spelling == TIME_WITHOUT_ZONE)
        warn(reader->report, RULE_TIME_WITHOUT_ZONE, element->line,
             "%s \"%.60s\" has no zone, and is read as UTC", element_name(element), element->text);
    else if (spelling == TIME_LOOSE)
        warn(reader->report, RULE_TIME_FORM, element->line, "%s \"%.60s\" is not an XML dateTime",
             element_name(element), element->text);
    element->has_time = true;
    element->time = time;
    element->text = NULL;
}

static void read_flag(Reader *reader, Element *element)
{
    static const char *const spellings[] = {"false", "true", "0", "1", "no", "yes"};
    for (int i = 0; i < 6; i++) {
        if (!text_equal_nocase(element->text, spellings[i]))
            continue;
        if (i >= 4 || !text_equal(element->text, spellings[i]))
            warn(reader->report, RULE_FLAG_FORM, element->line, "%s \"%s\" is read as %s",
                 element_name(element), element->text, spellings[i % 2]);
        element->text = spellings[i % 2];
        return;
    }
    warn_unreadable(reader, RULE_FLAG_UNREADABLE, element, "true or false");
}

/* Sets the text to the keyword, if it is that in any case. */
static bool read_keyword(Reader *reader, Element *node, const char *keyword)
{
    if (node->text == NULL || !text_equal_nocase(node->text, keyword))
        return false;
    if (reader->report != NULL && !text_equal(node->text, keyword))
        warn(reader->report, RULE_CONFIDENCE_FORM, node->line, "%s \"%s\" is read as %s",
             element_name(node), node->text, keyword);
    node->text = keyword;
    return true;
}

static void read_pdf(Reader *reader, Element *confidence)
{
    Element *attribute = element_child(confidence, TAG_PDF);
    if (attribute == NULL)
        return;
    for (int pdf = 0; pdf < PDF_COUNT; pdf++)
        if (read_keyword(reader, attribute, pdf_names[pdf])) {
            if (pdf == PDF_UNKNOWN)
                element_remove(confidence, attribute);
            return;
        }
    warn(reader->report, RULE_CONFIDENCE_UNREADABLE, confidence->line,
         "pdf \"%.60s\" is read as unknown", attribute->text);
}

static void read_confidence(Reader *reader, Element *element)
{
    double percent;
    read_pdf(reader, element);
    if (read_keyword(reader, element, "unknown"))
        return;
    if (number_parse_list(text_or_empty(element), &percent, 1) != 1 || percent <= 0 ||
        percent >= 100) {
        warn_unreadable(reader, RULE_CONFIDENCE_UNREADABLE, element, "a number between 0 and 100");
    } else {
        if (percent <= 1)
            warn(reader->report, RULE_CONFIDENCE_FRACTION, element->line,
                 "confidence %.15g is read as a percentage, but may be meant as a share", percent);
        set_numbers(reader, element, &percent, 1);
    }
}

/* RFC 5962 has no uom; the drafts have one on each value. */
static void drop_unit(Reader *reader, Element *element)
{
    const Element *unit = element_attribute(element, "uom");
    if (unit == NULL)
        return;
    warn(reader->report, RULE_MOTION_DRAFT, element->line, "%s has a uom, which RFC 5962 lacks",
         element_name(element));
    element_remove(element, unit);
}

/* Speed or acceleration. */
static bool read_rate(Reader *reader, Element *element)
{
    bool is_speed = element->tag == TAG_SPEED;
    const Element *unit = element_attribute(element, "uom");
    const char *name = unit != NULL ? text_or_empty(unit) : NULL;
    double rate;
    if (name != NULL && !text_equal(name, is_speed ? DRAFT_UOM "mps" : DRAFT_UOM "mps2") &&
        !text_equal(name, is_speed ? "m/s" : "m/s2") && !(is_speed && unit_is_epsg(name, "1026")))
        return false;
    if (number_parse_list(text_or_empty(element), &rate, 1) != 1 || fabs(rate) > MAX_SPEED ||
        (is_speed && rate < 0))
        return false;
    drop_unit(reader, element);
    set_numbers(reader, element, &rate, 1);
    return true;
}

/* Up to `limit` angles in the element's unit, as degrees; gives how many, or -1. */
static int parse_angles(Reader *reader, const Element *element, double *angles, int limit)
{
    const Element *unit = element_attribute(element, "uom");
    int count = number_parse_list(text_or_empty(element), angles, limit);
    for (int i = 0; i < count && unit != NULL; i++)
        if (!angle_in_degrees(reader, element, text_or_empty(unit), &angles[i]))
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
static int parse_direction_vector(Reader *reader, const Element *vector, double *angles)
{
    const Element *parts[2] = {NULL, NULL};
    for_each_child (child, vector) {
        int index = is_named(child, "horizontalAngle") ? 0
                    : is_named(child, "verticalAngle") ? 1
                                                       : -1;
        if (index < 0 || parts[index] != NULL || !has_only_a_unit(child))
            return -1;
        parts[index] = child;
    }
    if (parts[0] == NULL || parse_angles(reader, parts[0], &angles[0], 1) != 1)
        return -1;
    if (parts[1] == NULL || is_unknown_elevation(parts[1]))
        return 1;
    return parse_angles(reader, parts[1], &angles[1], 1) == 1 ? 2 : -1;
}

static bool read_direction(Reader *reader, Element *element)
{
    double angles[2];
    const Element *vector = element_child(element, TAG_EXTENSION);
    bool is_vector = vector != NULL && element->text == NULL &&
                     is_named(vector, "DirectionVector") &&
                     element_attribute(element, "uom") == NULL;
    int count = is_vector ? parse_direction_vector(reader, vector, angles)
                          : parse_angles(reader, element, angles, 2);
    if (count < 1 || (count == 2 && fabs(angles[1]) > 90))
        return false;
    if (is_vector) {
        warn(reader->report, RULE_MOTION_DRAFT, element->line,
             "%s holds a DirectionVector, which RFC 5962 lacks", element_name(element));
        element_remove(element, vector);
    }
    drop_unit(reader, element);
    angles[0] = bearing_normalize(angles[0]);
    set_numbers(reader, element, angles, count);
    return true;
}

static bool read_map_numbers(Reader *reader, Element *element)
{
    double numbers[3];
    bool is_angle = element->tag == TAG_MAP_ORIENTATION;
    int count = is_angle ? parse_angles(reader, element, numbers, 1)
                         : number_parse_list(text_or_empty(element), numbers, 3);
    for (int i = 0; i < count; i++)
        if (fabs(numbers[i]) > MAX_METRES)
            return false;
    if (count < 1)
        return false;
    const Element *unit = is_angle ? element_attribute(element, "uom") : NULL;
    if (unit != NULL)
        element_remove(element, unit);
    set_numbers(reader, element, numbers, count);
    return true;
}

/* As in <speed unit="mph">. */
static bool has_other_unit(const Element *element)
{
    for_each_tagged (attribute, element, TAG_ATTRIBUTE)
        if (names_a_unit(attribute->name) && attribute != element_attribute(element, "uom"))
            return true;
    return false;
}

static void read_numbers(Reader *reader, Element *element)
{
    if (element->tag == TAG_SPEED || element->tag == TAG_ACCELERATION) {
        if (has_other_unit(element) || !read_rate(reader, element))
            warn_unreadable(reader, RULE_MOTION_UNREADABLE, element, "a valid rate in metres");
    } else if (element->tag == TAG_HEADING || element->tag == TAG_ORIENTATION) {
        if (has_other_unit(element) || !read_direction(reader, element))
            warn_unreadable(reader, RULE_MOTION_UNREADABLE, element, "a bearing and elevation");
    } else if (has_other_unit(element) || !read_map_numbers(reader, element)) {
        warn_unreadable(reader, RULE_MAP_UNREADABLE, element, "a short list of numbers");
    }
}

void read_detail(Reader *reader, Element *element)
{
    ValueType type = tags[element->tag].type;
    if (element->text != NULL)
        element->text =
            (type == VALUE_PROSE ? text_trim : text_collapse)(reader->arena, element->text);

    if (element->tag == TAG_CONFIDENCE)
        read_confidence(reader, element);
    else if (type == VALUE_NUMBERS && (element->text != NULL || element->first != NULL))
        read_numbers(reader, element);
    else if (type == VALUE_TIME && element->text != NULL)
        read_time(reader, element);
    else if (element->tag == TAG_RETRANSMISSION_ALLOWED && element->text != NULL)
        read_flag(reader, element);
}
