/* Polygons whose edges cross or touch, made valid by PostGIS's overlay. */
#ifndef PIDFLO_PG_POSTGIS_REPAIR_H
#define PIDFLO_PG_POSTGIS_REPAIR_H

#include "pg/postgis/bridge.h"

/*
 * What an odd number of the rings enclose, as a valid MultiPolygon that may be empty. ST_MakeValid
 * would take minutes over a dense tangle, and would count an edge that is drawn twice only once.
 */
Geometry repair_polygons(const Postgis *postgis, Arena *arena, const Geometry *polygons);

#endif
