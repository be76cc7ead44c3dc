/* Which keys share a page. Only speed depends on this, so any version may change it. */
#ifndef PIDFLO_CORE_INDEX_PACKING_H
#define PIDFLO_CORE_INDEX_PACKING_H

#include "core/index/key.h"

/* A place on the curve that a sorted build follows. Equal places are ordered by time. */
uint64_t packing_order(const IndexKey *key);

/* How much worse `page` gets with `added` under it. */
double packing_penalty(const IndexKey *page, const IndexKey *added);

/*
 * Divides two or more keys. Fills `order` with their positions, and gives how many at its start go
 * on one side. `run_pages` is 0 for a page that overflowed. For a run of leaves from a sorted
 * build, it is how many pages they are to fill: two or more.
 */
int packing_split(Arena *arena, const IndexKey *keys, int count, int run_pages, int *order);

#endif
