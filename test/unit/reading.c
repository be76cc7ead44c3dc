#include "check.h"

#include "heap_host.h"

#include "format/parse/parse.h"
#include "format/xml/sax.h"
#include "format/xml/scan.h"

static int blocks_left;

static void *allocate_a_few(size_t size)
{
    return blocks_left-- > 0 ? malloc(size) : NULL;
}

static Span long_document(Arena *arena, const char *each, int count)
{
    Sink xml = {.arena = arena};
    sink_text(&xml, "<presence xmlns:v='urn:v'>");
    for (int i = 0; i < count; i++)
        sink_text(&xml, each);
    sink_text(&xml, "</presence>");
    return sink_span(&xml);
}

/* The host here aborts if the scan ever asks it to unwind libxml2. */
TEST(reading_without_memory_returns_through_libxml2)
{
    static const Host scarce = {allocate_a_few, free, abort, never_cancelled};
    Span xml = long_document(arena, "<v:e xmlns:w='urn:w' w:a='1' u:b='2'>text</v:e>", 3000);
    for (int blocks = 0; blocks < 6; blocks++) {
        Arena small;
        Fault fault;
        blocks_left = blocks;
        arena_init(&small, &scarce, NULL, 0);
        CHECK(sax_scan(&small, xml, 1, NULL, &fault) == NULL && fault.kind == FAULT_MEMORY);
        arena_release(&small);
    }
}

/* From a stream, libxml2 2.9 fails where such a name meets the end of its buffer. */
TEST(reading_takes_a_long_name_at_any_offset)
{
    for (int padding = 8200; padding < 12400; padding += 7) {
        Sink xml = {.arena = arena};
        sink_text(&xml, "<presence xmlns:v='urn:v'><v:p>");
        for (int i = 0; i < padding; i++)
            sink_byte(&xml, 'c');
        sink_text(&xml, "</v:p><v:");
        for (int i = 0; i < 100; i++)
            sink_text(&xml, "\xE6\xBC\xA2");
        sink_text(&xml, "/></presence>");
        Fault fault;
        CHECK(xml_scan(arena, sink_span(&xml), NULL, &fault) != NULL);
    }
}

/* A long text may reach libxml2 in pieces. */
TEST(reading_does_not_depend_on_length)
{
    const char *each =
        "<v:e a='\xC3\xA5&amp;'>\xF0\x9F\x9A\x91<![CDATA[<\r\n\xE2\x82\xAC]]>&#65;</v:e>\n";
    Fault fault;
    const Element *one = parse_document(arena, long_document(arena, each, 1), NULL, &fault);
    const Element *many = parse_document(arena, long_document(arena, each, 5000), NULL, &fault);
    if (one == NULL || many == NULL)
        return;
    int line = 1;
    for_each_child (child, many)
        CHECK(element_equal(child, one->first) && child->line == 2 * line++ - 1);
    CHECK(line == 5001);
}
