/* A curve on the globe as a run of longitudes and latitudes that straight lines can join. */
#ifndef PIDFLO_CORE_GEOM_DENSIFY_H
#define PIDFLO_CORE_GEOM_DENSIFY_H

#include "core/geom/geometry.h"

/* A surface with two parameters. An edge is what lies straight between two pairs of them. */
typedef struct Densifier {
    Arena *arena;
    Position (*locate)(const void *subject, double u, double v);
    const void *subject;
    bool in_frame;    /* in a plane, so there is nothing to add between two points */
    double tolerance; /* metres that a drawn edge may stray from the curve; 0 for no limit */
    bool is_geodesic; /* each edge is one, so its ends alone tell how far it strays */
} Densifier;

typedef struct CurvePoint {
    double u, v;
    Position at;
} CurvePoint;

static inline bool is_at_pole(Position position)
{
    return fabs(position.y) == 90;
}

static inline bool is_on_antimeridian(Position position)
{
    return fabs(position.x) == 180;
}

/* Whether a straight line would span over 3 degrees either way. */
bool is_too_long_to_draw(Position a, Position b);

/* Metres between a geodesic and the straight line in degrees. A bound, if not too long to draw. */
double geodesic_bow(Position a, Position b);

CurvePoint curve_point_at(const Densifier *densifier, double u, double v);

/*
 * Adds an edge to the line, with further points of the true curve wherever it spans many degrees,
 * and one where it crosses the antimeridian. The other way round gives the same points.
 */
void densify_edge(const Densifier *densifier, CurvePoint from, CurvePoint to, Line *line);

/* Adds the point unless the line ends there already. */
void line_extend(Arena *arena, Line *line, Position point);

#endif
