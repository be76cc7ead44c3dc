/*
 * JSON with locations in it: log events, lines of JSON logs, exports and tshark's packets. It is
 * read as the functions read it, and as the command does.
 */
#include "records.h"

#include "format/common/charset.h"
#include "format/message/json.h"

/* The other targets exercise documents, which would take most of the time here. */
static const void *keep_nothing(Arena *lasting, Arena *scratch, const Element *presence,
                                Fault *fault)
{
    return "kept";
}

void fuzz_one(Arena *arena, Span input)
{
    static const ExtractOptions options = {keep_nothing, DETAIL_CALL};
    if (!json_starts_container(input) || charset_is_wide(input))
        return;

    Record *records;
    Fault fault;
    int count = extract_records(arena, &options, input, false, &records, &fault);
    for (int i = 0, seen = 0; i < count; i++)
        exercise_record(&seen, &records[i]);

    int streamed = exercise_stream(arena, &options, input, input.length / 2);
    require(count == streamed, "pidflo_records finds what the command finds");
}
