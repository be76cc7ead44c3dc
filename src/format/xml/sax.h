/* One SAX2 pass of libxml2 over UTF-8 text, into a raw tree. */
#ifndef PIDFLO_FORMAT_XML_SAX_H
#define PIDFLO_FORMAT_XML_SAX_H

#include "format/common/validation.h"
#include "format/tree/element.h"

/* As xml_scan. The text has passed charset_check_utf8, and its leading blanks are gone. */
Element *sax_scan(Arena *arena, Span xml, int first_line, Report *report, Fault *fault);

#endif
