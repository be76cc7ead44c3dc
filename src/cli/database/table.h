/* The table of locations and the table of rejects: making them, and the SQL that adds to them. */
#ifndef PIDFLO_CLI_DATABASE_TABLE_H
#define PIDFLO_CLI_DATABASE_TABLE_H

#include "cli/database/connection.h"

/* An insert takes a text[] for each of these, in this order. */
typedef enum ColumnId {
    COLUMN_FILE,
    COLUMN_ORDINAL,
    COLUMN_LINE,
    COLUMN_CONTENT_ID,
    COLUMN_LOC,
    COLUMN_ERROR,
    COLUMN_CALL_ID,
    COLUMN_EMERGENCY_CALL_ID,
    COLUMN_INCIDENT_ID,
    COLUMN_RECEIVED_AT,
    COLUMN_SENDER,
    COLUMN_WARNINGS,
    COLUMN_CONTEXT,
    COLUMN_DOCUMENT,
    COLUMN_COUNT
} ColumnId;

typedef struct Table {
    const char *name;         /* with its schema, and quoted */
    const char *shown_name;   /* as the user's search path lets it be written */
    const char *rejects_name; /* of the table beside it */
    bool is_new;
    bool takes[COLUMN_COUNT];
    const char *insert; /* adds the rows that it does not have yet */
} Table;

/* Creates the extension and the table if they are missing. Stops if the table will not do. */
Table table_open(Connection *connection, const char *name, bool keeps_source);

/* The same for the table of rejects. One that cannot be had is said so, and has no `insert`. */
Table table_open_rejects(Connection *connection, const Table *locations);

/* Building it after the load is quicker than adding to it row by row. */
void table_index_locations(Connection *connection, const Table *table);

/* Until the transaction ends, no other load makes tables or adds to this one. */
const char *table_try_lock(Connection *connection, const Table *table);

#endif
