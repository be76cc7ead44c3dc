/* An equal-area map of the globe around one place: Lambert's azimuthal projection. */
#ifndef PIDFLO_CHART_H
#define PIDFLO_CHART_H

#include "core/geodesy.h"

/* Directions from the centre of the sphere that has the globe's area. */
typedef struct Chart {
    Vector east, north, up;
} Chart;

/* Between a position and its unit vector on that sphere. The way back takes any length. */
Vector sphere_from_position(Position position);
Position position_from_sphere(Vector direction);

/* The direction may have any length. */
Chart chart_around(Vector direction);

/* Metres east and north. Areas are exact everywhere, lengths to 0.12% near the middle. */
Position chart_from_sphere(const Chart *chart, Vector unit);
Vector sphere_from_chart(const Chart *chart, Position point);

#endif
