/* Regions, prepared once for all the rows and calls of the queries that are running. */
#ifndef PIDFLO_PG_POSTGIS_REGION_CACHE_H
#define PIDFLO_PG_POSTGIS_REGION_CACHE_H

#include "pg/base/call.h"

#include "core/geom/prepared_region.h"

/* The geometry in argument `n`. It is good until any next call. Takes fn_extra for itself. */
const PreparedRegion *region_argument(FunctionCallInfo fcinfo, int n);

/* For a caller that has its own use for fn_extra. A geometry that can be no region gives NULL. */
typedef struct RegionCache RegionCache;
RegionCache *region_cache_create(const FmgrInfo *function, int n);
const PreparedRegion *region_cache_get(RegionCache *cache, Datum geometry);

#endif
