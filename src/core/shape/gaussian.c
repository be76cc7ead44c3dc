/*
 * The region's edges near the centre are drawn in a plane where the Gaussian is the standard one.
 * The same sweep that measures overlaps then finds what the region covers, and weighs it by the
 * density. So a region means the same to both, even if it is not valid.
 */
#include "core/shape/gaussian.h"

#include "core/geom/planar.h"
#include "core/shape/curve.h"

/* Standard deviations. Four millionths of the mass lie further out. */
#define REACH 5.0
/* Metres of that reach. Further out, the plane no longer stands for the globe. */
#define WIDEST_REACH 5e6
/* Standard deviations that a drawn edge may stray by. It moves under 0.4 times as much mass. */
#define TOLERANCE 2e-4
/* An ellipse counts as no thinner than this share of its length, as rounding would tear it. */
#define THINNEST 1e-6
/* Metres, for the same reason. */
#define LEAST_DEVIATION 1e-3

enum {
    MOST_HALVINGS = 16
};

/* Of the standard Gaussian in 3D, the share that lies beyond a radius. */
static double tail_in_3d(double radius)
{
    return erfc(radius * M_SQRT1_2) + M_2_SQRTPI * M_SQRT1_2 * radius * exp(-radius * radius / 2);
}

/* The chi distribution's quantile. The tail's logarithm is concave, so Newton's method works. */
static double radius_holding(double percent, bool is_solid)
{
    double log_tail = log1p(-percent / 100);
    double radius = sqrt(-2 * log_tail);
    if (!is_solid)
        return radius;
    if (percent < 1e-4)
        return cbrt(percent / 100 * 3 / (M_2_SQRTPI * M_SQRT1_2));
    radius += 0.4;
    for (int i = 0; i < 50; i++) {
        double tail = tail_in_3d(radius);
        double density = M_2_SQRTPI * M_SQRT1_2 * radius * radius * exp(-radius * radius / 2);
        double step = (log(tail) - log_tail) * tail / density;
        radius += step;
        if (fabs(step) < 1e-4 * radius)
            break;
    }
    return radius;
}

bool gaussian_of(const Place *place, Gaussian *gaussian)
{
    const Shape *shape = &place->shape;
    ShapeKind flat = shape_traits[shape->kind].flat;
    double percent = place_confidence(place, DEFAULT_CONFIDENCE);
    if ((flat != SHAPE_CIRCLE && flat != SHAPE_ELLIPSE) ||
        place->confidence.pdf == PDF_RECTANGULAR || !is_known(percent))
        return false;
    Oval oval = oval_of(shape);
    double radius = radius_holding(percent, shape_is_solid(shape));
    *gaussian =
        (Gaussian){{shape->center.x, shape->center.y, NAN},
                   greater(oval.along / radius, LEAST_DEVIATION),
                   greater(greater(oval.across, THINNEST * oval.along) / radius, LEAST_DEVIATION),
                   oval.axis};
    return REACH * gaussian->along <= WIDEST_REACH;
}

/* The mass below a point, for each unit of x. */
static double density_below(Position at)
{
    return exp(-at.x * at.x / 2) * erfc(-at.y * M_SQRT1_2) * (M_2_SQRTPI * M_SQRT1_2 / 4);
}

/* Its mean over an edge, by three-point Gauss-Legendre. */
static double mass_below(Position from, Position to)
{
    static const double nodes[] = {0.112701665379258, 0.5, 0.887298334620742};
    static const double weights[] = {5.0 / 18, 8.0 / 18, 5.0 / 18};
    if (from.y <= -REACH && to.y <= -REACH)
        return 0;
    if (from.y == to.y && to.x - from.x > 1e-6)
        return erfc(-from.y * M_SQRT1_2) * (erf(to.x * M_SQRT1_2) - erf(from.x * M_SQRT1_2)) /
               (4 * (to.x - from.x));
    double length = greater(to.x - from.x, fabs(to.y - from.y));
    if (length < 0.05)
        return density_below(point_between(from, to, 0.5));
    int pieces = 1 + (int)(length / 1.25);
    double sum = 0;
    for (int piece = 0; piece < pieces; piece++)
        for (int i = 0; i < 3; i++)
            sum += weights[i] * density_below(point_between(from, to, (piece + nodes[i]) / pieces));
    return sum / pieces;
}

typedef struct Drawing {
    const Gaussian *gaussian;
    Tangent tangent;
    Vicinity vicinity;
    Bounds box; /* holds the reach, on one side of the antimeridian */
    Sweep sweep;
    int owner;
    Position last, last_drawn; /* the next edge mostly starts there */
} Drawing;

