/* SIP, HTTP, MIME and XML envelopes. JSON is the server's own parser's, and is not linked here. */
#include "exercise.h"

#include "format/message/extract.h"

static const void *keep(Arena *scratch, const Element *presence, Fault *fault)
{
    exercise_document(scratch, presence);
    return "kept";
}

void fuzz_one(Arena *arena, Span input)
{
    static const ExtractHost host = {keep, NULL};
    Extracted *found;
    Fault fault;
    int count = extract_locations(arena, &host, input, input.length % 2 == 0, &found, &fault);
    for (int i = 0; i < count; i++)
        require((found[i].location == NULL) != (found[i].fault == NULL),
                "a row has a location or an error");
}
