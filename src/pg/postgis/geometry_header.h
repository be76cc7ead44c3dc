/*
 * Reads the box from the start of a geometry as PostGIS stores it (its GSERIALIZED, version 2).
 *
 * This is the one private format of PostGIS that we read. None of its functions gives the box
 * without reading every vertex or making a value of a private type, and a scan asks for it at every
 * key. A header that is not exactly as expected is marked unusable, and the caller goes through
 * EWKB instead.
 */
#ifndef PIDFLO_PG_POSTGIS_GEOMETRY_HEADER_H
#define PIDFLO_PG_POSTGIS_GEOMETRY_HEADER_H

#include "pg/postgis/bridge.h"

#include "core/index/box.h"

typedef struct GeometryHeader {
    int srid;
    bool is_usable; /* it has a finite box in longitude and latitude, so the next two are right */
    KeyBox box;
    GeometryType type;
} GeometryHeader;

/* A join meets the same few toasted areas again and again, and each fetch is an index scan. */
typedef struct GeometryHeaderCache {
    MemoryContext context;
    struct ToastedHeader *slots; /* NULL until they are first needed */
} GeometryHeaderCache;

GeometryHeader geometry_header(GeometryHeaderCache *cache, struct varlena *geometry);

#endif