/* By distance and bearing from the centre, as the shape's own outline is. */
static Position drawn(const Drawing *drawing, Position place)
{
    const Gaussian *gaussian = drawing->gaussian;
    const Tangent *tangent = &drawing->tangent;
    Vector chord = vector_add(ground_vector(&drawing->vicinity, place), -1, tangent->origin);
    double east = vector_dot(chord, tangent->east), north = vector_dot(chord, tangent->north);
    if (east * east + north * north > 1e8) {
        /* The length of the circular arc that leaves the tangent plane and ends there. */
        double dip = atan2(-vector_dot(chord, tangent->up), hypot(east, north));
        double stretch = dip / (sin(dip) * cos(dip));
        east *= stretch;
        north *= stretch;
    }
    return (Position){(east * gaussian->axis.sin + north * gaussian->axis.cos) / gaussian->along,
                      (north * gaussian->axis.sin - east * gaussian->axis.cos) / gaussian->across};
}

static void draw_piece(Drawing *drawing, Position from, Position to, Position start, Position end,
                       int depth)
{
    /* A straight line in degrees bows by under a quarter of its length times its turn. */
    double length =
        taxicab_length((Position[]){from, to}) * (EQUATORIAL_RADIUS * RADIANS_PER_DEGREE);
    double bow = length * fabs(to.x - from.x) * (RADIANS_PER_DEGREE / 4);
    if ((bow > TOLERANCE * drawing->gaussian->across || length > 1e4) && depth < MOST_HALVINGS) {
        Position half = point_between(from, to, 0.5);
        Position middle = drawn(drawing, half);
        double strays = distance_to_edge(middle, start, end);
        bool is_near = distance_to_edge((Position){0}, start, end) - 2 * strays < 0.9 * REACH;
        if ((is_near && strays > TOLERANCE) || length > 3e5) {
            draw_piece(drawing, from, half, start, middle, depth + 1);
            draw_piece(drawing, half, to, middle, end, depth + 1);
            return;
        }
    }
    sweep_add(&drawing->sweep, drawing->owner, start, end);
}

static Position into_box(const Bounds *box, Position point)
{
    return (Position){clamp(point.x, box->west, box->east), clamp(point.y, box->south, box->north)};
}

/* What lies outside the box is pressed against its sides, which changes nothing inside it. */
static void draw_edge(int owner, Position from, Position to, void *context)
{
    Drawing *drawing = context;
    const Bounds *box = &drawing->box;
    double sides[] = {
        (box->west - from.x) / (to.x - from.x), (box->east - from.x) / (to.x - from.x),
        (box->south - from.y) / (to.y - from.y), (box->north - from.y) / (to.y - from.y)};
    drawing->owner = owner;
    Position start = into_box(box, from);
    if (!same_point(start, drawing->last)) {
        drawing->last = start;
        drawing->last_drawn = drawn(drawing, start);
    }
    for (double share = 0; share < 1;) {
        double next = 1;
        for (int i = 0; i < 4; i++)
            next = sides[i] > share && sides[i] < next ? sides[i] : next;
        share = next;
        Position end = into_box(box, share < 1 ? point_between(from, to, share) : to);
        if (same_point(end, drawing->last))
            continue;
        Position end_drawn = drawn(drawing, end);
        draw_piece(drawing, drawing->last, end, drawing->last_drawn, end_drawn, 0);
        drawing->last = end;
        drawing->last_drawn = end_drawn;
    }
}

static double mass_in_box(Arena *arena, const Gaussian *gaussian, const PreparedRegion *region,
                          Bounds box)
{
    Drawing drawing = {gaussian,
                       tangent_at(gaussian->center),
                       vicinity_of(gaussian->center),
                       box,
                       {.arena = arena, .box = {-REACH, -REACH, REACH, REACH}, .weigh = mass_below},
                       .last = {NAN, NAN}};
    sweep_add(&drawing.sweep, SWEEP_SUBJECT, (Position){-REACH, -REACH}, (Position){REACH, -REACH});
    sweep_add(&drawing.sweep, SWEEP_SUBJECT, (Position){-REACH, REACH}, (Position){REACH, REACH});
    region_each_edge(region, box, draw_edge, &drawing);
    return or_zero(sweep_share(&drawing.sweep));
}

double gaussian_mass(Arena *arena, const Gaussian *gaussian, const PreparedRegion *region)
{
    Bounds box = bounds_around(gaussian->center, REACH * gaussian->along);
    if (box.west >= -180 && box.east <= 180) {
        RegionSide side = region_side(region, box);
        return side != REGION_BORDER ? side == REGION_INSIDE
                                     : mass_in_box(arena, gaussian, region, box);
    }
    double west = box.west < -180 ? box.west + 360 : box.west;
    double east = box.east > 180 ? box.east - 360 : box.east;
    return lesser(
        1, mass_in_box(arena, gaussian, region, (Bounds){west, box.south, 180, box.north}) +
               mass_in_box(arena, gaussian, region, (Bounds){-180, box.south, east, box.north}));
}
