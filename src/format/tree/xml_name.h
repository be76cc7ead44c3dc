/* Which texts are XML names. */
#ifndef PIDFLO_FORMAT_TREE_XML_NAME_H
#define PIDFLO_FORMAT_TREE_XML_NAME_H

#include <stdbool.h>

/* Whether the name is an XML name with no colon, by the older rule that XML Schema keeps. */
bool is_ncname(const char *name);

/* The same by XML's fifth edition, which the parser follows. It allows many more letters. */
bool is_element_name(const char *name);

#endif
