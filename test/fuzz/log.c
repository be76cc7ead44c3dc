/* Logs' marks, packet traces and tables, read as a stream. */
#include "records.h"

#include "format/common/charset.h"

void fuzz_one(Arena *arena, Span input)
{
    int streamed = exercise_stream(arena, &exercising, input, input.length / 3);

    /* Of wide text that turns invalid, only a stream gives what came before. */
    ExtractOptions briefly = {keep_exercised, DETAIL_LOCATION};
    Record *records;
    Fault fault;
    require(charset_is_wide(input) ||
                extract_records(arena, &briefly, input, false, &records, &fault) == streamed,
            "pidflo_extract finds what the command finds");
}
