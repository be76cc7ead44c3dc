/* Regions, prepared once for all the rows that one call in a query sees. */
#ifndef PIDFLO_ZONE_CACHE_H
#define PIDFLO_ZONE_CACHE_H

#include "pg/call.h"

#include "core/zone.h"

/* The geometry in argument `n`. It is good until the next call. Takes fn_extra for itself. */
const Zone *zone_argument(FunctionCallInfo fcinfo, int n);

/* For a caller that has its own use for fn_extra. A geometry that can be no zone gives NULL. */
typedef struct ZoneCache ZoneCache;
ZoneCache *zone_cache_create(const FmgrInfo *function, int n);
const Zone *zone_cache_get(ZoneCache *cache, Datum region);

#endif
