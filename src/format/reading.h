/* What the reader's files share. They make a raw tree canonical, in place and from the top down. */
#ifndef PIDFLO_READING_H
#define PIDFLO_READING_H

#include "format/element.h"
#include "format/rules.h"

/* What the srsName and srsDimension attributes of the shape being read have said. */
typedef struct Crs {
    bool in_frame; /* where the shape stands, which the attributes must agree with */
    bool is_named;
    bool order_is_fixed; /* named, or relied on already */
    bool longitude_first;
    int dimension; /* 0 until something says */
    int stated_dimension;
} Crs;

typedef struct Reader {
    Arena *arena;
    Report *report;
    Fault *fault;
    Element *keeper; /* the nearest element above that the schema lets hold extensions */
    Tag shape;       /* the outermost shape above, or TAG_NONE */
    Crs crs;
    int copies; /* elements duplicated so far */
} Reader;

/* Whether a raw element may be one of ours: a vendor's `radius` is not. */
static inline bool may_be_known(const Element *raw)
{
    return raw->tag == TAG_EXTENSION && raw->vocabulary != VOCABULARY_FOREIGN &&
           raw->vocabulary != VOCABULARY_XML;
}

static inline bool is_named(const Element *raw, const char *name)
{
    return may_be_known(raw) && text_equal(raw->name, name);
}

static inline const char *text_or_empty(const Element *element)
{
    return element->text != NULL ? element->text : "";
}

/* read_tree.c */
bool read_element(Reader *reader, Element *element, Tag parent);
Element *raw_element(Arena *arena, Tag tag, int line);
/* Moves what is left on an element that the canonical form has no place for to the keeper. */
void keep_leftovers(Reader *reader, Element *dissolved);

/* read_names.c: tags the children, dissolves wrappers and gathers text. */
bool tag_children(Reader *reader, Element *parent);

/* read_strays.c: before an element's children are read. */
void rehome_strays(Reader *reader, Element *parent);
/*
 * Moves the confidences under `from` to those raw location-infos that have a position and none of
 * their own. As many pair off in order; otherwise each gets the lowest.
 */
void deal_confidences(Arena *arena, Element *from, Element *const *infos, int info_count);

/* read_layout.c: after they are. */
bool finish_layout(Reader *reader, Element *element);

/* read_units.c: these take the attributes that they understand off the element. */
bool take_crs(Reader *reader, Element *element);
/* For an element around a shape, whose CRS the shape does not inherit. */
bool check_outer_crs(Reader *reader, const Element *element);
bool read_measure(Reader *reader, Element *element);
bool names_a_unit(const char *attribute_name);
/* To degrees; false for a unit that is no angle's. */
bool angle_in_degrees(Reader *reader, const Element *element, const char *unit, double *angle);
bool unit_is_epsg(const char *unit, const char *code);
bool crs_is_wgs84(const char *name);
void settle_radians(Reader *reader, Element *arcband);

/* read_coordinates.c */
bool read_coordinates(Reader *reader, Element *element);

/* read_shape.c */
bool finish_ring(Reader *reader, Element *ring);
bool finish_shape(Reader *reader, Element *element);

/* read_detail.c: a value that cannot be read keeps its text. */
void read_detail(Reader *reader, Element *element);

#endif
