/* A canonical document as PIDF-LO. */
#ifndef PIDFLO_FORMAT_XML_WRITE_H
#define PIDFLO_FORMAT_XML_WRITE_H

#include "core/base/fault.h"
#include "format/tree/element.h"

typedef struct XmlStyle {
    bool indent;
    bool ascii; /* character references for everything else, except in names */
} XmlStyle;

Span xml_write(Arena *arena, const Element *presence, XmlStyle style);

/* Whether the parser's limits let it take that text back. */
bool xml_fits_limits(Arena *arena, const Element *presence, XmlStyle style, Fault *fault);

#endif
