/* The command's three jobs. Each gives the exit status. */
#ifndef PIDFLO_CLI_COMMANDS_COMMANDS_H
#define PIDFLO_CLI_COMMANDS_COMMANDS_H

#include "cli/output/row.h"

typedef struct Arguments {
    PathArray files;
    const char *encoding;
    bool keeps_source;

    const char *table, *dbname;
    long files_in_batch;

    bool has_format;
    RowFormat format;
    bool is_verbatim;
} Arguments;

int run_load(const Arguments *arguments);
int run_convert(const Arguments *arguments);
int run_check(const Arguments *arguments);

#endif
