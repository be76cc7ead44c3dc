/* xsi:type is the one attribute whose value has a prefix. We hold it as {namespace}name. */
#ifndef PIDFLO_FORMAT_TREE_XSI_TYPE_H
#define PIDFLO_FORMAT_TREE_XSI_TYPE_H

#include "format/tree/element.h"

#define XMLNS_NAMESPACE "http://www.w3.org/2000/xmlns/"

static inline bool is_xsi_type(const Element *attribute)
{
    return text_equal(attribute->name, "type") &&
           text_equal(attribute->uri, "http://www.w3.org/2001/XMLSchema-instance");
}

/* Whether `text` is {namespace}name with a namespace that may be declared; sets both if so. */
bool qname_split(const char *text, Span *uri, const char **name);

#endif
