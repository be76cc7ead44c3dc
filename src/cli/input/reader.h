/* Reads every record in the files that the user named, and shows how far it has come. */
#ifndef PIDFLO_CLI_INPUT_READER_H
#define PIDFLO_CLI_INPUT_READER_H

#include "cli/input/paths.h"
#include "format/extract/extract.h"

/* What a record's `location` points to. */
typedef struct Kept {
    Span stored;
    Span xml; /* in ASCII, which suits a database in any encoding; only if it was asked for */
} Kept;

typedef struct Found {
    const char *file; /* as bytes, which need not be UTF-8 */
    int64_t ordinal;  /* in the file; 0 for a fault of the file as a whole */
    bool is_in_capture;
    Record record;
} Found;

typedef struct ReadOptions {
    Detail detail;
    const char *encoding; /* or NULL */
    bool wants_xml;
    void (*take)(void *context, const Found *found);
    void (*end_file)(void *context); /* or NULL */
    void *context;
} ReadOptions;

typedef struct ReadTotals {
    int64_t files, files_with_errors;
    int64_t tls_connections, gaps;
    bool saw_bad_utf8;
} ReadTotals;

void read_files(PathArray paths, const ReadOptions *options, ReadTotals *totals);

/* Says on standard error what may have kept locations from being found. */
void print_advice(const ReadOptions *options, const ReadTotals *totals);

/* Says on standard error why it is no location. */
void print_reject(const Found *found);

#endif
