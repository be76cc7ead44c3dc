/* RFC 7035's TLV stream. */
#include "exercise.h"

#include "format/binary/tlv.h"

void fuzz_one(Arena *arena, Span input)
{
    Fault fault;
    const Element *presence =
        tlv_read(arena, (TlvStream){input, 0}, input.length % 2 == 0 ? "NO" : NULL, &fault);
    if (presence != NULL)
        exercise_document(arena, presence);
}
