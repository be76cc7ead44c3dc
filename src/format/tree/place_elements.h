/* Between the model and canonical elements. */
#ifndef PIDFLO_FORMAT_TREE_PLACE_ELEMENTS_H
#define PIDFLO_FORMAT_TREE_PLACE_ELEMENTS_H

#include "format/tree/element.h"

/* NULL gives the blank or absent value. */
Shape shape_from_element(Arena *arena, const Element *element, bool in_frame);
Confidence confidence_from_element(const Element *element);
Dynamic dynamic_from_element(const Element *element);
Map map_from_element(const Element *element);

/* The XML has latitude first on the globe, and east first in a frame. `stride` is 2 or 3. */
Position position_from_numbers(const double *numbers, int stride, bool in_frame);

/* A posList and the shape's vertices, both ways. The first says whether the list was closed. */
bool ring_from_element(Arena *arena, const Element *list, Shape *shape);
void ring_to_element(Arena *arena, const Shape *shape, Element *list);

/* The shape must be normalized. */
Element *shape_to_element(Arena *arena, const Shape *shape);

/*
 * Appends whichever of a shape, confidence and Dynamic the place has to a location-info or a
 * reference, and sorts it. The shape must be normalized. The time is the holder's, so it is not
 * added.
 */
void place_add_elements(Arena *arena, Element *parent, const Place *place);

/* Its texts must be valid (text_valid_prefix) and its numbers finite. */
Element *map_to_element(Arena *arena, const Map *map);

#endif
