#include "format/extract/interleaving.h"

enum {
    /* After this many, a tail is taken to have nothing to do with the cut. */
    MOST_ENTRIES_BETWEEN = 8
};

void interleaving_note_cut(const Provenance *provenance, bool lacks_body)
{
    Interleaving *interleaving = provenance->interleaving;
    int since = entry_count(provenance) - interleaving->first_after_cut;
    if (interleaving->first_after_cut < 0 || interleaving->has_tail ||
        since > MOST_ENTRIES_BETWEEN / 2)
        *interleaving = (Interleaving){entry_count(provenance)};
    interleaving->lacks_body |= lacks_body;
}

void interleaving_note_tail(const Provenance *provenance, int end)
{
    static const Fault spliced = {
        FAULT_CONTENT,
        .message = "two messages are mixed in the log here, so this location may "
                   "be made of both",
        .hint = "Give a capture, or a log that names the process or thread on each line."};
    Interleaving *interleaving = provenance->interleaving;
    int first = interleaving->first_after_cut;
    if (first < 0 || end - first > MOST_ENTRIES_BETWEEN)
        return;
    interleaving->has_tail = true;
    for (int i = first; i < end; i++) {
        Record *record = &entry_at(provenance, i)->record;
        if (record->location == NULL)
            continue;
        record->location = NULL;
        record->fault = &spliced;
        interleaving->first_after_cut = -1;
    }
}
