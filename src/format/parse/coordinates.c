/* The text of pos, posList and coordinates, as numbers with latitude first. */
#include "format/common/number.h"
#include "format/parse/parse_internal.h"
#include "format/parse/poslist_dimension.h"
#include "format/tree/place_elements.h"

typedef enum GeographicAxis {
    AXIS_UNSAID,
    AXIS_LATITUDE,
    AXIS_LONGITUDE
} GeographicAxis;

typedef struct Coordinates {
    int count;
    double *numbers;
    uint8_t *axes;   /* what a hemisphere letter said of each */
    bool *has_comma; /* after each */
    int comma_count;
    bool has_letter;
    const char *like_decimal; /* the first number that may have a decimal comma */
} Coordinates;

/* What follows the degrees of 37:46:30N, 37:46.5N or 37.8N; NULL if it is not that. */
static const char *parse_hemisphere(const char *text, double *degrees, uint8_t *axis)
{
    double total = *degrees;
    double parts_per_degree = 1;
    if (total < 0)
        return NULL;
    while (*text == ':' && parts_per_degree < 3600) {
        double part;
        if (total != floor(total) || !is_digit(text[1]) ||
            (text = number_parse(text + 1, &part)) == NULL || part >= 60)
            return NULL;
        total = total * 60 + part;
        parts_per_degree *= 60;
    }
    if (*text == '\0' || strchr("NSEW", *text) == NULL)
        return NULL;
    *degrees = (*text == 'S' || *text == 'W' ? -total : total) / parts_per_degree + 0.0;
    *axis = *text == 'N' || *text == 'S' ? AXIS_LATITUDE : AXIS_LONGITUDE;
    return text + 1;
}

static bool ends_number(char c)
{
    return c == '\0' || c == ',' || is_blank(c);
}

/* As in 48,2: a comma between two runs of digits, neither of which has a point. */
static bool is_decimal_comma(const char *number, const char *comma)
{
    const char *after = comma + 1 + strspn(comma + 1, "0123456789");
    return after > comma + 1 && *after != '.' && *after != ':' && is_digit(comma[-1]) &&
           memchr(number, '.', (size_t)(comma - number)) == NULL;
}

static bool refuse_word(Parser *parser, const Element *element, const char *word, const char *why)
{
    size_t length = strcspn(word, " \t\r\n");
    return refuse(parser->fault, RULE_POSITION_UNREADABLE, element->line, "%s has \"%.*s\", %s",
                  element->name, length < 60 ? (int)length : 60, word, why);
}

static bool parse_numbers(Parser *parser, const Element *element, Coordinates *list)
{
    const char *text = skip_blanks(text_or_empty(element));
    size_t capacity = strlen(text) / 2 + 1;
    list->numbers = ARENA_NEW(parser->arena, double, capacity);
    list->axes = memset(arena_alloc(parser->arena, capacity), AXIS_UNSAID, capacity);
    list->has_comma = ARENA_NEW(parser->arena, bool, capacity);

    for (; *text != '\0'; list->count++) {
        double *number = &list->numbers[list->count];
        const char *end = number_parse(text, number);
        if (end != NULL && !ends_number(*end)) {
            end = *text != '-' ? parse_hemisphere(end, number, &list->axes[list->count]) : NULL;
            list->has_letter = true;
        }
        if (end == NULL || !ends_number(*end))
            return refuse_word(parser, element, text, "which is not a finite number");
        if (*end == ',' && list->like_decimal == NULL && is_decimal_comma(text, end))
            list->like_decimal = text;
        text = skip_blanks(end);
        list->has_comma[list->count] = *text == ',';
        if (*text == ',') {
            list->comma_count++;
            text = skip_blanks(text + 1);
        }
    }
    return true;
}

static NumberList number_list(const Coordinates *list)
{
    return (NumberList){list->numbers, list->has_comma, list->count};
}

/*
 * The comma is gml:coordinates' own separator, so there 48,16 is a position. It is not in "48,2
 * 16", nor in a ring that may be read either way.
 */
static bool check_commas(Parser *parser, const Element *element, const Coordinates *list)
{
    if (list->like_decimal == NULL)
        return true;
    bool separates =
        element->tag == TAG_POS
            ? list->comma_count == list->count - 1
            : commas_make_vertices(number_list(list), strchr(element->text, '.') != NULL);
    if (separates && text_equal(element->name, "coordinates"))
        return true;
    refuse_word(parser, element, list->like_decimal, "which looks like a decimal comma");
    parser->fault->hint = "Numbers take a decimal point, with blanks between coordinates.";
    return false;
}

