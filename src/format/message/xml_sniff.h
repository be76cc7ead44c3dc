/* Where an XML document starts and ends among other bytes. Whether it is sound is for xml_scan. */
#ifndef PIDFLO_FORMAT_MESSAGE_XML_SNIFF_H
#define PIDFLO_FORMAT_MESSAGE_XML_SNIFF_H

#include "core/base/span.h"

typedef struct XmlExtent {
    /* To the root's end tag; without one, to where another document starts or the text ends. */
    size_t length;
    bool closed;
    bool has_presence;
    bool is_presence;
    Span root; /* its name, with any prefix */
} XmlExtent;

typedef enum XmlStart {
    XML_START_NONE,
    XML_START_POSSIBLE, /* a plain tag, such as logs and SIP headers are full of */
    XML_START_CERTAIN,
    XML_START_COMMENT,
    XML_START_END_TAG
} XmlStart;

/* What the first bytes of `text` are. */
XmlStart xml_start(Span text);

/* Where the first XML_START_CERTAIN is; the length if there is none. */
size_t xml_find_certain_start(Span text);

/* Reads no further than the length that it gives. */
XmlExtent xml_extent(Span text);

/* The tag, comment, CDATA section or processing instruction that `text` starts with. */
Span xml_leading_markup(Span text);

/* The name in a start or end tag, with any prefix; empty for other markup. */
Span xml_tag_name(Span markup);

Span xml_local_name(Span name);

/* Takes text off `rest` through the next presence element, and gives that; or an empty span. */
Span xml_take_presence(Span *rest);

#endif
