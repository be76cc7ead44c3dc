/* SIP, HTTP, MIME, escapes, and XML and JSON envelopes. */
#include "records.h"

void fuzz_one(Arena *arena, Span input)
{
    Record *records;
    Fault fault;
    int count = extract_records(arena, &exercising, input, input.length % 2 == 0, &records, &fault);
    for (int i = 0, seen = 0; i < count; i++)
        exercise_record(&seen, &records[i]);
}
