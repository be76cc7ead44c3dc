/* One SAX2 pass of libxml2 over UTF-8 text, into a raw tree. */
#ifndef PIDFLO_XML_SCAN_H
#define PIDFLO_XML_SCAN_H

#include "format/element.h"
#include "format/rules.h"

/*
 * The root, or NULL with a fault. Holds the text to every limit but that on its length. Any
 * declared encoding is ignored. `report` may be NULL.
 */
Element *xml_scan(Arena *arena, Span xml, Report *report, Fault *fault);

#endif
