#include "format/xml/scan.h"

#include "core/base/span.h"
#include "format/common/charset.h"
#include "format/xml/plain.h"
#include "format/xml/sax.h"

Element *xml_scan(Arena *arena, Span xml, Report *report, Fault *fault)
{
    /* libxml2 would report bad bytes through its global handler, and guess at Latin-1. */
    if (!charset_check_utf8(xml, fault))
        return NULL;
    Span whole = charset_skip_bom(xml);
    Span rest = span_skip_blanks(whole);
    int first_line = 1;
    if (rest.length < whole.length) {
        first_line += (int)span_count_byte(span_until(whole, rest), '\n');
        if (is_blank(span_at(rest, 5)) && memcmp(rest.data, "<?xml", 5) == 0)
            warn(report, RULE_LEADING_BLANKS, 1, "blanks stand before the XML declaration");
    }

    Element *root = plain_xml_scan(arena, rest, first_line);
    if (root == NULL)
        root = sax_scan(arena, rest, first_line, report, fault);
    arena_poll(arena);
    return root;
}
