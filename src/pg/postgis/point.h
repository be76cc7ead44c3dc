/* A 2D geometry point in SRID 4326, several times sooner than through EWKB. */
#ifndef PIDFLO_PG_POSTGIS_POINT_H
#define PIDFLO_PG_POSTGIS_POINT_H

#include "pg/postgis/bridge.h"

/* The result of a function that returns geometry; NULL for an unknown position. */
Datum return_point(FunctionCallInfo fcinfo, Position position);

#endif
