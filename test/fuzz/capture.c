/* Packets, each after a byte for its link type and its delay, and two for its length. */
#include "records.h"

#include "cli/capture/reassembly.h"

static void take_delivery(void *arena, const Delivery *delivery)
{
    int count = 0;
    extract_delivery(((Arena *)arena)->host, &exercising, delivery,
                     (RecordSink){exercise_record, &count});
    require(delivery->problem == NULL || count == 1,
            "a message with a piece missing is one reject");
}

void fuzz_one(Arena *arena, Span input)
{
    Reassembly *reassembly = ARENA_NEW(arena, Reassembly, 1);
    reassembly_start(reassembly, (DeliverySink){take_delivery, arena});
    for (Arrival arrival = {0}; input.length >= 3; arrival.number++) {
        const unsigned char *head = (const unsigned char *)input.data;
        Span frame = span_before(span_from(input, 3), (size_t)(head[1] << 8 | head[2]));
        arrival.time += (head[0] >> 3) * (head[0] >> 3) * MICROS_PER_SECOND;
        reassembly_add(reassembly, (LinkType)((head[0] & 7) % (LINK_COOKED_2 + 1)), frame, arrival);
        input = span_from(input, 3 + frame.length);
    }
    reassembly_finish(reassembly);
    require(reassembly->tcp.busy_size == 0 && reassembly->fragments.size == 0,
            "all that waited is accounted for");
}
