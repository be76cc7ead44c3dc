/*
 * Adds records to their tables, a batch to a transaction. The server works on one batch while the
 * next is being read. A batch adds only what is not there yet, so any load can be run again.
 */
#ifndef PIDFLO_CLI_DATABASE_LOADER_H
#define PIDFLO_CLI_DATABASE_LOADER_H

#include "cli/database/batch.h"
#include "cli/input/reader.h"

typedef struct Loader {
    Connection connection;
    Table locations, rejects;
    bool has_opened_rejects;
    Batch waiting_locations, waiting_rejects;
    char waiting_file[4096]; /* the first that the waiting batches have a row of */

    /* The batch that the server is working on. */
    int sent_count;
    char sent_file[4096];

    bool takes_any_text;
    void *known_characters; /* for tsearch: whether the database's encoding has each */

    int64_t added, present; /* locations, as of the last commit */
} Loader;

/* It must not move afterwards. These all stop if the server fails, and say in which file. */
void loader_open(Loader *loader, const char *dbname, const char *table, bool keeps_source);

/* Whether the database's encoding can hold the location. */
bool loader_can_hold(Loader *loader, const Found *found);

void loader_add(Loader *loader, const Found *found);

/* Ends a batch here. */
void loader_send(Loader *loader);

void loader_finish(Loader *loader);
void loader_close(Loader *loader);

#endif
