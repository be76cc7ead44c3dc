#include "format/log/bulk.h"

#include "format/message/json.h"
#include "format/message/xml_sniff.h"

bool bulk_recognise(Arena *arena, Span start, ExcerptSink sink, Bulk *bulk)
{
    start = span_skip_blanks(start);
    *bulk = (Bulk){arena, sink, .is_xml = span_at(start, 0) == '<', .start_tags.arena = arena};
    if (!bulk->is_xml)
        return json_starts_container(start) && json_extent(start).ending == JSON_CUT_OFF;

    XmlStart kind = xml_start(start);
    Span after = span_skip_blanks(span_from(start, xml_leading_markup(start).length));
    if (kind != XML_START_CERTAIN && (kind != XML_START_POSSIBLE || span_at(after, 0) != '<'))
        return false;
    XmlExtent extent = xml_extent(start);
    return !extent.closed && !extent.is_presence && extent.length == start.length;
}

static void give_text(const Bulk *bulk, Span text, int64_t line)
{
    excerpt_give(bulk->sink, &(Excerpt){line, text});
}

static void give_wrapped(const Bulk *bulk, Span item, int64_t line)
{
    Arena scratch;
    arena_init(&scratch, bulk->arena->host, NULL, 0);
    Sink text = {.arena = &scratch};
    Span start_tags = {bulk->start_tags.data, bulk->start_tags.length};
    sink_append(&text, start_tags);
    sink_append(&text, item);
    for (int depth = bulk->depth - 1; depth >= 0; depth--) {
        sink_text(&text, "</");
        sink_append(&text, xml_tag_name(span_from(start_tags, bulk->tag_offsets[depth])));
        sink_text(&text, ">");
    }
    give_text(bulk, sink_span(&text), line);
    arena_release(&scratch);
}

/* The tags are kept on one line, so that an item's lines keep their numbers. */
static void keep_start_tag(Bulk *bulk, Span tag)
{
    for (size_t at = 0; at < tag.length; at++)
        sink_byte(&bulk->start_tags, is_blank(tag.data[at]) ? ' ' : (unsigned char)tag.data[at]);
}

static void leave(Bulk *bulk)
{
    bulk->depth--;
    bulk->has_ended = bulk->depth <= 0;
    if (bulk->is_xml && bulk->depth >= 0)
        bulk->start_tags.length = bulk->tag_offsets[bulk->depth];
}

static size_t read_element(Bulk *bulk, Span text, bool is_all, int64_t line)
{
    XmlExtent extent = xml_extent(span_before(text, MAX_DOCUMENT_BYTES));
    bool is_too_long = !extent.closed && extent.length == MAX_DOCUMENT_BYTES;
    Span tag = xml_leading_markup(text);
    if (is_too_long && !extent.is_presence && bulk->depth < MAX_NESTING &&
        bulk->start_tags.length + tag.length < MAX_DOCUMENT_BYTES) {
        bulk->tag_offsets[bulk->depth++] = bulk->start_tags.length;
        keep_start_tag(bulk, tag);
        return tag.length;
    }
    if (is_too_long)
        extent = xml_extent(text);
    if (!extent.closed && extent.length == text.length && !is_all)
        return 0;
    give_wrapped(bulk, span_before(text, extent.length), line);
    return extent.length;
}

static size_t read_xml(Bulk *bulk, Span text, bool is_all, int64_t line)
{
    bool is_markup = text.data[0] == '<';
    Span item = is_markup ? xml_leading_markup(text) : span_before(text, span_find_byte(text, '<'));
    if (item.length == text.length && !is_all)
        return 0;
    if (!is_markup || span_starts(item, "<![CDATA["))
        give_wrapped(bulk, item, line);
    else if (span_at(item, 1) == '/')
        leave(bulk);
    else if (span_starts(item, "<?xml ") && bulk->start_tags.length == 0)
        keep_start_tag(bulk, item); /* for its encoding */
    else if (xml_tag_name(item).length > 0)
        return read_element(bulk, text, is_all, line);
    return item.length;
}

static size_t read_json(Bulk *bulk, Span text, bool is_all, int64_t line)
{
    char first = text.data[0];
    if (first == ']' || first == '}')
        leave(bulk);
    if (is_one_of(first, "]},:"))
        return 1;
    bool is_container = first == '[' || first == '{';
    JsonExtent extent = json_extent(is_container ? span_before(text, MAX_DOCUMENT_BYTES) : text);
    if (extent.ending == JSON_CUT_OFF && is_container && text.length >= MAX_DOCUMENT_BYTES) {
        bulk->depth++;
        return 1;
    }
    if (extent.ending == JSON_CUT_OFF && !is_all)
        return 0;
    if (extent.ending != JSON_COMPLETE) {
        /* There is no telling where the next item starts, so the rest is read as any text is. */
        bulk->has_ended = true;
        return 0;
    }
    give_text(bulk, span_before(text, extent.length), line);
    return extent.length;
}

size_t bulk_read(Bulk *bulk, Span text, bool is_all, int64_t line)
{
    size_t blanks = text.length - span_skip_blanks(text).length;
    if (blanks > 0)
        return blanks;
    return bulk->is_xml ? read_xml(bulk, text, is_all, line) : read_json(bulk, text, is_all, line);
}
