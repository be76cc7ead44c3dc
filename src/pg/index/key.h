/* A location and a range of time in the index's terms. */
#ifndef PIDFLO_PG_INDEX_KEY_H
#define PIDFLO_PG_INDEX_KEY_H

#include "pg/base/call.h"

#include "core/index/key.h"

IndexKey location_key(Arena *arena, Datum location);

/* For a tstzrange. Any part that is outside our years is cut off. */
Period period_of_range(Datum range);

#endif
