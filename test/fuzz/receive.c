/* The binary wire form. */
#include "exercise.h"

#include "format/wire.h"

void fuzz_one(Arena *arena, Span input)
{
    Fault fault;
    const Element *presence = wire_read(arena, input, NULL, &fault);
    if (presence == NULL)
        return;
    exercise_document(arena, presence);
    const Element *again = wire_read(arena, wire_write(arena, presence), NULL, &fault);
    require(again != NULL ? element_equal(presence, again) : fault.kind == FAULT_LIMIT,
            "what is sent is received");
}
