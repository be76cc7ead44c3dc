/* Coordinate reference systems and units of measure, in the spellings that senders use. */
#include "format/number.h"
#include "format/reading.h"
#include "format/units.h"

#define METRES_PER_FOOT 0.3048
/* 2π, as it is when rounded up to four places. */
#define FULL_TURN_RADIANS 6.2832

/* The code at the end of a URN, URL or short name of that authority, or NULL. */
static const char *code_of(const char *name, const char *authority)
{
    const char *rest = NULL;
    for (const char *at = name; *at != '\0' && rest == NULL; at++)
        if (at == name || at[-1] == ':' || at[-1] == '/')
            rest = text_after_nocase(at, authority);
    if (rest == NULL || (*rest != ':' && *rest != '/'))
        return NULL;
    /* Only a version may stand between, so that a compound name is not taken for its last part. */
    const char *code = rest;
    for (; *rest == ':' || *rest == '/' || *rest == '.' || is_digit(*rest); rest++)
        if (*rest == ':' || *rest == '/')
            code = rest + 1;
    return code;
}

static bool has_code(const char *name, const char *authority, const char *wanted)
{
    const char *code = code_of(name, authority);
    return code != NULL && text_equal_nocase(code, wanted);
}

bool unit_is_epsg(const char *unit, const char *code)
{
    return has_code(unit, "EPSG", code);
}

typedef struct KnownCrs {
    const char *name;
    const char *authority; /* with `code`, for other spellings */
    const char *code;
    bool in_frame;
    bool longitude_first;
    int dimension;
} KnownCrs;

static const KnownCrs known_crss[] = {
    {CRS_2D, "EPSG", "4326", false, false, 2},
    {CRS_3D, "EPSG", "4979", false, false, 3},
    {CRS_FRAME_2D, NULL, NULL, true, false, 2},
    {CRS_FRAME_3D, NULL, NULL, true, false, 3},
    {"CRS84", "crs:OGC", "CRS84", false, true, 2},
    {"OGC:CRS84", "crs/OGC", "CRS84", false, true, 2},
    {"CRS:84", NULL, NULL, false, true, 2},
};

static const KnownCrs *find_crs(const char *name)
{
    const KnownCrs *end = known_crss + sizeof known_crss / sizeof *known_crss;
    for (const KnownCrs *crs = known_crss; crs < end; crs++)
        if (text_equal(name, crs->name))
            return crs;
    for (const KnownCrs *crs = known_crss; crs < end; crs++)
        if (text_equal_nocase(name, crs->name) ||
            (crs->code != NULL && has_code(name, crs->authority, crs->code)))
            return crs;
    return NULL;
}

bool crs_is_wgs84(const char *name)
{
    const KnownCrs *crs = find_crs(name);
    return crs != NULL && !crs->in_frame;
}

static bool apply_crs(Reader *reader, const Element *element, const char *name)
{
    Crs *crs = &reader->crs;
    const KnownCrs *known = find_crs(name);
    if (known == NULL) {
        refuse(reader->fault, RULE_CRS_UNKNOWN, element->line,
               "%s has the unsupported srsName \"%.100s\"", element_name(element), name);
        reader->fault->hint = "PIDF-LO uses " CRS_2D " or " CRS_3D ", with latitude first.";
        return false;
    }
    if (known->in_frame != crs->in_frame)
        return refuse(reader->fault, RULE_CRS_MISPLACED, element->line,
                      crs->in_frame ? "%s in a relative offset has the geodetic srsName \"%.100s\""
                                    : "%s outside an offset has the relative srsName \"%.100s\"",
                      element_name(element), name);
    if (crs->order_is_fixed && known->longitude_first != crs->longitude_first)
        return refuse(reader->fault, RULE_CRS_UNKNOWN, element->line,
                      "srsName \"%.100s\" of %s contradicts the axis order of its shape", name,
                      element_name(element));
    if (reader->report != NULL && (known->longitude_first || !text_equal(name, known->name)))
        warn(reader->report, RULE_CRS_SPELLING, element->line, "srsName \"%.100s\" is read as %s",
             name, known->longitude_first ? "WGS 84 with longitude first" : known->name);
    crs->is_named = crs->order_is_fixed = true;
    crs->longitude_first = known->longitude_first;
    crs->dimension = known->dimension;
    return true;
}

