/* Finds the location objects in a raw tree: in HELD, LoST, SOAP or any other envelope. */
#ifndef PIDFLO_FORMAT_PARSE_ENVELOPE_H
#define PIDFLO_FORMAT_PARSE_ENVELOPE_H

#include "core/base/fault.h"
#include "format/tree/element.h"

/*
 * In document order: the root itself, or those in an envelope. Bare shapes and addresses are moved
 * out of the tree into a new location-info; everything else stays in it.
 */
ElementArray envelope_objects(Arena *arena, Element *root);

/*
 * Fills the fault with why a tree has no object. Gives true if the reason is a HELD or LoST error,
 * which is worth reporting even where a document without a location is not.
 */
bool envelope_explain(const Element *root, Fault *fault);

#endif
