/* Units of measure. Every size becomes metres, and every angle degrees. */
#include "format/common/number.h"
#include "format/parse/parse_internal.h"
#include "format/tree/ogc_urns.h"

#define METRES_PER_FOOT 0.3048
/* 2π, as it is when rounded up to four places. */
#define FULL_TURN_RADIANS 6.2832

bool unit_is_epsg(const char *unit, const char *code)
{
    return has_authority_code(unit, "EPSG", code);
}

double length_factor(const char *unit)
{
    static const char *const metres[] = {"m", "metre", "metres", "meter", "meters", NULL};
    static const char *const feet[] = {"ft", "foot", "feet", NULL};
    if (text_equal(unit, UOM_METRES) || unit_is_epsg(unit, "9001") || text_is_one_of(unit, metres))
        return 1;
    return unit_is_epsg(unit, "9002") || text_is_one_of(unit, feet) ? METRES_PER_FOOT : 0;
}

static bool is_degrees(const char *unit)
{
    static const char *const degrees[] = {"deg", "degree", "degrees", NULL};
    return unit_is_epsg(unit, "9102") || text_is_one_of(unit, degrees);
}

bool unit_is_radians(const char *unit)
{
    static const char *const radians[] = {"rad", "radian", "radians", NULL};
    return unit_is_epsg(unit, "9101") || text_is_one_of(unit, radians);
}

double angle_factor(const char *unit)
{
    if (is_degrees(unit))
        return 1;
    return unit_is_radians(unit) ? 1 / RADIANS_PER_DEGREE : 0;
}

/* As in radiusUnit. A name such as dispatchUnit may be about something else. */
static bool is_unit_of_size(const char *name)
{
    static const char *const beginnings[] = {"unitOf", "unit_of", "unit-of",  "radius", "alt",
                                             "height", "length",  "distance", NULL};
    return text_starts_with_one_of(name, beginnings);
}

/* The first attribute under a rarer name than uom whose unit is not the one that we assume. */
static Element *find_unusual_unit(const Parser *parser, const Element *element, bool must_be_known)
{
    for_each_tagged (attribute, element, TAG_ATTRIBUTE) {
        if (parser->reads_as_1_0 || attribute->vocabulary == VOCABULARY_FOREIGN ||
            attribute->text == NULL || names_a_unit(attribute->name) ||
            !may_name_a_unit(attribute->name))
            continue;
        double factor = greater(length_factor(attribute->text), angle_factor(attribute->text));
        if (factor != 1 && (factor != 0 || !must_be_known || is_unit_of_size(attribute->name)))
            return attribute;
    }
    return NULL;
}

/* Metres and degrees are what we assume anyway, so only they are safe to pass over. */
bool check_stray_unit(Parser *parser, const Element *element)
{
    if (tag_is_measure(element->tag))
        return true;
    const Element *unit = find_unusual_unit(parser, element, true);
    if (unit == NULL)
        unit = find_attribute(element, "uom");
    if (unit == NULL || unit->text == NULL || length_factor(unit->text) == 1 ||
        is_degrees(unit->text))
        return true;
    return refuse(parser->fault, RULE_UNIT_UNKNOWN, element->line,
                  "%s has the unit \"%.100s\", which only a size can have", element_name(element),
                  unit->text);
}

bool angle_in_degrees(Parser *parser, const Element *element, const char *unit, double *angle)
{
    if (text_equal(unit, UOM_DEGREES))
        return true;
    /* 1.0 knew radians and feet only by their codes. */
    if (parser->reads_as_1_0 && strchr(unit, '9') == NULL && length_factor(unit) != 1 &&
        !is_degrees(unit))
        return false;
    bool is_radians = unit_is_radians(unit);
    if (is_radians && fabs(*angle) <= FULL_TURN_RADIANS) {
        *angle = fmax(-360, fmin(360, *angle / RADIANS_PER_DEGREE));
        return true;
    }
    if (!is_radians && !is_degrees(unit) && length_factor(unit) == 0)
        return false;
    warn(parser->report, RULE_UNIT_REPAIRED, element->line,
         "%s %.15g has uom \"%.60s\", and is read as degrees", element_name(element), *angle, unit);
    return true;
}

