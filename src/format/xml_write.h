/* A canonical document as PIDF-LO. */
#ifndef PIDFLO_XML_WRITE_H
#define PIDFLO_XML_WRITE_H

#include "core/fault.h"
#include "format/element.h"

typedef struct XmlStyle {
    bool indent;
    bool ascii; /* character references for everything else, except in names */
} XmlStyle;

Span xml_write(Arena *arena, const Element *presence, XmlStyle style);

/* Whether the reader's limits let it take that text back. */
bool xml_fits_limits(Arena *arena, const Element *presence, XmlStyle style, Fault *fault);

#endif
