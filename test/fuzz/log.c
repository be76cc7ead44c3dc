/* Logs' marks, packet traces and tables, read as a stream. */
#include "records.h"

#include "format/common/charset.h"

void fuzz_one(Arena *arena, Span input)
{
    int streamed = 0;
    ExtractStream *stream =
        extract_stream_start(arena->host, &exercising, (RecordSink){exercise_record, &streamed});
    extract_stream_feed(stream, span_before(input, input.length / 3));
    extract_stream_feed(stream, span_from(input, input.length / 3));
    extract_stream_finish(stream);

    /* Of wide text that turns invalid, only a stream gives what came before. */
    ExtractOptions briefly = {keep_exercised, DETAIL_LOCATION};
    Record *records;
    Fault fault;
    require(charset_is_wide(input) ||
                extract_records(arena, &briefly, input, false, &records, &fault) == streamed,
            "pidflo_extract finds what the command finds");
}
