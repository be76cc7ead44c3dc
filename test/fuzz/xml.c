/* XML as bytes. Text input and binary receive are the same reader, less the decoding. */
#include "exercise.h"

#include "format/parse/parse.h"

void fuzz_one(Arena *arena, Span input)
{
    Fault fault;
    Report report = {.arena = arena};
    const Element *validated = parse_document_bytes(arena, input, &report, &fault);
    require(validated != NULL || fault.code != NULL, "a refusal has a code");
    const Element *presence = parse_document_bytes(arena, input, NULL, &fault);
    require(presence == NULL ? validated == NULL
                             : validated != NULL && element_equal(presence, validated),
            "validation reads what parsing does");
    if (presence != NULL)
        exercise_document(arena, presence);
}
