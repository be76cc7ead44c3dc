/* The binary wire form. */
#include "exercise.h"

#include "format/storage/send_recv.h"

void fuzz_one(Arena *arena, Span input)
{
    Fault fault;
    const Element *presence = document_recv(arena, input, NULL, &fault);
    if (presence == NULL)
        return;
    exercise_document(arena, presence);
    const Element *again = document_recv(arena, document_send(arena, presence), NULL, &fault);
    require(again != NULL ? element_equal(presence, again) : fault.kind == FAULT_LIMIT,
            "what is sent is received");
}
