/*
 * One location as the mathematics sees it. Lengths are metres and angles are degrees clockwise
 * from north. A number that the document does not give is NaN.
 */
#ifndef PIDFLO_CORE_BASE_MODEL_H
#define PIDFLO_CORE_BASE_MODEL_H

#include "core/base/arena.h"
#include "core/base/fault.h"
#include "core/base/limits.h"

#include <math.h>

static inline bool is_known(double value)
{
    return !isnan(value);
}

static inline double or_zero(double value)
{
    return is_known(value) ? value : 0;
}

/* Both keep NaN. The second gives a length or coordinate that can be stored. */
static inline double limit_to(double value, double limit)
{
    return fabs(value) > limit ? copysign(limit, value) : value;
}

static inline double limit_metres(double metres)
{
    return limit_to(metres, MAX_METRES);
}

/* For known numbers. fmin and fmax are library calls, in which hot loops would spend their time. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

/* Keeps NaN. */
static inline double clamp(double value, double low, double high)
{
    if (value < low)
        return low;
    return value > high ? high : value;
}

#define RADIANS_PER_DEGREE (M_PI / 180)

/* `degrees` brought into [0, 360). */
double bearing_normalize(double degrees);

/* A bearing that is unknown, or turned by 0, stays as it was written. */
static inline void bearing_turn(double *bearing, double degrees)
{
    if (is_known(*bearing) && degrees != 0)
        *bearing = bearing_normalize(*bearing + degrees);
}

/* Longitude, latitude and altitude; in a frame, metres along its axes. z is NaN in 2D. */
typedef struct Position {
    double x, y, z;
} Position;

/* Whatever their z. */
static inline bool same_point(Position a, Position b)
{
    return a.x == b.x && a.y == b.y;
}

/* The values are stored: add at the end. */
typedef enum ShapeKind {
    SHAPE_NONE,
    SHAPE_POINT,
    SHAPE_CIRCLE,
    SHAPE_ELLIPSE,
    SHAPE_ARCBAND,
    SHAPE_POLYGON,
    SHAPE_SPHERE,
    SHAPE_ELLIPSOID,
    SHAPE_PRISM,
    SHAPE_KIND_COUNT
} ShapeKind;

/* Indexes Shape.measures. */
typedef enum Measure {
    MEASURE_RADIUS,
    MEASURE_SEMI_MAJOR,
    MEASURE_SEMI_MINOR,
    MEASURE_SEMI_VERTICAL,
    MEASURE_ORIENTATION,
    MEASURE_INNER_RADIUS,
    MEASURE_OUTER_RADIUS,
    MEASURE_START_ANGLE,
    MEASURE_OPENING_ANGLE,
    MEASURE_HEIGHT,
    MEASURE_COUNT
} Measure;

/*
 * One of RFC 5491's shapes, as sent: the minor axis may exceed the major, a flat kind may have an
 * altitude and a solid may lack one. Measures that the kind does not have are NaN.
 */
typedef struct Shape {
    ShapeKind kind;
    bool in_frame;   /* an RFC 7035 offset, not a place on the globe */
    Position center; /* the `pos`; all NaN for a kind with a ring */
    union {
        struct {
            double radius, semi_major, semi_minor, semi_vertical, orientation;
            double inner_radius, outer_radius, start_angle, opening_angle, height;
        };
        double measures[MEASURE_COUNT];
    };
    /* The first vertex is not repeated at the end. Either all have a z or none has. */
    int vertex_count;
    Position *vertices;
} Shape;

typedef struct ShapeTraits {
    const char *name; /* as SQL shows it */
    bool has_ring;
    ShapeKind flat; /* the kind of its footprint: its own unless it is a solid */
    int measure_count;
    Measure measures[4]; /* in the schema's order */
} ShapeTraits;

extern const ShapeTraits shape_traits[SHAPE_KIND_COUNT];

/* The element that holds each measure, for messages. */
extern const char *const measure_names[MEASURE_COUNT];

static inline bool measure_is_angle(Measure measure)
{
    return measure == MEASURE_ORIENTATION || measure == MEASURE_START_ANGLE ||
           measure == MEASURE_OPENING_ANGLE;
}

static inline bool shape_has_ring(const Shape *shape)
{
    return shape_traits[shape->kind].has_ring;
}

static inline bool shape_is_solid(const Shape *shape)
{
    return shape_traits[shape->kind].flat != shape->kind;
}

/* More than a point, so a confidence applies to it. */
static inline bool shape_is_region(const Shape *shape)
{
    return shape->kind != SHAPE_NONE && shape->kind != SHAPE_POINT;
}

