/*
 * What the parser's files share. They turn a raw tree, which is the XML as it came, into the
 * canonical one, in place and from the top down. For each element, walk.c:
 *
 * 1. gives each child its tag, whatever prefix or spelling the sender used (identify.c);
 * 2. moves children that stand in the wrong place to where the schema has them (misplaced.c);
 * 3. reads each child, as a branch again or as a value (coordinates.c, units.c, values.c);
 * 4. checks the element as a whole (shape.c, structure.c).
 *
 * What is not recognised stays in the tree as an extension, so nothing is lost.
 */
#ifndef PIDFLO_FORMAT_PARSE_PARSE_INTERNAL_H
#define PIDFLO_FORMAT_PARSE_PARSE_INTERNAL_H

#include "format/common/validation.h"
#include "format/tree/element.h"
#include "format/tree/raw.h"

typedef enum FirstAxis {
    FIRST_AXIS_UNSAID,
    FIRST_AXIS_NORTH,
    FIRST_AXIS_EAST
} FirstAxis;

/* What labels say. They win over the srsName, for their element and what is inside it. */
typedef struct Labels {
    FirstAxis first_axis;
    double unit_factors[3]; /* to degrees or metres, in the order written; 0 with no label */
} Labels;

/* What the attributes of the shape being read have said of its coordinates. */
typedef struct Crs {
    bool in_frame; /* where the shape stands, which the attributes must agree with */
    bool is_named;
    bool order_is_fixed; /* named, or relied on already */
    bool longitude_first;
    int dimension; /* 0 until something says */
    int stated_dimension;
    Labels labels;
} Crs;

typedef struct Parser {
    Arena *arena;
    Report *report;
    Fault *fault;
    Element *extension_parent; /* the nearest element above that the schema lets hold extensions */
    Tag shape;                 /* the outermost shape above, or TAG_NONE */
    Crs crs;
    int copies;        /* elements duplicated so far */
    bool reads_as_1_0; /* for text that 1.0 wrote: what it kept as an extension stays one */
} Parser;

/* walk.c */
bool read_presence(Parser *parser, Element *presence);
bool read_element(Parser *parser, Element *element, Tag parent);
/*
 * An element that the canonical form has no place for may still have attributes or children of the
 * sender's. This keeps them as an extension of `extension_parent`.
 */
void keep_leftovers(Parser *parser, Element *dissolved);

/* identify.c: tags the children, dissolves wrappers and gathers text. */
bool tag_children(Parser *parser, Element *parent);

/* misplaced.c: runs before an element's children are read. */
void move_misplaced_children(Parser *parser, Element *parent);

/* in_shape.c: the same, for a location-info or a reference. */
void move_out_of_shapes(Parser *parser, Element *parent);

/* structure.c: runs after an element's children are read. */
bool finish_structure(Parser *parser, Element *element);

/* attributes.c */
Element *find_attribute(const Element *element, const char *name);
/* Removes the attribute, and gives its trimmed value; NULL when it is absent or empty. */
const char *take_attribute(Parser *parser, Element *element, const char *name);
bool names_a_unit(const char *attribute_name);
/* That, or a rarer name such as unitOfMeasure or speedUnit. */
bool may_name_a_unit(const char *attribute_name);
/* Whether a URN, URL or short name such as EPSG:4326 gives that authority's code. */
bool has_authority_code(const char *name, const char *authority, const char *wanted);

/* crs.c */
/* Moves srsName and srsDimension from the element to `parser->crs`. */
bool take_crs(Parser *parser, Element *element);
/* For an element around a shape, whose CRS the shape does not inherit. */
bool check_outer_crs(Parser *parser, Element *element);
bool crs_is_wgs84(const char *name);

/* labels.c: the same two, for axisLabels and uomLabels. */
bool take_labels(Parser *parser, Element *element);
bool check_outer_labels(Parser *parser, Element *element, bool in_frame);

enum {
    MOST_LABELS = 3
};
/* Gives how many there are, which may be one more than the most. */
int split_labels(Arena *arena, const Element *attribute, const char **labels);

/* motion_units.c */
/* Metres a second, or a second squared, in one of the unit; or 0. */
double rate_factor(const Parser *parser, const char *unit, Tag tag);
/* Gives how many units a value states, and one of them. */
int find_motion_unit(const Parser *parser, const Element *element, const Element **unit);
void hand_down_motion_units(Parser *parser, Element *dynamic);

/* units.c */
/* Metres or degrees in one of the unit; or 0. */
double length_factor(const char *unit);
double angle_factor(const char *unit);
bool read_measure(Parser *parser, Element *element);
/* Refuses a unit that stands anywhere but on a size. */
bool check_stray_unit(Parser *parser, const Element *element);
/* Converts in place. False for a unit that is not an angle's. */
bool angle_in_degrees(Parser *parser, const Element *element, const char *unit, double *angle);
bool unit_is_epsg(const char *unit, const char *code);
bool unit_is_radians(const char *unit);
void reconcile_radian_labels(Parser *parser, Element *arcband);

/* coordinates.c */
bool read_coordinates(Parser *parser, Element *element);

/* shape.c */
bool finish_ring(Parser *parser, Element *ring);
bool finish_shape(Parser *parser, Element *element);

/* values.c: a value that cannot be read keeps its text. */
void read_detail(Parser *parser, Element *element);

#endif
