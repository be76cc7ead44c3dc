/* Text of any length, read in pieces. */
#include "check.h"
#include "logs.h"

#include "core/base/limits.h"

typedef struct Collected {
    Arena *arena;
    RecordArray records;
} Collected;

static void collect(void *context, const Record *record)
{
    Collected *collected = context;
    records_keep(collected->arena, &collected->records, record);
}

static RecordArray streamed(Arena *arena, Span text)
{
    Collected collected = {arena};
    ExtractStream *stream =
        extract_stream_start(arena->host, &keeping_bytes, (RecordSink){collect, &collected});
    for (size_t length; text.length > 0; text = span_from(text, length)) {
        length = 1 + (size_t)random_below(random_below(4) == 0 ? 3 : 200000);
        extract_stream_feed(stream, span_before(text, length));
    }
    extract_stream_finish(stream);
    return collected.records;
}

/* How many records are the two calls in turn, before the first that is not. */
static int count_in_turn(RecordArray records, const SentCall calls[2])
{
    int count = 0;
    while (count < records.count && is_record_of(&records.items[count], &calls[count % 2]) &&
           records.items[count].facts[FACT_CALL_ID] != NULL)
        count++;
    return count;
}

/* Gives how many times each message went in. The text is past the first megabyte, which is special.
 */
static int write_many(Sink *out, void (*write)(Sink *, Span, int), const SentCall calls[2])
{
    int count = 0;
    for (; out->length < MAX_DOCUMENT_BYTES + (300 << 10); count++)
        write(out, calls[count % 2].message, count / 3 % 2);
    return count;
}

TEST(a_stream_gives_what_the_whole_text_does)
{
    static const char *const names[] = {"plain", "journal", "docker", "csv", "ngrep by line"};
    SentCall calls[] = {sent_call(arena, 0, CALL_PLAIN), sent_call(arena, 1, CALL_ON_ONE_LINE)};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        Sink log = {.arena = arena};
        sink_text(&log, tool_named(names[i])->heading);
        int count = write_many(&log, tool_named(names[i])->write, calls);
        RecordArray in_pieces = streamed(arena, sink_span(&log)),
                    whole = records_in(arena, sink_span(&log));
        if (CHECK(in_pieces.count == count && whole.count == count)) {
            CHECK(count_in_turn(in_pieces, calls) == count && count_in_turn(whole, calls) == count);
            CHECK(in_pieces.items[count - 1].line == whole.items[count - 1].line);
        }
    }
}

TEST(a_stream_may_be_utf16)
{
    SentCall calls[] = {sent_call(arena, 0, CALL_PLAIN), sent_call(arena, 1, CALL_PLAIN)};
    Sink narrow = {.arena = arena}, wide = {.arena = arena};
    int count = write_many(&narrow, tool_named("plain")->write, calls);
    sink_text(&wide, "\xFF\xFE");
    for (size_t at = 0; at < narrow.length; at++)
        sink_bytes(&wide, (char[]){narrow.data[at], 0}, 2);
    for (int i = 0; i < 100000; i++)
        sink_bytes(&wide, "\x3D\xD8\x91\xDE", 4); /* surrogate pairs, for the pieces to cut */
    RecordArray records = streamed(arena, sink_span(&wide));
    CHECK(records.count == count && count_in_turn(records, calls) == count);
}

static void write_json_item(Sink *out, Span text, int writer)
{
    tool_named("json lines")->write(out, text, writer);
    out->data[out->length - 1] = ',';
}

static void write_xml_item(Sink *out, Span text, int writer)
{
    sink_printf(out, "<x:call><![CDATA[%s]]></x:call>", text.data);
}

TEST(one_huge_document_is_read_an_item_at_a_time)
{
    SentCall calls[] = {sent_call(arena, 0, CALL_PLAIN), sent_call(arena, 1, CALL_PLAIN)};
    for (int is_xml = 0; is_xml < 2; is_xml++) {
        Sink text = {.arena = arena};
        sink_text(&text, is_xml ? "<?xml version='1.0'?>\n<export xmlns:x='urn:x'><calls>"
                                : "{\"version\":1,\"calls\":[");
        int count = write_many(&text, is_xml ? write_xml_item : write_json_item, calls);
        RecordArray cut = streamed(arena, sink_span(&text));
        CHECK(cut.count == count + 1 && count_in_turn(cut, calls) == count &&
              strstr(cut.items[count].fault->message, "cut off") != NULL);
        sink_text(&text, is_xml ? "</calls></export>" : "null]}");
        RecordArray whole = streamed(arena, sink_span(&text));
        CHECK(whole.count == count && count_in_turn(whole, calls) == count);
    }
}

TEST(a_line_without_end_is_passed_over)
{
    SentCall calls[] = {sent_call(arena, 0, CALL_PLAIN), sent_call(arena, 1, CALL_PLAIN)};
    Sink text = {.arena = arena};
    size_t length = MAX_MESSAGE_BYTES + (1 << 20);
    sink_append(&text, calls[0].message);
    memset(sink_reserve(&text, length), 'x', length);
    text.length += length;
    sink_printf(&text, "\n%s", calls[1].message.data);
    RecordArray records = streamed(arena, sink_span(&text));
    CHECK(records.count == 3 && is_record_of(&records.items[0], &calls[0]) &&
          records.items[1].fault->kind == FAULT_LIMIT &&
          is_record_of(&records.items[2], &calls[1]));
}