static bool length_in_metres(Parser *parser, const Element *element, const char *unit,
                             double *length)
{
    double factor = length_factor(unit);
    if (parser->report != NULL && factor != 0 && !text_equal(unit, UOM_METRES))
        warn(parser->report, RULE_UNIT_REPAIRED, element->line,
             "%s %.15g has uom \"%.60s\", and is read as %.15g metres", element_name(element),
             *length, unit, *length * factor);
    *length *= factor;
    return factor != 0;
}

/* The attribute by which an angle, which may be NULL, says in any spelling that it is in radians.
 */
static Element *radians_label(const Parser *parser, const Element *angle)
{
    if (angle == NULL)
        return NULL;
    Element *unit = find_attribute(angle, "uom");
    if (unit == NULL)
        unit = find_unusual_unit(parser, angle, true);
    return unit != NULL && unit_is_radians(text_trim(parser->arena, text_or_empty(unit))) ? unit
                                                                                          : NULL;
}

/* If `evidence` is too large for the radians that it is labelled as, `angle` is in degrees too. */
static void relabel_as_degrees(Parser *parser, Element *angle, Element *evidence)
{
    double value;
    Element *label = radians_label(parser, angle);
    if (label == NULL || radians_label(parser, evidence) == NULL ||
        number_parse_list(text_or_empty(evidence), &value, 1) != 1 ||
        fabs(value) <= FULL_TURN_RADIANS)
        return;
    warn(parser->report, RULE_UNIT_REPAIRED, angle->line,
         "%s is labelled radians, and is read as degrees as %s has to be", element_name(angle),
         element_name(evidence));
    label->text = UOM_DEGREES;
    /* Under a rarer name, a label of degrees would be kept as the sender's own attribute. */
    if (!names_a_unit(label->name))
        label->name = "uom";
}

/* A sender that labels degrees as radians does so for both angles, though one may be small. */
void reconcile_radian_labels(Parser *parser, Element *arcband)
{
    Element *start = element_child(arcband, TAG_START_ANGLE);
    Element *opening = element_child(arcband, TAG_OPENING_ANGLE);
    relabel_as_degrees(parser, opening, start);
    relabel_as_degrees(parser, start, opening);
}

static bool convert_measure(Parser *parser, const Element *element, const char *unit, double *value)
{
    if (measure_is_angle(measure_of_tag(element->tag)))
        return angle_in_degrees(parser, element, unit, value);
    return length_in_metres(parser, element, unit, value);
}

/* Beside a uom, a second name for the same unit is dropped, and an unknown one left alone. */
static bool take_unit(Parser *parser, Element *element, const char **unit)
{
    *unit = take_attribute(parser, element, "uom");
    if (*unit != NULL && take_attribute(parser, element, "uom") != NULL)
        return false;
    for (const Element *other;
         (other = find_unusual_unit(parser, element, *unit != NULL)) != NULL;) {
        if (*unit != NULL && (length_factor(*unit) != length_factor(other->text) ||
                              angle_factor(*unit) != angle_factor(other->text)))
            return false;
        *unit = other->text;
        element_remove(element, other);
    }
    return true;
}

bool read_measure(Parser *parser, Element *element)
{
    Measure measure = measure_of_tag(element->tag);
    bool is_angle = measure_is_angle(measure);
    const char *name = element_name(element);
    double *value = ARENA_NEW(parser->arena, double, 1);
    if (number_parse_list(text_or_empty(element), value, 1) != 1)
        return refuse(parser->fault, RULE_SIZE_UNREADABLE, element->line,
                      "%s \"%.60s\" is not a finite number", name,
                      text_collapse(parser->arena, text_or_empty(element)));

    const char *unit;
    if (!take_unit(parser, element, &unit))
        return refuse(parser->fault, RULE_PART_REPEATED, element->line, "%s has more than one uom",
                      name);
    if (unit == NULL)
        warn(parser->report, RULE_UNIT_MISSING, element->line, "%s has no uom, and is read as %s",
             name, is_angle ? "degrees" : "metres");
    else if (!convert_measure(parser, element, unit, value))
        return refuse(parser->fault, RULE_UNIT_UNKNOWN, element->line,
                      "%s has the unknown unit \"%.100s\"", name, unit);
    if (!measure_check(measure, *value, parser->fault))
        return refuse_as(parser->fault, RULE_SIZE_RANGE, element->line);

    element->text = NULL;
    element->numbers = value;
    element->number_count = 1;
    return true;
}
