/*
 * The footprint is drawn as a ring in the azimuthal equidistant projection, and offset there.
 * Whatever is lost on the way, to straight edges or to the projection, is added to the margin.
 */
#include "core/shape/contour.h"

#include "core/geom/offset_ring.h"
#include "core/geom/simplify.h"
#include "core/geom/ring.h"
#include "core/shape/curve.h"

/* Metres from the middle of the projection, where it stretches the margin by a tenth. */
#define WIDEST_CONTOUR 5e6
/* Metres. Rounding could lose a narrower margin. */
#define NARROWEST_MARGIN 1e-3
/* Each step may err by this share of the result's thickness, and of the shape's uncertainty. */
#define ERROR_OF_THICKNESS 0.02
#define ERROR_OF_SIZE 0.0015

enum {
    /* That an arc band, or the long edges of a ring, are drawn with. */
    MOST_CONTOUR_VERTICES = 4000
};

typedef struct ContourDrawing {
    Arena *arena;
    Position center;
    double reach;     /* of the contour from there */
    double tolerance; /* for each step */
    double piece;     /* the longest that a line may be, to stand for a geodesic */
} ContourDrawing;

/* Metres between a straight line of that length in the projection and the geodesic, at most. */
static double projection_bow(const ContourDrawing *drawing, double length)
{
    return length * length * drawing->reach / (8 * AUTHALIC_RADIUS * AUTHALIC_RADIUS);
}

static void add_toward(const ContourDrawing *drawing, Line *ring, double bearing, double distance)
{
    line_add(drawing->arena, ring, offset_toward(bearing, distance));
}

/* Each of these two gives how far its ring strays from the footprint. */
static double draw_band(const ContourDrawing *drawing, const Band *band, Line *ring)
{
    double turn = band->opening * RADIANS_PER_DEGREE;
    double steps = ceil(turn * sqrt(band->outer / (8 * drawing->tolerance)));
    int count = (int)clamp(steps, 1, MOST_CONTOUR_VERTICES / 2.0 - 2);
    for (int i = 0; i <= count; i++)
        add_toward(drawing, ring, band->start + band->opening * i / count, band->outer);
    for (int i = count; i >= 0; i--)
        add_toward(drawing, ring, band->start + band->opening * i / count, band->inner);
    line_close(drawing->arena, ring);
    return band->outer * (1 - cos(turn / count / 2));
}

static double draw_ring(const ContourDrawing *drawing, const Line *vertices, Line *ring)
{
    double longest = 0;
    for (const Position *from = vertices->points; from < vertices->points + vertices->count - 1;
         from++) {
        Geodesic edge = geodesic_inverse(from[0], from[1]);
        int pieces = 1 + (int)(edge.length / drawing->piece);
        for (int k = 0; k < pieces; k++) {
            Position at =
                geodesic_direct(*from, edge.start_bearing, edge.length * k / pieces, NULL);
            Geodesic way = geodesic_inverse(drawing->center, at);
            add_toward(drawing, ring, way.start_bearing, way.length);
        }
        longest = greater(longest, edge.length / pieces);
    }
    line_close(drawing->arena, ring);
    return projection_bow(drawing, longest);
}

static Shape polygon_on_globe(const ContourDrawing *drawing, const Line *outline)
{
    Azimuthal azimuthal = azimuthal_around(drawing->center, drawing->reach);
    Line vertices = {0};
    for (const Position *from = outline->points; from < outline->points + outline->count - 1;
         from++) {
        int pieces =
            1 + (int)(hypot(from[1].x - from[0].x, from[1].y - from[0].y) / drawing->piece);
        for (int k = 0; k < pieces && vertices.count <= MAX_VERTICES; k++) {
            Position at = point_between(from[0], from[1], (double)k / pieces);
            line_add(drawing->arena, &vertices, azimuthal_position(&azimuthal, at.x, at.y));
        }
    }
    Shape polygon = shape_blank(SHAPE_POLYGON);
    polygon.vertex_count = vertices.count;
    polygon.vertices = vertices.points;
    return polygon;
}

static double perimeter_of(const Shape *shape, const Line *vertices)
{
    if (shape->kind == SHAPE_ARCBAND)
        return 2 * shape->outer_radius * shape->opening_angle * RADIANS_PER_DEGREE +
               2 * (shape->outer_radius - shape->inner_radius);
    double length = 0;
    for (int i = 1; i < vertices->count; i++)
        length += geodesic_distance(vertices->points[i - 1], vertices->points[i]);
    return length;
}

static bool draw_contour(ContourDrawing *drawing, const Shape *shape, const Line *vertices,
                         double margin, Shape *contour)
{
    Line drawn = {0}, simple, outline;
    double distance = margin * azimuthal_stretch(drawing->reach);
    if (shape->kind == SHAPE_ARCBAND) {
        Band band = band_of(shape);
        distance += draw_band(drawing, &band, &drawn);
    } else {
        distance += draw_ring(drawing, vertices, &drawn);
    }
    distance += ring_simplify(drawing->arena, &drawn, drawing->tolerance / 2, &simple);
    distance += projection_bow(drawing, lesser(drawing->piece, 2 * drawing->reach));
    if (simple.count > MAX_VERTICES ||
        !ring_offset(drawing->arena, &simple, distance, drawing->tolerance, &outline))
        return false;
    *contour = polygon_on_globe(drawing, &outline);
    return shape_is_sound(drawing->arena, contour);
}

bool shape_contour(Arena *arena, const Shape *shape, const Metrics *metrics, double margin,
                   Shape *contour)
{
    bool is_band = shape->kind == SHAPE_ARCBAND;
    double size = metrics->uncertainty;
    margin = greater(margin, NARROWEST_MARGIN);
    ContourDrawing drawing = {arena, is_band ? shape->center : metrics->centroid,
                              1.01 * ((is_band ? shape->outer_radius : size) + margin)};
    if (drawing.reach > WIDEST_CONTOUR || size < NARROWEST_MARGIN)
        return false;
    drawing.center.z = NAN;

    Line vertices = is_band ? (Line){0} : ring_interior(arena, shape).ring;
    double area = shape_area(arena, shape);
    double perimeter = perimeter_of(shape, &vertices);
    double coarsest = ERROR_OF_SIZE * size;
    drawing.tolerance = lesser(ERROR_OF_THICKNESS * (margin + area / perimeter), coarsest);
    /* A coarser drawing has fewer vertices and crossings. */
    for (int attempt = 0; attempt < 4 && drawing.tolerance <= coarsest; attempt++) {
        drawing.piece = greater(sqrt(drawing.tolerance / 2 / projection_bow(&drawing, 1)),
                                2 * perimeter / MOST_CONTOUR_VERTICES);
        if (projection_bow(&drawing, lesser(drawing.piece, 2 * drawing.reach)) <= coarsest &&
            draw_contour(&drawing, shape, &vertices, margin, contour))
            return shape_area(arena, contour) >= area;
        drawing.tolerance *= 4;
    }
    return false;
}
