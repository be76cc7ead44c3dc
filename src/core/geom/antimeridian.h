/* Rings on the globe as polygons in the rectangle of longitude and latitude. */
#ifndef PIDFLO_CORE_GEOM_ANTIMERIDIAN_H
#define PIDFLO_CORE_GEOM_ANTIMERIDIAN_H

#include "core/geom/geometry.h"

/* A place well away from the rings, which tells their inside from their outside. */
typedef struct Landmark {
    Position at;
    bool is_inside;
} Landmark;

/*
 * The MultiPolygon that one or two rings from densify_edge bound, whichever way they run: cut at
 * the antimeridian and the poles, and closed along the rectangle's border. If rings cross, the
 * region is what an odd number of them enclose.
 */
Geometry antimeridian_split(Arena *arena, const Geometry *rings, Landmark landmark);

/* Whether the edge runs along the rectangle's border. */
bool is_along_border(Position a, Position b);

/*
 * Adds up to two rings in a plane to a MultiPolygon, each as a hole or a shell, and orients it.
 * A ring of under three points is left out.
 */
void nest_rings(Arena *arena, const Geometry *rings, Geometry *polygons);

#endif
