/* One SAX2 pass of libxml2 over UTF-8 text, into a raw tree. */
#ifndef PIDFLO_FORMAT_XML_SAX_H
#define PIDFLO_FORMAT_XML_SAX_H

#include "format/common/validation.h"
#include "format/tree/element.h"

/* As xml_scan, for text that is fit for plain_xml_scan. */
Element *sax_scan(Arena *arena, Span xml, int first_line, Report *report, Fault *fault);

#endif
