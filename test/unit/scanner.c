#include "check.h"

#include "same_scan.h"

#include "core/base/limits.h"

#include <stdio.h>

#define PICK(...)                                                                                  \
    ((const char *[]){                                                                             \
        __VA_ARGS__})[random_below(sizeof((const char *[]){__VA_ARGS__}) / sizeof(const char *))]

static const char *any_blanks(void)
{
    return PICK(" ", " ", "\n", "\r\n", "\r", "\t", "\n                    ", " \r\r\n\n");
}

static const char *maybe_blanks(void)
{
    return random_below(3) == 0 ? any_blanks() : "";
}

static const char *any_prefix(void)
{
    return PICK("", "", "a:", "gml:", "a-long.prefix_1:", "a-long.prefix_2:");
}

static void write_characters(Sink *xml, int most)
{
    for (int count = random_below(most + 1); count > 0; count--)
        sink_text(xml, PICK("47.5", "x", "a text of more than one block", "\xC3\xA9", ">", "] ",
                            "=", "\xF0\x9F\x9A\x91", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;",
                            "#38;", "/", "--", any_blanks()));
}

/* With a NULL `value`, it makes one up. */
static void write_attribute(Sink *xml, const char *prefix, const char *name, const char *value)
{
    const char *quote = PICK("'", "\"");
    const char *parts[] = {any_blanks(), prefix, name, maybe_blanks(), "=", maybe_blanks(), quote};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        sink_text(xml, parts[i]);
    if (value != NULL)
        sink_text(xml, value);
    else
        write_characters(xml, 3);
    sink_text(xml, quote);
}

static void write_attributes(Sink *xml, bool is_root)
{
    static const char *const declarations[] = {"xmlns", "xmlns:a", "xmlns:gml",
                                               "xmlns:a-long.prefix_1", "xmlns:a-long.prefix_2"};
    if (random_below(2) == 0)
        write_attribute(xml, any_prefix(), "id", NULL);
    for (int i = 0; i < 5; i++)
        if (i > 0 && is_root ? true : random_below(8) == 0)
            write_attribute(xml, "", declarations[i],
                            PICK("urn:ietf:params:xml:ns:pidf", "http://www.opengis.net/gml",
                                 "http://www.opengis.net/gml/3.2", "urn:vendor", "no scheme",
                                 i == 0 ? "" : "urn:other"));
    if (random_below(4) == 0)
        write_attribute(xml, "xml:", PICK("lang", "space", "base"), NULL);
}

static void write_layout(Sink *xml)
{
    sink_text(xml, maybe_blanks());
    if (random_below(6) == 0) {
        sink_text(xml, PICK("<!---->", "<!-- a <b> &\r\n- c -->"));
        sink_text(xml, maybe_blanks());
    }
}

static void write_element(Sink *xml, int depth)
{
    const char *name = text_join(xml->arena, any_prefix(), "",
                                 PICK("pos", "_", "location-info", "A1", "sixteen.letters_"));
    sink_byte(xml, '<');
    sink_text(xml, name);
    write_attributes(xml, depth == 0);
    sink_text(xml, maybe_blanks());
    if (random_below(5) == 0) {
        sink_text(xml, "/>");
        return;
    }
    sink_byte(xml, '>');
    for (int children = depth < 4 ? random_below(4) : 0; children >= 0; children--) {
        if (random_below(3) == 0)
            write_characters(xml, 4);
        else
            write_layout(xml);
        if (children > 0)
            write_element(xml, depth + 1);
    }
    sink_text(xml, "</");
    sink_text(xml, name);
    sink_text(xml, maybe_blanks());
    sink_byte(xml, '>');
}

