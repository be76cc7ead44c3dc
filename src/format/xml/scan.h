/* UTF-8 text to a raw tree. */
#ifndef PIDFLO_FORMAT_XML_SCAN_H
#define PIDFLO_FORMAT_XML_SCAN_H

#include "format/common/validation.h"
#include "format/tree/element.h"

/*
 * The root, or NULL with a fault. Holds the text to every limit but that on its length. Any
 * declared encoding is ignored. `report` may be NULL.
 */
Element *xml_scan(Arena *arena, Span xml, Report *report, Fault *fault);

#endif