static bool find_stride(Parser *parser, const Element *element, const Coordinates *list,
                        int *stride)
{
    const Crs *crs = &parser->crs;
    int stated = crs->stated_dimension != 0 ? crs->stated_dimension : crs->dimension;
    if (stated == 0 && parser->shape == TAG_PRISM)
        stated = 3;
    *stride = element->tag == TAG_POS ? list->count
                                      : poslist_dimension(number_list(list), stated, crs->in_frame);
    if (*stride != 2 && *stride != 3)
        return refuse(
            parser->fault, RULE_POSITION_UNREADABLE, element->line,
            element->tag == TAG_POS
                ? "%s \"%.80s\" is not a position of two or three numbers"
                : "%s \"%.80s\" does not plainly divide into vertices as its srsName says",
            element->name, text_collapse(parser->arena, text_or_empty(element)));
    if (crs->dimension != 0 && *stride != crs->dimension)
        warn(parser->report, RULE_DIMENSION, element->line,
             "%s has %d coordinates under a %dD srsName", element->name, *stride, crs->dimension);
    return true;
}

static bool is_written_swapped(const Crs *crs)
{
    if (crs->labels.first_axis == FIRST_AXIS_UNSAID)
        return crs->longitude_first;
    return crs->labels.first_axis == (crs->in_frame ? FIRST_AXIS_NORTH : FIRST_AXIS_EAST);
}

static bool put_latitude_first(Parser *parser, const Element *element, double *position,
                               const uint8_t *axes, int stride)
{
    bool says_latitude_first = axes[0] == AXIS_LATITUDE || axes[1] == AXIS_LONGITUDE;
    bool says_longitude_first = axes[0] == AXIS_LONGITUDE || axes[1] == AXIS_LATITUDE;
    if ((says_latitude_first && says_longitude_first) || (stride == 3 && axes[2] != AXIS_UNSAID) ||
        (parser->crs.in_frame && (says_latitude_first || says_longitude_first)))
        return refuse(parser->fault, RULE_POSITION_UNREADABLE, element->line,
                      "%s \"%.80s\" has a hemisphere letter in the wrong place", element->name,
                      text_collapse(parser->arena, element->text));
    for (int i = 0; i < stride; i++)
        if (parser->crs.labels.unit_factors[i] != 0 && axes[i] == AXIS_UNSAID)
            position[i] *= parser->crs.labels.unit_factors[i];
    if (says_longitude_first || (is_written_swapped(&parser->crs) && !says_latitude_first)) {
        double longitude = position[0];
        position[0] = position[1];
        position[1] = longitude;
    }
    return true;
}

static bool check_position(Parser *parser, const Element *element, const double *numbers,
                           int stride)
{
    bool in_frame = parser->crs.in_frame;
    Position position = position_from_numbers(numbers, stride, in_frame);
    if (position_check(position, in_frame, parser->fault))
        return true;
    Fault cause = *parser->fault;
    refuse(parser->fault, RULE_POSITION_RANGE, element->line, "%s in %s", cause.message,
           element->name);
    parser->fault->hint = cause.hint;
    return false;
}

/* gml:coordinates can redefine its separators; posList's count follows from its text. */
static bool take_list_attributes(Parser *parser, Element *element)
{
    static const char *const usual[][2] = {{"decimal", "."}, {"cs", ","}, {"ts", " "}, {"count"}};
    for (size_t i = 0; element->first != NULL && i < sizeof usual / sizeof *usual; i++) {
        const Element *attribute = element_attribute(element, usual[i][0]);
        if (attribute == NULL)
            continue;
        if (usual[i][1] != NULL && !text_equal(text_or_empty(attribute), usual[i][1]))
            return refuse(parser->fault, RULE_POSITION_UNREADABLE, element->line,
                          "%s has the unsupported separator %s=\"%.10s\"", element->name,
                          attribute->name, text_or_empty(attribute));
        element_remove(element, attribute);
    }
    return true;
}

bool read_coordinates(Parser *parser, Element *element)
{
    Coordinates list = {0};
    int stride = 0;
    if (!take_list_attributes(parser, element) || !parse_numbers(parser, element, &list) ||
        !check_commas(parser, element, &list) || !find_stride(parser, element, &list, &stride))
        return false;
    for (int i = 0; i < list.count; i += stride)
        if (!put_latitude_first(parser, element, list.numbers + i, list.axes + i, stride) ||
            !check_position(parser, element, list.numbers + i, stride))
            return false;

    if (list.comma_count > 0 || list.has_letter || text_equal(element->name, "coordinates"))
        warn(parser->report, RULE_COORDINATE_FORM, element->line,
             "%s \"%.60s\" is not a pos or posList of plain numbers", element->name,
             text_collapse(parser->arena, text_or_empty(element)));
    parser->crs.order_is_fixed = true;
    if (element->tag != TAG_POS)
        element->tag = stride == 3 ? TAG_POS_LIST_3D : TAG_POS_LIST_2D;
    element->text = NULL;
    element->numbers = list.numbers;
    element->number_count = list.count;
    return true;
}
