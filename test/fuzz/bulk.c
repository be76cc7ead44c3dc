/* The items of one huge XML or JSON document, which the input stands inside of. */
#include "exercise.h"

#include "format/log/bulk.h"

static void take_item(void *context, const Excerpt *item)
{
    require(item->text.length > 0, "an item has text");
}

void fuzz_one(Arena *arena, Span input)
{
    Bulk bulk;
    bool is_xml = span_at(input, 0) == '<';
    bulk_recognise(arena, span_of(is_xml ? "<a b='c'>" : "[{"), (ExcerptSink){take_item}, &bulk);
    bulk.depth = 1;
    sink_text(&bulk.start_tags, "<a b='c'>");
    for (size_t length; input.length > 0 && !bulk.has_ended; input = span_from(input, length)) {
        length = bulk_read(&bulk, input, false, 1);
        if (length == 0 && !bulk.has_ended)
            length = bulk_read(&bulk, input, true, 1);
        require(length <= input.length && (length > 0 || bulk.has_ended),
                "the end of the text is read");
    }
}
