/* A quick scanner for the plain XML that senders write every day. */
#ifndef PIDFLO_FORMAT_XML_PLAIN_H
#define PIDFLO_FORMAT_XML_PLAIN_H

#include "format/tree/element.h"

/*
 * The raw tree that sax_scan would give, or NULL if it gives up. The text has passed
 * charset_check_utf8, and starts on `first_line`, past any byte order mark and blanks.
 */
Element *plain_xml_scan(Arena *arena, Span xml, int first_line);

#endif
