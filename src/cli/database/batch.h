/* Rows for one insert, as a text[] for each column in PostgreSQL's binary form. */
#ifndef PIDFLO_CLI_DATABASE_BATCH_H
#define PIDFLO_CLI_DATABASE_BATCH_H

#include "cli/database/table.h"

typedef struct Batch {
    Arena arena;
    Sink arrays[COLUMN_COUNT];
    int row_count;
    size_t size;
} Batch;

/* It must not move afterwards. */
void batch_start(Batch *batch);
void batch_release(Batch *batch);

/* Values of columns that the table does not take are left out. */
void batch_add(Batch *batch, const Table *table, const char *const values[COLUMN_COUNT]);

/* Sends the insert without waiting for it, and empties the batch. False if that fails. */
bool batch_send(Batch *batch, Connection *connection, const Table *table);

#endif
