/*
 * Two messages that are written to one log at once, with nothing to tell their lines apart, can
 * give a sound document that is the head of one and the tail of the other. It shows only in what
 * is left over: something that was cut off before it, and a tail without a head after it. The
 * locations between those two are refused.
 */
#ifndef PIDFLO_FORMAT_EXTRACT_INTERLEAVING_H
#define PIDFLO_FORMAT_EXTRACT_INTERLEAVING_H

#include "format/extract/extract_internal.h"

typedef struct Interleaving {
    int first_after_cut; /* an entry's index; -1 if nothing has been cut off */
    bool lacks_body;     /* what was cut off is a message, whose tail may be a whole document */
    bool has_tail;       /* one has come since that cut, so a new cut is a new matter */
} Interleaving;

static inline Interleaving interleaving_start(bool follows_cut, int first_entry)
{
    return (Interleaving){follows_cut ? first_entry : -1, follows_cut};
}

void interleaving_note_cut(const Provenance *provenance, bool lacks_body);

/* The tail starts before the entry of index `end`. */
void interleaving_note_tail(const Provenance *provenance, int end);

#endif
