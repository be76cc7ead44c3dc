/* What a condition compares a location with, as the index and its operators both read it. */
#ifndef PIDFLO_PG_INDEX_QUERY_H
#define PIDFLO_PG_INDEX_QUERY_H

#include "pg/postgis/bridge.h"

#include "core/index/search.h"
#include "pg/postgis/geometry_header.h"

/* As the operator class lists them. */
enum {
    STRATEGY_OVERLAPS = 3,
    STRATEGY_DURING = 8,
    STRATEGY_SEARCH = 40
};

enum {
    /* A rectangle's. A point and a pointer to a toasted value are smaller. */
    SMALL_GEOMETRY_BYTES = 120
};

/* What is known of a geometry argument. It is worked out again only when that changes. */
typedef struct QueryGeometry {
    Postgis *postgis;
    FmgrInfo intersects;
    struct RegionCache *regions; /* made when first needed */
    GeometryHeaderCache headers;
    size_t size; /* of `bytes`; 0 when the last value was not kept */
    char bytes[SMALL_GEOMETRY_BYTES];

    int srid;
    KeyBox box;
    bool is_area;          /* a polygon or multipolygon that is not empty */
    bool is_rectangle;     /* it is its own box, but for rounding */
    bool is_point;         /* and on the globe */
    DistanceOrigin origin; /* of a point */
} QueryGeometry;

QueryGeometry *query_geometry_create(Oid type, MemoryContext context);

/* Raises an error for another SRID. */
void query_geometry_load(QueryGeometry *query, Datum geometry);

/* Both, for argument `n`, kept in fn_extra. `type` is InvalidOid for the declared one. */
QueryGeometry *query_geometry_argument(FunctionCallInfo fcinfo, int n, Oid type);

void query_require_empty(const QueryGeometry *query);

/* False for an empty geometry, and an error for any other that is not a point on the globe. */
static inline bool query_has_point(const QueryGeometry *query)
{
    if (!query->is_point)
        query_require_empty(query);
    return query->is_point;
}

static inline Position query_point(const QueryGeometry *query)
{
    return (Position){query->origin.longitude, query->origin.latitude, NAN};
}

/* A pidflo_search. Its type is aligned for a double and never toasted. */
typedef struct SearchDatum {
    int32 header;
    Search search;
} SearchDatum;

static inline const Search *search_of_datum(Datum datum)
{
    return &((const SearchDatum *)DatumGetPointer(datum))->search;
}

#endif
