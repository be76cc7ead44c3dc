/* Which keys share a page. Only speed depends on this, so any version may change it. */
#ifndef PIDFLO_CORE_INDEX_PACKING_H
#define PIDFLO_CORE_INDEX_PACKING_H

#include "core/index/key_bytes.h"

/* A place on the curve that a sorted build follows. Equal places are ordered by time. */
uint64_t packing_order(const IndexKey *key);

/* Widens a page's key a little, so that the next fixes to arrive need not widen it again. */
void packing_leave_room(IndexKey *page);

enum {
    NEWCOMER_AXES = 4 /* longitude, latitude, and the velocity east and north */
};

/* A key that is being inserted, as it is weighed against each page. */
typedef struct Newcomer {
    float low[NEWCOMER_AXES], high[NEWCOMER_AXES];
    float weights[NEWCOMER_AXES]; /* what one unit of each counts for, in metres */
    float reach;
    bool has_position;
    Period time;
} Newcomer;

void packing_newcomer(const KeyBytes *bytes, Newcomer *newcomer);

/* How much worse the page with this key gets with `added` under it. */
float packing_penalty(const KeyBytes *bytes, const Newcomer *added);

/*
 * Divides two or more keys. Fills `order` with their positions, and gives how many at its start go
 * on one side. `run_pages` is 0 for a page that overflowed. For a run of leaves from a sorted
 * build, it is how many pages they are to fill: two or more.
 */
int packing_split(Arena *arena, const IndexKey *keys, int count, int run_pages, int *order);

#endif
