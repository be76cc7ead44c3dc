/*
 * The footprint of a circle, ellipse or arc band as offsets from its centre. On the globe an offset
 * is a geodesic's length and direction (see Azimuthal), and none is longer than LONGEST_REACH.
 */
#ifndef PIDFLO_CORE_SHAPE_CURVE_H
#define PIDFLO_CORE_SHAPE_CURVE_H

#include "core/geom/geodesy.h"

/* A circle is an ellipse too. */
typedef struct Oval {
    double along, across; /* semi-axes: the longer, at the bearing `axis`, and the shorter */
    SinCos axis;
    double limit; /* on the length of an offset */
} Oval;

typedef struct Band {
    double inner, outer, start, opening;
} Band;

/* For a circle, an ellipse or one of their solids; and for an arc band. */
Oval oval_of(const Shape *shape);
Band band_of(const Shape *shape);

static inline double oval_reach(const Oval *oval)
{
    return oval->along < oval->limit ? oval->along : oval->limit;
}

/* East and north of the point at an eccentric anomaly, counter-clockwise from the axis. */
static inline Vector oval_unlimited_offset(const Oval *oval, SinCos anomaly)
{
    double along = oval->along * anomaly.cos;
    double left = oval->across * anomaly.sin;
    return (Vector){along * oval->axis.sin - left * oval->axis.cos,
                    along * oval->axis.cos + left * oval->axis.sin, 0};
}

/* The same, for an oval with an area that may pass its limit. */
Vector oval_offset(const Oval *oval, SinCos anomaly);

/* Metres across the footprint the narrow way, and its square metres. Both are 0 for a point. */
double curve_width(const Shape *shape);
double curve_area(const Shape *shape);

#endif
