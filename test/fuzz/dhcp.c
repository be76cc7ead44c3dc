/* DHCPv4 and DHCPv6 options. */
#include "exercise.h"

#include "format/binary/dhcp.h"

void fuzz_one(Arena *arena, Span input)
{
    for (int version = 4; version <= 6; version += 2) {
        Fault fault;
        const Element *presence = dhcp_read(arena, input, version, &fault);
        if (presence != NULL)
            exercise_document(arena, presence);
    }
}
