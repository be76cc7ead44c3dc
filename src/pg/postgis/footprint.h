/* A shape's outline made valid, which for a few takes PostGIS's overlay. */
#ifndef PIDFLO_PG_POSTGIS_FOOTPRINT_H
#define PIDFLO_PG_POSTGIS_FOOTPRINT_H

#include "pg/postgis/bridge.h"

#include "core/shape/outline.h"

/*
 * A Point, or a valid counter-clockwise Polygon or MultiPolygon, for a shape on the globe or in a
 * frame. Its points have the shape's altitude, if any, but has_z is unset.
 */
Geometry footprint_of(Postgis *postgis, Arena *arena, const Shape *shape, int segments);

/* The same for the geography type, whose edges are geodesics and need no cut. */
Geometry footprint_uncut(Postgis *postgis, Arena *arena, const Shape *shape, int segments);

/* Argument `n`, which is from MIN_SEGMENTS to `most`. */
int segments_argument(FunctionCallInfo fcinfo, int n, int most);

#endif
