/* From XML to canonical documents. Wherever there is a `report`, NULL means no warnings. */
#ifndef PIDFLO_READER_H
#define PIDFLO_READER_H

#include "format/element.h"
#include "format/rules.h"

/* The one location object in UTF-8 text, or NULL with a fault. */
Element *read_document(Arena *arena, Span xml, Report *report, Fault *fault);

/* The same from bytes, which follow their byte order mark or declared encoding. */
Element *read_document_bytes(Arena *arena, Span bytes, Report *report, Fault *fault);

/*
 * The location objects in a raw tree, in document order: the root itself, or those in an envelope.
 * Bare parts are taken out of the tree; everything else stays in it.
 */
int envelope_objects(Arena *arena, Element *root, Element ***objects);

/* Says why a tree has no object: a HELD or LoST error's code (then true), else the root's name. */
bool envelope_explain(const Element *root, Fault *fault);

/* Makes one of those objects canonical, in place; the presence, or NULL with a fault. */
Element *read_object(Arena *arena, Element *object, Report *report, Fault *fault);

#endif
