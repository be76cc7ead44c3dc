/*
 * The bridge to PostGIS, which has no public headers: EWKB through its types' own send and receive
 * functions. Nothing is found through search_path. All of these raise their faults.
 */
#ifndef PIDFLO_PG_POSTGIS_BRIDGE_H
#define PIDFLO_PG_POSTGIS_BRIDGE_H

#include "pg/base/call.h"

#include "core/geom/geometry.h"

enum {
    SRID_NONE = 0,
    SRID_WGS84 = 4326
};

/* The geometry or the geography type. Each function is looked up when it is first needed. */
typedef struct Postgis {
    Oid type;
    MemoryContext context;
    FmgrInfo send, receive;
} Postgis;

/* For a caller that has its own use for fn_extra. It lives as long as `context`. */
Postgis *postgis_for_type(Oid type, MemoryContext context);

/* For the declared type of argument `n`, or of the result. Both keep it in fn_extra. */
Postgis *postgis_for_argument(FunctionCallInfo fcinfo, int n);
Postgis *postgis_for_result(FunctionCallInfo fcinfo);

/* Longitude and latitude: SRID 4326 or none, and finite. Their range is not checked. */
Geometry postgis_read(Postgis *postgis, Arena *arena, Datum datum);

/* Map or frame coordinates: nothing is checked. `srid` may be NULL. */
Geometry postgis_read_any(Postgis *postgis, Arena *arena, Datum datum, int *srid);

/* postgis_read, then geometry_to_shape. */
Shape postgis_read_shape(Postgis *postgis, Arena *arena, Datum datum);

Datum postgis_write(Postgis *postgis, Arena *arena, const Geometry *geometry, int srid);

/* Fills `function` with PostGIS's function of that lower-case name and those argument types. */
void postgis_find(const Postgis *postgis, const char *name, const Oid *types, int count,
                  FmgrInfo *function);

/* The geometry type, whichever this one is, in the current memory context. */
Postgis *postgis_geometry_type(const Postgis *postgis);

#endif
