/*
 * Which confidence applies to which shape, when a sender gives several or puts them outside the
 * location-info. Where that is in doubt the lowest applies, as it claims the least.
 */
#ifndef PIDFLO_FORMAT_TREE_CONFIDENCE_H
#define PIDFLO_FORMAT_TREE_CONFIDENCE_H

#include "format/tree/element.h"

/* False unless it is one number between 0 and 100. */
bool confidence_parse(const char *text, double *percent);

/* Among the children of a canonical element; NULL if it has none. Unknown counts as lowest. */
const Element *lowest_confidence(const Element *parent);

/*
 * Moves the raw confidence elements under `from` into raw location-infos that have a position.
 * With one confidence for each of those, the first goes to the first, and so on. With any other
 * number, the lowest applies to every one.
 */
void distribute_confidences(Arena *arena, Element *from, ElementArray infos);

#endif
