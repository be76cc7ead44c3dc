/* A simple-features geometry: what goes to and comes from PostGIS. */
#ifndef PIDFLO_CORE_GEOM_GEOMETRY_H
#define PIDFLO_CORE_GEOM_GEOMETRY_H

#include "core/base/model.h"

/* The values are WKB's. */
typedef enum GeometryType {
    GEOMETRY_POINT = 1,
    GEOMETRY_LINESTRING = 2,
    GEOMETRY_POLYGON = 3,
    GEOMETRY_MULTIPOINT = 4,
    GEOMETRY_MULTILINESTRING = 5,
    GEOMETRY_MULTIPOLYGON = 6,
    GEOMETRY_COLLECTION = 7,
    GEOMETRY_POLYHEDRAL_SURFACE = 15,
    GEOMETRY_TIN = 16,
    GEOMETRY_TRIANGLE = 17
} GeometryType;

/* A run of points. A ring repeats its first at the end. Start with `Line line = {0};`. */
typedef struct Line {
    int count;
    Position *points; /* z is NaN where the geometry has none */
    double *m;        /* a measure for each point, or NULL */
    int capacity;     /* for line_add */
} Line;

/*
 * A point or line string has one line, a polygon or triangle its shell and then its holes, and
 * every other type has parts. An empty geometry has neither. No line is empty.
 */
typedef struct Geometry {
    GeometryType type;
    bool has_z, has_m; /* the outermost geometry's are the ones that are written */
    int line_count, line_capacity;
    Line *lines;
    int part_count, part_capacity;
    struct Geometry *parts;
} Geometry;

static inline bool geometry_has_parts(const Geometry *geometry)
{
    return geometry->type > GEOMETRY_POLYGON && geometry->type != GEOMETRY_TRIANGLE;
}

static inline bool geometry_has_rings(const Geometry *geometry)
{
    return geometry->line_count > 0 && geometry->type >= GEOMETRY_POLYGON;
}

/* Not for a line with measures. */
void line_add(Arena *arena, Line *line, Position point);
/* Repeats the first point, which it has. */
void line_close(Arena *arena, Line *line);
void line_reverse(Line *line);

/* Of a closed ring in the plane: positive when it runs counter-clockwise. */
double line_signed_area(const Line *ring);

/* Neither has Z or M until the caller says so. */
Geometry geometry_point(Arena *arena, Position position);
Geometry geometry_of_line(Arena *arena, GeometryType type, Line line);

void geometry_add_line(Arena *arena, Geometry *geometry, Line line);
void geometry_add_part(Arena *arena, Geometry *geometry, Geometry part);

bool geometry_is_empty(const Geometry *geometry);

/* Calls `visit` for every point, which it may change. */
void geometry_each_point(const Geometry *geometry, void (*visit)(Position *point, void *context),
                         void *context);

/* Every polygon in it at any depth, as one MultiPolygon that shares their points. */
Geometry geometry_polygons(Arena *arena, const Geometry *geometry);

/* Every line in it at any depth, as the lines of one geometry that shares their points. */
Geometry geometry_rings(Arena *arena, const Geometry *geometry);

/* Turns shells counter-clockwise and holes clockwise, in place. */
void geometry_orient(const Geometry *geometry);

#endif
