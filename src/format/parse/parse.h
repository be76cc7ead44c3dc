/* From XML to canonical documents. Wherever there is a `report`, NULL means no warnings. */
#ifndef PIDFLO_FORMAT_PARSE_PARSE_H
#define PIDFLO_FORMAT_PARSE_PARSE_H

#include "format/common/validation.h"
#include "format/tree/element.h"

/* The one location object in UTF-8 text, or NULL with a fault. */
Element *parse_document(Arena *arena, Span xml, Report *report, Fault *fault);

/* The same from bytes, which follow their byte order mark or declared encoding. */
Element *parse_document_bytes(Arena *arena, Span bytes, Report *report, Fault *fault);

/* The document that a tree's own text gives. The tree need not be canonical. */
Element *parse_again(Arena *arena, const Element *tree, Fault *fault);

/* Makes an object from envelope_objects canonical, in place. Gives its presence, or NULL. */
Element *parse_object(Arena *arena, Element *object, Report *report, Fault *fault);

#endif
