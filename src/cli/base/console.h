/* What the command tells its user, and how it ends when it cannot go on. */
#ifndef PIDFLO_CLI_BASE_CONSOLE_H
#define PIDFLO_CLI_BASE_CONSOLE_H

#include "core/base/span.h"

#include <stdio.h>

enum {
    EXIT_REJECTS = 1,
    EXIT_STOPPED = 2,
    EXIT_INTERRUPTED = 130
};

/*
 * One line. Names and values come from strangers, so control characters, and bytes that are not
 * UTF-8, are written as escapes.
 */
void print_line(FILE *stream, const char *format, ...) __attribute__((format(__printf__, 2, 3)));

/* Says why on standard error, and exits with EXIT_STOPPED. */
void stop(const char *format, ...) __attribute__((format(__printf__, 1, 2), noreturn));

/* These stop if standard output cannot be written. */
void write_output(Span bytes);
void flush_output(void);

/* Shown only on a terminal, and cleared by the next line that is printed. */
void show_progress(const char *text);
void clear_progress(void);

/* "1 file", "2,048 files" */
typedef struct Counted {
    char text[80];
} Counted;

Counted counted(int64_t number, const char *noun);

#endif
