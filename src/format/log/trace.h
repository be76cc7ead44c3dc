/*
 * Packets printed as text. tcpdump and tshark do not show for certain where a payload starts and
 * ends, so each packet is an excerpt of its own. ngrep does, so a TCP connection's are joined.
 */
#ifndef PIDFLO_FORMAT_LOG_TRACE_H
#define PIDFLO_FORMAT_LOG_TRACE_H

#include "format/log/draft.h"

typedef struct TraceReader TraceReader;

/*
 * Takes the line if it belongs to a trace. `*reader` is NULL until a trace starts. `line` includes
 * its line end.
 */
bool trace_take_line(TraceReader **reader, DraftQueue *queue, Span line, const LineSource *source);

/* Closes its drafts and frees it. It may be NULL. */
void trace_finish(TraceReader **reader);

/* A sentence that names the tool, and says what to give instead of its text. */
const char *trace_hint(TraceTool tool);

#endif
