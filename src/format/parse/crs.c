/*
 * Coordinate reference systems: what srsName and srsDimension say about the order and number of
 * axes.
 */
#include "format/parse/parse_internal.h"
#include "format/tree/ogc_urns.h"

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
            (crs->code != NULL && has_authority_code(name, crs->authority, crs->code)))
            return crs;
    return NULL;
}

bool crs_is_wgs84(const char *name)
{
    const KnownCrs *crs = find_crs(name);
    return crs != NULL && !crs->in_frame;
}

static bool apply_crs(Parser *parser, const Element *element, const char *name)
{
    Crs *crs = &parser->crs;
    const KnownCrs *known = find_crs(name);
    if (known == NULL) {
        refuse(parser->fault, RULE_CRS_UNKNOWN, element->line,
               "%s has the unsupported srsName \"%.100s\"", element_name(element), name);
        parser->fault->hint = "PIDF-LO uses " CRS_2D " or " CRS_3D ", with latitude first.";
        return false;
    }
    if (known->in_frame != crs->in_frame)
        return refuse(parser->fault, RULE_CRS_MISPLACED, element->line,
                      crs->in_frame ? "%s in a relative offset has the geodetic srsName \"%.100s\""
                                    : "%s outside an offset has the relative srsName \"%.100s\"",
                      element_name(element), name);
    if (crs->order_is_fixed && known->longitude_first != crs->longitude_first)
        return refuse(parser->fault, RULE_CRS_UNKNOWN, element->line,
                      "srsName \"%.100s\" of %s contradicts the axis order of its shape", name,
                      element_name(element));
    if (parser->report != NULL && (known->longitude_first || !text_equal(name, known->name)))
        warn(parser->report, RULE_CRS_SPELLING, element->line, "srsName \"%.100s\" is read as %s",
             name, known->longitude_first ? "WGS 84 with longitude first" : known->name);
    crs->is_named = crs->order_is_fixed = true;
    crs->longitude_first = known->longitude_first;
    crs->dimension = known->dimension;
    return true;
}

bool check_outer_crs(Parser *parser, Element *element)
{
    if (element->first == NULL || element->first->tag != TAG_ATTRIBUTE)
        return true;
    bool in_frame = parser->extension_parent != NULL && parser->extension_parent->tag == TAG_OFFSET;
    const Element *name = find_attribute(element, "srsName");
    if (name != NULL && name->text != NULL) {
        const KnownCrs *known = find_crs(text_trim(parser->arena, name->text));
        if (known == NULL || known->longitude_first || known->in_frame != in_frame)
            return refuse(parser->fault, RULE_CRS_UNKNOWN, element->line,
                          "%s has the srsName \"%.100s\", which is not read there",
                          element_name(element), name->text);
    }
    return check_outer_labels(parser, element, in_frame) && check_stray_unit(parser, element);
}

bool take_crs(Parser *parser, Element *element)
{
    if (element->first == NULL || element->first->tag != TAG_ATTRIBUTE)
        return true;
    for (const char *name; (name = take_attribute(parser, element, "srsName")) != NULL;)
        if (!apply_crs(parser, element, name))
            return false;

    for (const char *count; (count = take_attribute(parser, element, "srsDimension")) != NULL;) {
        if (!text_equal(count, "2") && !text_equal(count, "3"))
            return refuse(parser->fault, RULE_POSITION_UNREADABLE, element->line,
                          "srsDimension \"%.20s\" of %s is neither 2 nor 3", count,
                          element_name(element));
        parser->crs.stated_dimension = count[0] - '0';
    }
    return element->first == NULL ||
           (take_labels(parser, element) && check_stray_unit(parser, element));
}
