/* What ngrep does to a packet. It prints a dot for every byte that is not printable ASCII. */
#ifndef PIDFLO_FORMAT_LOG_NGREP_H
#define PIDFLO_FORMAT_LOG_NGREP_H

#include "core/base/span.h"

/* The lines that follow a packet's header, without what ngrep prints before the next one. */
Span ngrep_without_trailer(Span lines, bool is_last);

/* By default, ngrep indents a packet and wraps it at the terminal's width. */
bool ngrep_is_wrapped(Span lines);
Span ngrep_unwrap(Arena *arena, Span lines);

/*
 * Turns the dots that can only have been line ends or indentation back into those, in place. The
 * length stays, so Content-Length still holds. Dots inside XML's values are left as they are.
 */
void ngrep_restore_layout(char *text, size_t length);

#endif
