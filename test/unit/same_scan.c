#include "same_scan.h"

#include "format/xml/plain.h"
#include "format/xml/sax.h"

/* The scanner again, under another name, as a compiler with no vectors would build it. */
Element *portable_xml_scan(Arena *arena, Span xml, int first_line);
#define PLAIN_XML_PORTABLE
#define plain_xml_scan portable_xml_scan
#include "format/xml/plain.c" /* NOLINT(bugprone-suspicious-include) */
#undef plain_xml_scan

static bool same_string(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
}

static bool same_nodes(const Element *a, const Element *b)
{
    for (; a != NULL && b != NULL; a = a->next, b = b->next)
        if (a->tag != b->tag || a->vocabulary != b->vocabulary ||
            a->after_blank != b->after_blank || a->line != b->line ||
            !same_string(a->uri, b->uri) || !same_string(a->name, b->name) ||
            !same_string(a->text, b->text) || !same_nodes(a->first, b->first))
            return false;
    return a == b;
}

ScanOutcome compare_scans(Arena *arena, Span xml)
{
    const int first_line = 3;
    xml = span_skip_blanks(xml);
    if (text_valid_prefix(xml.data, xml.length) < xml.length)
        return SCAN_GAVE_UP;
    const Element *plain = plain_xml_scan(arena, xml, first_line);
    if (!same_nodes(plain, portable_xml_scan(arena, xml, first_line)))
        return SCAN_DIFFERENT;
    if (plain == NULL)
        return SCAN_GAVE_UP;
    Report report = {.arena = arena};
    Fault fault;
    const Element *judged = sax_scan(arena, xml, first_line, &report, &fault);
    return same_nodes(plain, judged) && report.first == NULL ? SCAN_SAME : SCAN_DIFFERENT;
}
