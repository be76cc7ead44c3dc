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

/* Reads no further than the length that it gives. */
XmlExtent xml_extent(Span text);

#endif