bool names_a_unit(const char *attribute_name)
{
    return text_equal_nocase(attribute_name, "uom") || text_equal_nocase(attribute_name, "unit") ||
           text_equal_nocase(attribute_name, "units");
}

/* Any case and prefix will do: kept as an extension, a misspelt uom would leave feet as metres. */
static Element *find_attribute(const Element *element, const char *name)
{
    for_each_tagged (attribute, element, TAG_ATTRIBUTE)
        if (attribute->vocabulary != VOCABULARY_FOREIGN &&
            (text_equal(attribute->name, name) ||
             (text_equal(name, "uom") ? names_a_unit(attribute->name)
                                      : text_equal_nocase(attribute->name, name))))
            return attribute;
    return NULL;
}

/* The attribute's trimmed value, or NULL when it is absent or empty. */
static const char *take_attribute(Reader *reader, Element *element, const char *name)
{
    for (const Element *attribute; (attribute = find_attribute(element, name)) != NULL;) {
        element_remove(element, attribute);
        if (reader->report != NULL &&
            (attribute->uri[0] != '\0' || !text_equal(attribute->name, name)))
            warn(reader->report, RULE_ELEMENT_RENAMED, element->line,
                 "attribute %s of %s is read as a plain %s", attribute->name, element_name(element),
                 name);
        const char *value = text_trim(reader->arena, text_or_empty(attribute));
        if (value[0] != '\0')
            return value;
    }
    return NULL;
}

static bool is_one_of(const char *unit, const char *const *words)
{
    while (*words != NULL && !text_equal_nocase(unit, *words))
        words++;
    return *words != NULL;
}

/* Metres in one of the unit, or 0. */
static double length_factor(const char *unit)
{
    static const char *const metres[] = {"m", "metre", "metres", "meter", "meters", NULL};
    if (text_equal(unit, UOM_METRES) || unit_is_epsg(unit, "9001") || is_one_of(unit, metres))
        return 1;
    return unit_is_epsg(unit, "9002") ? METRES_PER_FOOT : 0;
}

static bool is_degrees(const char *unit)
{
    static const char *const degrees[] = {"deg", "degree", "degrees", NULL};
    return unit_is_epsg(unit, "9102") || is_one_of(unit, degrees);
}

/* A unit counts only on a size. Anywhere else in a shape, ours are the only ones safe to pass over.
 */
static bool check_stray_unit(Reader *reader, const Element *element)
{
    const Element *unit = tag_is_measure(element->tag) ? NULL : find_attribute(element, "uom");
    if (unit == NULL || unit->text == NULL || length_factor(unit->text) == 1 ||
        is_degrees(unit->text))
        return true;
    return refuse(reader->fault, RULE_UNIT_UNKNOWN, element->line,
                  "%s has the unit \"%.100s\", which only a size can have", element_name(element),
                  unit->text);
}

bool check_outer_crs(Reader *reader, const Element *element)
{
    if (element->first == NULL || element->first->tag != TAG_ATTRIBUTE)
        return true;
    const Element *name = find_attribute(element, "srsName");
    if (name != NULL && name->text != NULL) {
        const KnownCrs *known = find_crs(text_trim(reader->arena, name->text));
        bool in_frame = reader->keeper != NULL && reader->keeper->tag == TAG_OFFSET;
        if (known == NULL || known->longitude_first || known->in_frame != in_frame)
            return refuse(reader->fault, RULE_CRS_UNKNOWN, element->line,
                          "%s has the srsName \"%.100s\", which is not read there",
                          element_name(element), name->text);
    }
    return check_stray_unit(reader, element);
}

bool take_crs(Reader *reader, Element *element)
{
    if (element->first == NULL || element->first->tag != TAG_ATTRIBUTE)
        return true;
    for (const char *name; (name = take_attribute(reader, element, "srsName")) != NULL;)
        if (!apply_crs(reader, element, name))
            return false;

    for (const char *count; (count = take_attribute(reader, element, "srsDimension")) != NULL;) {
        if (!text_equal(count, "2") && !text_equal(count, "3"))
            return refuse(reader->fault, RULE_POSITION_UNREADABLE, element->line,
                          "srsDimension \"%.20s\" of %s is neither 2 nor 3", count,
                          element_name(element));
        reader->crs.stated_dimension = count[0] - '0';
    }
    return check_stray_unit(reader, element);
}

