/* A capture file. Its bytes come a few at a time, so that they end anywhere in a block's head. */
#include "exercise.h"

#include "cli/input/pcapng.h"

typedef struct Trickle {
    Source source;
    Span rest;
} Trickle;

static size_t fill_from_trickle(Source *source, char *buffer, size_t size)
{
    Trickle *trickle = (Trickle *)source;
    Span bytes = span_before(span_before(trickle->rest, size), 1 + trickle->rest.length % 23);
    trickle->rest = span_from(trickle->rest, bytes.length);
    if (bytes.length > 0)
        memcpy(buffer, bytes.data, bytes.length);
    else
        source->state = SOURCE_ENDED;
    return bytes.length;
}

void fuzz_one(Arena *arena, Span input)
{
    Trickle trickle = {{fill_from_trickle}, input};
    PcapngFilter filter = pcapng_filter(&trickle.source);
    bool is_pcapng = span_starts(input, "\n\r\r\n");
    size_t passed = 0;
    for (Span bytes; (bytes = pcapng_read(&filter, 1 + passed % 19)).length > 0;) {
        require(passed + bytes.length <= input.length, "no byte is added");
        for (size_t i = 0; i < bytes.length; i++, passed++)
            require(bytes.data[i] == input.data[passed] || (is_pcapng && bytes.data[i] == 0),
                    "a byte is passed on as it is, or cleared in a pcapng");
    }
    require(passed == input.length, "no byte is lost");
    source_release(&trickle.source);
}
