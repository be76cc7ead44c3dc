/* What equality, the btree order and the hash see of a stored value. */
#ifndef PIDFLO_FORMAT_STORAGE_ORDER_H
#define PIDFLO_FORMAT_STORAGE_ORDER_H

#include "core/base/model.h"
#include "core/base/text.h"

/* It leaves out the version and the cache, which can differ between equal values. */
typedef struct StoredKey {
    bool has_time;
    Instant time;
    Span content;
} StoredKey;

bool stored_key(Span stored, StoredKey *key, Fault *fault);

/* By time, with none last, then by content. */
int stored_key_compare(const StoredKey *a, const StoredKey *b);

#endif
