/*
 * A shape's footprint as a geometry: in longitude and latitude, or in a frame's metres. For a
 * cheap bound of it, see bounds_around; for the exact figure in a plane, curve.h and ring.h.
 */
#ifndef PIDFLO_CORE_SHAPE_OUTLINE_H
#define PIDFLO_CORE_SHAPE_OUTLINE_H

#include "core/geom/geometry.h"

/* Per full turn of a curve. */
enum {
    MIN_SEGMENTS = 3,
    DEFAULT_SEGMENTS = 32,
    MAX_SEGMENTS = 100000
};

typedef struct Outline {
    /* A Point, Polygon or MultiPolygon. Its points have the base's altitude, but has_z is unset. */
    Geometry geometry;
    /* Its edges cross or touch, so it is not valid as it stands: see footprint_of. */
    bool needs_repair;
    /* The same with no cut at the antimeridian or a pole, for geodesic edges. */
    Geometry uncut;
} Outline;

/* For any kind but SHAPE_NONE. */
Outline shape_outline(Arena *arena, const Shape *shape, int segments);

/*
 * For measuring a shape on the globe: an unrepaired MultiPolygon, empty if there is no area. Edges
 * are added until none strays `tolerance` metres, though a small oval may keep to its `segments`.
 */
Geometry shape_polygons(Arena *arena, const Shape *shape, int segments, double tolerance);

/* The outline whose geometry is this oriented MultiPolygon; the centroid if that is empty. */
Geometry outline_of_polygons(Arena *arena, const Shape *shape, Geometry polygons);

#endif
