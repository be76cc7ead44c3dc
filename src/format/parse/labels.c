/*
 * GML's axisLabels and uomLabels, by which a shape states the order and units of its coordinates.
 * A label that changes the reading is used up, as the canonical numbers no longer follow it.
 */
#include "core/base/span.h"
#include "format/parse/parse_internal.h"

#define LABELS_HINT "Without the attribute, PIDF-LO has latitude first, in degrees and metres."

int split_labels(Arena *arena, const Element *attribute, const char **labels)
{
    int count = 0;
    const char *text = text_or_empty(attribute);
    for (; *(text += strspn(text, " ,\t\r\n")) != '\0' && count <= MOST_LABELS; count++) {
        size_t length = strcspn(text, " ,\t\r\n");
        labels[count] = arena_copy(arena, text, length);
        text += length;
    }
    return count;
}

static FirstAxis axis_named(const char *label)
{
    static const char *const north[] = {"y", "n", "north", "northing", "phi", "\xCF\x86", NULL};
    static const char *const east[] = {"x",      "e",        "east", "easting",
                                       "lambda", "\xCE\xBB", "lng",  NULL};
    if (text_is_one_of(label, north) || span_has(span_of(label), "lat"))
        return FIRST_AXIS_NORTH;
    return text_is_one_of(label, east) || span_has(span_of(label), "lon") ? FIRST_AXIS_EAST
                                                                          : FIRST_AXIS_UNSAID;
}

static FirstAxis labelled_order(const Crs *crs, const char **labels, int count)
{
    static const char *const letters[] = {"x", "y", NULL};
    static const char *const downward[] = {"d", "down", "depth", NULL};
    if (count < 2 || count > MOST_LABELS || (count == 3 && text_is_one_of(labels[2], downward)))
        return FIRST_AXIS_UNSAID;
    FirstAxis first = axis_named(labels[0]), second = axis_named(labels[1]);
    /* To a surveyor x is north, and to a GIS east, so on the globe the letters can only agree. */
    bool contradicts = !crs->in_frame && text_is_one_of(labels[0], letters) &&
                       (first == FIRST_AXIS_EAST) != crs->longitude_first;
    return second == FIRST_AXIS_UNSAID || second == first || contradicts ? FIRST_AXIS_UNSAID
                                                                         : first;
}

/* Each of these two says whether the labels can be followed, and whether they are the usual ones.
 */
static bool read_axis_labels(Crs *crs, const char **labels, int count, bool *is_usual)
{
    crs->labels.first_axis = labelled_order(crs, labels, count);
    *is_usual = crs->labels.first_axis == (crs->in_frame ? FIRST_AXIS_EAST : FIRST_AXIS_NORTH);
    return crs->labels.first_axis != FIRST_AXIS_UNSAID;
}

static bool read_unit_labels(Crs *crs, const char **labels, int count, bool *is_usual)
{
    *is_usual = true;
    for (int i = 0; i < MOST_LABELS; i++) {
        crs->labels.unit_factors[i] = 0;
        if (i >= count)
            continue;
        double factor =
            i < 2 && !crs->in_frame ? angle_factor(labels[i]) : length_factor(labels[i]);
        if (factor == 0)
            return false;
        crs->labels.unit_factors[i] = factor;
        *is_usual &= factor == 1;
    }
    return *is_usual || count == 2 || count == 3;
}

/* Outside a shape, only the usual labels can stand. */
static bool read_labels(Parser *parser, Element *element, Crs *crs, bool is_outside)
{
    for (Element *next = element->first, *attribute; (attribute = next) != NULL;) {
        next = attribute->next;
        if (attribute->tag != TAG_ATTRIBUTE || attribute->vocabulary == VOCABULARY_FOREIGN)
            continue;
        bool is_order = text_equal_nocase(attribute->name, "axisLabels");
        if (!is_order && !text_equal_nocase(attribute->name, "uomLabels"))
            continue;
        const char *labels[MOST_LABELS + 1];
        int count = split_labels(parser->arena, attribute, labels);
        bool is_usual = true;
        bool is_read = count == 0 || (is_order ? read_axis_labels
                                               : read_unit_labels)(crs, labels, count, &is_usual);
        if (!is_read || (is_outside && !is_usual)) {
            refuse(parser->fault, is_order ? RULE_CRS_UNKNOWN : RULE_UNIT_UNKNOWN, element->line,
                   "%s \"%.60s\" of %s leaves its coordinates in doubt", attribute->name,
                   attribute->text, element_name(element));
            parser->fault->hint = LABELS_HINT;
            return false;
        }
        if (is_usual)
            continue;
        warn(parser->report, is_order ? RULE_CRS_SPELLING : RULE_UNIT_REPAIRED, element->line,
             "coordinates of %s are read as its %s \"%.60s\" says", element_name(element),
             attribute->name, attribute->text);
        element_remove(element, attribute);
    }
    return true;
}

bool take_labels(Parser *parser, Element *element)
{
    return parser->reads_as_1_0 || read_labels(parser, element, &parser->crs, false);
}

bool check_outer_labels(Parser *parser, Element *element, bool in_frame)
{
    return parser->reads_as_1_0 || read_labels(parser, element, &(Crs){.in_frame = in_frame}, true);
}