/* The z of its centre, or of its first vertex. */
static inline double shape_level(const Shape *shape)
{
    return shape_has_ring(shape) ? shape->vertices[0].z : shape->center.z;
}

static inline bool shape_has_altitude(const Shape *shape)
{
    return is_known(shape_level(shape));
}

/* Adds to the bearings among its measures. */
static inline void shape_turn(Shape *shape, double degrees)
{
    bearing_turn(&shape->orientation, degrees);
    bearing_turn(&shape->start_angle, degrees);
}

extern const Shape no_shape;

/* A shape of that kind with every number unknown. */
static inline Shape shape_blank(ShapeKind kind)
{
    /* Copying is quicker than an initializer, which would first zero the whole struct. */
    Shape shape = no_shape;
    shape.kind = kind;
    return shape;
}

static inline bool measure_is_bearing(Measure measure)
{
    return measure == MEASURE_ORIENTATION || measure == MEASURE_START_ANGLE;
}

/* Whether these are values that a document may hold. Every stored shape passes. */
bool position_check(Position position, bool in_frame, Fault *fault);
bool measure_check(Measure measure, double value, Fault *fault);
bool shape_check(const Shape *shape, Fault *fault);

/* The values are stored. */
typedef enum Pdf {
    PDF_UNKNOWN,
    PDF_NORMAL,
    PDF_RECTANGULAR,
    PDF_COUNT
} Pdf;

extern const char *const pdf_names[PDF_COUNT];

/* What RFC 7459 takes a region's confidence to be when none is stated. */
#define DEFAULT_CONFIDENCE 95.0

typedef struct Confidence {
    bool stated;    /* false: no element, so the default applies to a region */
    double percent; /* in (0, 100); NaN when not stated, `unknown` or unreadable */
    Pdf pdf;
} Confidence;

#define CONFIDENCE_ABSENT ((Confidence){false, NAN, PDF_UNKNOWN})
#define CONFIDENCE_UNKNOWN ((Confidence){true, NAN, PDF_UNKNOWN})

/* For a region made from two others. Its pdf is unknown. */
Confidence confidence_lower(Confidence a, Confidence b);

enum {
    DYNAMIC_FIELD_COUNT = 6
};

/*
 * RFC 5962. Speed is in [0, MAX_SPEED], bearings in [0, 360), elevations in [-90, 90] and known
 * only with their bearing. Acceleration, in m/s² along the track, comes from the drafts.
 */
typedef union Dynamic {
    struct {
        double speed, heading, heading_elevation, orientation, orientation_elevation, acceleration;
    };
    double fields[DYNAMIC_FIELD_COUNT];
} Dynamic;

#define DYNAMIC_ABSENT ((Dynamic){.fields = {NAN, NAN, NAN, NAN, NAN, NAN}})

bool dynamic_is_absent(const Dynamic *dynamic);
bool dynamic_is_valid(const Dynamic *dynamic);

/* Microseconds since 2000-01-01T00:00:00Z, as in PostgreSQL. */
typedef int64_t Instant;

#define MICROS_PER_SECOND INT64_C(1000000)
/* The years 2 to 9999. */
#define INSTANT_MIN (INT64_C(-63050745600) * MICROS_PER_SECOND)
#define INSTANT_MAX (INT64_C(252455616000) * MICROS_PER_SECOND - 1)

static inline bool instant_in_range(Instant instant)
{
    return instant >= INSTANT_MIN && instant <= INSTANT_MAX;
}

/* Where something is, how surely, how it moves, and when. */
typedef struct Place {
    Shape shape; /* SHAPE_NONE when there is no position */
    Confidence confidence;
    Dynamic dynamic;
    bool has_time;
    Instant time;
} Place;

Place place_blank(void);

/* The percentage that applies: stated, else `if_absent` for a region; NaN when there is none. */
double place_confidence(const Place *place, double if_absent);

/* RFC 7035's map, with each list as it was given. */
typedef struct Map {
    const char *url; /* NULL when absent, like the next */
    const char *media_type;
    int origin_count; /* 0 to 3, like scale_count */
    double origin[3];
    double orientation;
    int scale_count;
    double scale[3];
    bool unreadable; /* a number is there and could not be read, so no default stands for it */
} Map;

/* An RFC 7035 location, as stated. The baseline carries the time. */
typedef struct Relative {
    Place baseline;  /* SHAPE_NONE when it is civic or absent */
    Place reference; /* SHAPE_NONE when it is civic or empty */
    Shape offset;    /* in_frame; never SHAPE_NONE */
    Confidence offset_confidence;
    bool has_map;
    Map map;
} Relative;

#endif
