/* An equal-area map of the globe around one place: Lambert's azimuthal projection. */
#ifndef PIDFLO_CORE_GEOM_EQUAL_AREA_H
#define PIDFLO_CORE_GEOM_EQUAL_AREA_H

#include "core/geom/geodesy.h"

/* Directions from the centre of the sphere that has the globe's area. */
typedef struct EqualArea {
    Vector east, north, up;
} EqualArea;

/* Between a position and its unit vector on that sphere. The way back takes any length. */
Vector sphere_from_position(Position position);
Position position_from_sphere(Vector direction);

/* The direction may have any length. */
EqualArea equal_area_around(Vector direction);

/* Metres east and north. Areas are exact everywhere, lengths to 0.12% near the middle. */
Position equal_area_project(const EqualArea *projection, Vector unit);
Vector equal_area_unproject(const EqualArea *projection, Position point);

#endif
