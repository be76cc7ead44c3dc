/*
 * Notices a record that has come before: a SIP message that was sent or logged again, by its
 * Call-ID, CSeq and location, and anything else by its file and ordinal.
 */
#ifndef PIDFLO_CLI_INPUT_REPEATS_H
#define PIDFLO_CLI_INPUT_REPEATS_H

#include "cli/input/reader.h"

enum {
    REMEMBERED_RECORDS = 1 << 18 /* at least */
};

/* Start with zeros. */
typedef struct Repeats {
    uint64_t *recent, *older; /* hash tables of hashes */
    int recent_count;
} Repeats;

static inline bool is_sip_record(const Record *record)
{
    return record->facts[FACT_CALL_ID] != NULL && record->facts[FACT_CSEQ] != NULL;
}

/* And remembers it. */
bool is_repeat(Repeats *repeats, const Found *found);

void repeats_release(Repeats *repeats);

#endif
