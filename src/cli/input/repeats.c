#include "cli/input/repeats.h"

#include "cli/base/memory.h"

enum {
    SLOT_COUNT = 2 * REMEMBERED_RECORDS
};

/* FNV-1a, with the length so that one field cannot run into the next. */
static uint64_t hash_more(uint64_t hash, Span bytes)
{
    const uint64_t prime = UINT64_C(0x100000001B3);
    for (size_t i = 0; i < bytes.length; i++)
        hash = (hash ^ (unsigned char)bytes.data[i]) * prime;
    hash = (hash ^ bytes.length) * prime;
    return hash ^ hash >> 32;
}

/* Never 0, which is an empty slot. */
static uint64_t hash_of(const Found *found)
{
    const Record *record = &found->record;
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    if (is_sip_record(record)) {
        hash = hash_more(hash, span_of(record->facts[FACT_CALL_ID]));
        hash = hash_more(hash, span_of(record->facts[FACT_CSEQ]));
    } else {
        hash = hash_more(hash, span_of(found->file));
        hash = hash_more(hash, (Span){(const char *)&found->ordinal, sizeof found->ordinal});
    }
    if (record->location != NULL) {
        hash = hash_more(hash, ((const Kept *)record->location)->stored);
    } else {
        hash = hash_more(hash, span_of(record->fault->message));
        hash = hash_more(hash, span_of(record->document != NULL ? record->document : ""));
    }
    return hash != 0 ? hash : 1;
}

/* Where the hash is, or else where it would go. */
static uint64_t *slot_for(uint64_t *table, uint64_t hash)
{
    size_t at = hash % SLOT_COUNT;
    while (table[at] != 0 && table[at] != hash)
        at = (at + 1) % SLOT_COUNT;
    return &table[at];
}

bool is_repeat(Repeats *repeats, const Found *found)
{
    if (repeats->recent == NULL || repeats->recent_count == REMEMBERED_RECORDS) {
        free(repeats->older);
        repeats->older = repeats->recent;
        repeats->recent = allocate_zeroed(SLOT_COUNT * sizeof(uint64_t));
        repeats->recent_count = 0;
    }
    uint64_t hash = hash_of(found);
    uint64_t *slot = slot_for(repeats->recent, hash);
    if (*slot != 0)
        return true;
    *slot = hash;
    repeats->recent_count++;
    return repeats->older != NULL && *slot_for(repeats->older, hash) != 0;
}

void repeats_release(Repeats *repeats)
{
    free(repeats->recent);
    free(repeats->older);
    *repeats = (Repeats){0};
}
