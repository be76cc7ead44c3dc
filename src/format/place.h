/* Between the model and canonical elements. */
#ifndef PIDFLO_PLACE_H
#define PIDFLO_PLACE_H

#include "format/element.h"

/* NULL gives the blank or absent value. */
Shape shape_from_element(Arena *arena, const Element *element, bool in_frame);
Confidence confidence_from_element(const Element *element);
Dynamic dynamic_from_element(const Element *element);
Map map_from_element(const Element *element);

/* A posList and the shape's vertices, both ways. The first says whether the list was closed. */
bool ring_from_element(Arena *arena, const Element *list, Shape *shape);
void ring_to_element(Arena *arena, const Shape *shape, Element *list);

/* The same ring the other way round, from the same first vertex, in new memory. */
void ring_reverse(Arena *arena, Shape *shape);

/* Checks a computed or decoded shape as the reader would, and turns a clockwise ring round. */
bool shape_settle(Arena *arena, Shape *shape, Fault *fault);

/* The shape must be settled. */
Element *shape_to_element(Arena *arena, const Shape *shape);

/*
 * Appends whichever of a shape, confidence and Dynamic the place has to a location-info or a
 * reference, and sorts it. The shape must be settled. The time is the holder's, so it is not added.
 */
void place_add_elements(Arena *arena, Element *parent, const Place *place);

/* Its texts must be valid (text_valid_prefix) and its numbers finite. */
Element *map_to_element(Arena *arena, const Map *map);

#endif
