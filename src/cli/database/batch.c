#include "cli/database/batch.h"

#include "cli/base/memory.h"

#include <arpa/inet.h>

enum {
    TEXT_OID = 25,
    /* An array's header: dimensions, flags, element type, length and lower bound. */
    LENGTH_OFFSET = 12
};

static void sink_int32(Sink *out, int32_t value)
{
    uint32_t bytes = htonl((uint32_t)value);
    sink_bytes(out, &bytes, sizeof bytes);
}

void batch_start(Batch *batch)
{
    *batch = (Batch){0};
    arena_init(&batch->arena, &heap, NULL, 0);
    for (Sink *array = batch->arrays; array < batch->arrays + COLUMN_COUNT; array++) {
        const int32_t header[] = {1, 1, TEXT_OID, 0, 1};
        array->arena = &batch->arena;
        for (size_t i = 0; i < sizeof header / sizeof *header; i++)
            sink_int32(array, header[i]);
    }
}

void batch_release(Batch *batch)
{
    arena_release(&batch->arena);
}

void batch_add(Batch *batch, const Table *table, const char *const values[COLUMN_COUNT])
{
    for (int id = 0; id < COLUMN_COUNT; id++) {
        bool has_value = table->takes[id] && values[id] != NULL;
        size_t length = has_value ? strlen(values[id]) : 0;
        sink_int32(&batch->arrays[id], has_value ? (int32_t)length : -1);
        if (has_value)
            sink_bytes(&batch->arrays[id], values[id], length);
        batch->size += length;
    }
    batch->row_count++;
}

bool batch_send(Batch *batch, Connection *connection, const Table *table)
{
    const char *values[COLUMN_COUNT];
    int lengths[COLUMN_COUNT], formats[COLUMN_COUNT];
    uint32_t row_count = htonl((uint32_t)batch->row_count);
    for (int id = 0; id < COLUMN_COUNT; id++) {
        memcpy(batch->arrays[id].data + LENGTH_OFFSET, &row_count, sizeof row_count);
        values[id] = batch->arrays[id].data;
        lengths[id] = (int)batch->arrays[id].length;
        formats[id] = 1;
    }
    bool is_sent = PQsendQueryParams(connection->server, table->insert, COLUMN_COUNT, NULL, values,
                                     lengths, formats, 0) == 1;
    batch_release(batch);
    batch_start(batch);
    return is_sent;
}