bool angle_in_degrees(Reader *reader, const Element *element, const char *unit, double *angle)
{
    if (text_equal(unit, UOM_DEGREES))
        return true;
    bool is_radians = unit_is_epsg(unit, "9101");
    if (is_radians && fabs(*angle) <= FULL_TURN_RADIANS) {
        *angle = fmax(-360, fmin(360, *angle / RADIANS_PER_DEGREE));
        return true;
    }
    if (!is_radians && !is_degrees(unit) && length_factor(unit) == 0)
        return false;
    warn(reader->report, RULE_UNIT_REPAIRED, element->line,
         "%s %.15g has uom \"%.60s\", and is read as degrees", element_name(element), *angle, unit);
    return true;
}

static bool length_in_metres(Reader *reader, const Element *element, const char *unit,
                             double *length)
{
    double factor = length_factor(unit);
    if (reader->report != NULL && factor != 0 && !text_equal(unit, UOM_METRES))
        warn(reader->report, RULE_UNIT_REPAIRED, element->line,
             "%s %.15g has uom \"%.60s\", and is read as %.15g metres", element_name(element),
             *length, unit, *length * factor);
    *length *= factor;
    return factor != 0;
}

static Element *radians_label(const Element *angle)
{
    Element *unit = angle != NULL ? find_attribute(angle, "uom") : NULL;
    return unit != NULL && unit_is_epsg(text_or_empty(unit), "9101") ? unit : NULL;
}

/* A sender that labels degrees as radians does so for both angles, though one may be small. */
void settle_radians(Reader *reader, Element *arcband)
{
    Element *angles[] = {element_child(arcband, TAG_START_ANGLE),
                         element_child(arcband, TAG_OPENING_ANGLE)};
    for (int i = 0; i < 2; i++) {
        double value;
        Element *other_label = radians_label(angles[1 - i]);
        if (other_label == NULL || radians_label(angles[i]) == NULL ||
            number_parse_list(text_or_empty(angles[i]), &value, 1) != 1 ||
            fabs(value) <= FULL_TURN_RADIANS)
            continue;
        warn(reader->report, RULE_UNIT_REPAIRED, angles[1 - i]->line,
             "%s is labelled radians, and is read as degrees as %s has to be",
             element_name(angles[1 - i]), element_name(angles[i]));
        other_label->text = UOM_DEGREES;
    }
}

bool read_measure(Reader *reader, Element *element)
{
    Measure measure = measure_of_tag(element->tag);
    bool is_angle = measure_is_angle(measure);
    const char *name = element_name(element);
    double *value = ARENA_NEW(reader->arena, double, 1);
    if (number_parse_list(text_or_empty(element), value, 1) != 1)
        return refuse(reader->fault, RULE_SIZE_UNREADABLE, element->line,
                      "%s \"%.60s\" is not a finite number", name,
                      text_collapse(reader->arena, text_or_empty(element)));

    const char *unit = take_attribute(reader, element, "uom");
    if (unit != NULL && take_attribute(reader, element, "uom") != NULL)
        return refuse(reader->fault, RULE_PART_REPEATED, element->line, "%s has more than one uom",
                      name);
    if (unit == NULL)
        warn(reader->report, RULE_UNIT_MISSING, element->line, "%s has no uom, and is read as %s",
             name, is_angle ? "degrees" : "metres");
    else if (!(is_angle ? angle_in_degrees : length_in_metres)(reader, element, unit, value))
        return refuse(reader->fault, RULE_UNIT_UNKNOWN, element->line,
                      "%s has the unknown unit \"%.100s\"", name, unit);
    if (!measure_check(measure, *value, reader->fault))
        return refuse_as(reader->fault, RULE_SIZE_RANGE, element->line);

    element->text = NULL;
    element->numbers = value;
    element->number_count = 1;
    return true;
}