static Span plain_document(Arena *arena)
{
    Sink xml = {.arena = arena};
    if (random_below(2) == 0) {
        sink_text(&xml, "<?xml");
        write_attribute(&xml, "", "version", "1.0");
        if (random_below(2) == 0)
            write_attribute(&xml, "", "encoding", PICK("UTF-8", "utf-16", "ISO_8859-1"));
        if (random_below(4) == 0)
            write_attribute(&xml, "", "standalone", PICK("yes", "no"));
        sink_text(&xml, maybe_blanks());
        sink_text(&xml, "?>");
    }
    write_layout(&xml);
    write_element(&xml, 0);
    write_layout(&xml);
    return sink_span(&xml);
}

/* A piece is cut out, something is put in, or both. */
static Span damaged(Arena *arena, Span xml)
{
    size_t at = (size_t)random_below((int)xml.length);
    size_t cut = (size_t)random_below(3);
    Sink changed = {.arena = arena};
    sink_bytes(&changed, xml.data, at);
    sink_text(&changed, PICK("", "<", ">", "/", "&", ":", "'", "\"", "=", " ", "-", "]]>", "1", "?",
                             "\xC3\xA9", " id='1'", " xmlns:a=''", "<!--", "&#65;"));
    if (at + cut < xml.length && random_below(20) > 0)
        sink_bytes(&changed, xml.data + at + cut, xml.length - at - cut);
    return sink_span(&changed);
}

static bool check_outcome(Arena *arena, Span xml, ScanOutcome expected)
{
    if (CHECK(compare_scans(arena, xml) == expected))
        return true;
    (void)printf("# %s\n", xml.data);
    return false;
}

TEST(scanner_takes_plain_xml_and_reads_it_as_libxml2_does)
{
    for (int i = 0; i < 3000 && check_outcome(arena, plain_document(arena), SCAN_SAME); i++)
        ;
}

TEST(scanner_never_reads_damaged_xml_otherwise)
{
    int outcomes[3] = {0};
    for (int i = 0; i < 10000; i++)
        outcomes[compare_scans(arena, damaged(arena, plain_document(arena)))]++;
    CHECK(outcomes[SCAN_DIFFERENT] == 0);
    CHECK(outcomes[SCAN_SAME] > 1000 && outcomes[SCAN_GAVE_UP] > 1000);
}

TEST(scanner_leaves_errors_warnings_and_rare_forms_to_libxml2)
{
    static const char *const texts[] = {
        "<a><![CDATA[x]]></a>",
        "<a>&#65;</a>",
        "<a>x<!---->y</a>",
        "<?pi?><a/>",
        "<\xC3\xA9/>",
        "<!DOCTYPE a><a/>",
        "<?xml version='1.1'?><a/>",
        "<?xml version='1.0'encoding='a'?><a/>",
        "<a/><a/>",
        "<a></ab>",
        "<ab></a>",
        "<a>]]></a>",
        "<a b='1'c='2'/>",
        "<a b='1' b='2'/>",
        "<a b='<'/>",
        "<p:a/>",
        "<a p:b=''/>",
        "<a:b:c xmlns:a='u'/>",
        "<a xmlns=' u'/>",
        "<a xmlns='u&amp;'/>",
        "<a xmlns='u' xmlns='u'/>",
        "<a xmlns:p=''/>",
        "<a xmlns:xml='u'/>",
        "<a xmlns='http://www.w3.org/2000/xmlns/'/>",
        "<a><b xmlns:p='u'/><p:c/></a>",
        "<a i:type='b' xmlns:i='http://www.w3.org/2001/XMLSchema-instance'/>",
        "<a><!-- -- --></a>"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        check_outcome(arena, span_of(texts[i]), SCAN_GAVE_UP);
}

TEST(scanner_stops_at_the_limit_on_nesting)
{
    for (int depth = MAX_NESTING; depth <= MAX_NESTING + 1; depth++) {
        Sink xml = {.arena = arena};
        for (int i = 0; i < 2 * depth; i++)
            sink_text(&xml, i < depth ? "<a>" : "</a>");
        check_outcome(arena, sink_span(&xml), depth == MAX_NESTING ? SCAN_SAME : SCAN_GAVE_UP);
    }
}
