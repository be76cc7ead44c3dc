/* The first line of a SIP or HTTP message, which may follow a log's own words on its line. */
#ifndef PIDFLO_FORMAT_MESSAGE_START_LINE_H
#define PIDFLO_FORMAT_MESSAGE_START_LINE_H

#include "core/base/span.h"

typedef struct StartLine {
    size_t offset; /* where it starts in the line */
    bool is_sip;
    Span method, target; /* empty in a response */
} StartLine;

bool start_line_read(Span line, StartLine *start);

static inline bool is_start_line(Span line)
{
    StartLine start;
    return start_line_read(line, &start);
}

/* Whether bytes from the network begin with a whole start line. */
bool starts_with_start_line(Span bytes);

#endif
