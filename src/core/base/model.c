#include "core/base/model.h"

const ShapeTraits shape_traits[SHAPE_KIND_COUNT] = {
    [SHAPE_NONE] = {NULL, false, SHAPE_NONE, 0, {0}},
    [SHAPE_POINT] = {"point", false, SHAPE_POINT, 0, {0}},
    [SHAPE_CIRCLE] = {"circle", false, SHAPE_CIRCLE, 1, {MEASURE_RADIUS}},
    [SHAPE_ELLIPSE] = {"ellipse",
                       false,
                       SHAPE_ELLIPSE,
                       3,
                       {MEASURE_SEMI_MAJOR, MEASURE_SEMI_MINOR, MEASURE_ORIENTATION}},
    [SHAPE_ARCBAND] = {"arcband",
                       false,
                       SHAPE_ARCBAND,
                       4,
                       {MEASURE_INNER_RADIUS, MEASURE_OUTER_RADIUS, MEASURE_START_ANGLE,
                        MEASURE_OPENING_ANGLE}},
    [SHAPE_POLYGON] = {"polygon", true, SHAPE_POLYGON, 0, {0}},
    [SHAPE_SPHERE] = {"sphere", false, SHAPE_CIRCLE, 1, {MEASURE_RADIUS}},
    [SHAPE_ELLIPSOID] = {"ellipsoid",
                         false,
                         SHAPE_ELLIPSE,
                         4,
                         {MEASURE_SEMI_MAJOR, MEASURE_SEMI_MINOR, MEASURE_SEMI_VERTICAL,
                          MEASURE_ORIENTATION}},
    [SHAPE_PRISM] = {"prism", true, SHAPE_POLYGON, 1, {MEASURE_HEIGHT}},
};

const char *const measure_names[MEASURE_COUNT] = {
    "radius",      "semiMajorAxis", "semiMinorAxis", "verticalAxis", "orientation",
    "innerRadius", "outerRadius",   "startAngle",    "openingAngle", "height",
};

const char *const pdf_names[PDF_COUNT] = {"unknown", "normal", "rectangular"};

double bearing_normalize(double degrees)
{
    if (degrees > 0 && degrees < 360)
        return degrees;
    double bearing = fmod(degrees, 360);
    if (bearing < 0)
        bearing += 360;
    /* A tiny negative angle rounds up to a full turn, and -0 is 0. */
    return bearing == 360 || bearing == 0 ? 0 : bearing;
}

const Shape no_shape = {.center = {NAN, NAN, NAN},
                        .measures = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN}};

static bool is_within(double value, double limit)
{
    return fabs(value) <= limit;
}

bool position_check(Position position, bool in_frame, Fault *fault)
{
    if (is_known(position.z) && !is_within(position.z, MAX_METRES))
        return fault_set(fault, FAULT_CONTENT, "altitude %.15g is out of range", position.z);
    if (in_frame) {
        if (is_within(position.x, MAX_METRES) && is_within(position.y, MAX_METRES))
            return true;
        return fault_set(fault, FAULT_CONTENT, "offset %.15g %.15g is out of range", position.x,
                         position.y);
    }
    if (!is_within(position.y, 90)) {
        fault_set(fault, FAULT_CONTENT, "latitude %.15g is beyond 90 degrees", position.y);
        fault->hint = "The coordinates may be the wrong way round: PIDF-LO has latitude first, "
                      "while PostGIS has longitude first.";
        return false;
    }
    if (!is_within(position.x, 180))
        return fault_set(fault, FAULT_CONTENT, "longitude %.15g is beyond 180 degrees", position.x);
    return true;
}

bool measure_check(Measure measure, double value, Fault *fault)
{
    const char *name = measure_names[measure];
    if (!isfinite(value))
        return fault_set(fault, FAULT_CONTENT, "%s %.15g is not a finite number", name, value);
    if (value < 0 && !measure_is_bearing(measure))
        return fault_set(fault, FAULT_CONTENT, "%s %.15g is negative", name, value);
    if (!is_within(value, measure == MEASURE_OPENING_ANGLE ? 360 : MAX_METRES))
        return fault_set(fault, FAULT_CONTENT, "%s %.15g is out of range", name, value);
    return true;
}

static bool has_three_distinct_vertices(const Shape *shape)
{
    const Position *second = NULL;
    for (int i = 1; i < shape->vertex_count; i++) {
        if (same_point(shape->vertices[i], shape->vertices[0]))
            continue;
        if (second == NULL)
            second = &shape->vertices[i];
        else if (!same_point(shape->vertices[i], *second))
            return true;
    }
    return false;
}

static bool ring_check(const Shape *shape, Fault *fault)
{
    if (shape->vertex_count > MAX_VERTICES)
        return fault_set(fault, FAULT_LIMIT, "ring has %d vertices, and the limit is %d",
                         shape->vertex_count, MAX_VERTICES);
    for (int i = 0; i < shape->vertex_count; i++) {
        if (!position_check(shape->vertices[i], shape->in_frame, fault))
            return false;
        if (is_known(shape->vertices[i].z) != is_known(shape->vertices[0].z))
            return fault_set(fault, FAULT_CONTENT,
                             "ring mixes vertices with and without an altitude");
    }
    if (!has_three_distinct_vertices(shape))
        return fault_set(fault, FAULT_CONTENT, "ring has fewer than three distinct vertices");
    return true;
}

bool shape_check(const Shape *shape, Fault *fault)
{
    const ShapeTraits *traits = &shape_traits[shape->kind];
    if (shape->kind == SHAPE_NONE)
        return true;
    if (traits->has_ring ? !ring_check(shape, fault)
                         : !position_check(shape->center, shape->in_frame, fault))
        return false;
    for (int i = 0; i < traits->measure_count; i++)
        if (!measure_check(traits->measures[i], shape->measures[traits->measures[i]], fault))
            return false;
    if (shape->kind == SHAPE_ARCBAND && shape->inner_radius > shape->outer_radius)
        return fault_set(fault, FAULT_CONTENT, "innerRadius %.15g is over outerRadius %.15g",
                         shape->inner_radius, shape->outer_radius);
    return true;
}

Confidence confidence_lower(Confidence a, Confidence b)
{
    double first = a.stated ? a.percent : DEFAULT_CONFIDENCE;
    double second = b.stated ? b.percent : DEFAULT_CONFIDENCE;
    if (!is_known(first) || !is_known(second))
        return CONFIDENCE_UNKNOWN;
    if (!a.stated && !b.stated)
        return CONFIDENCE_ABSENT;
    return (Confidence){true, fmin(first, second), PDF_UNKNOWN};
}

bool dynamic_is_absent(const Dynamic *dynamic)
{
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        if (is_known(dynamic->fields[i]))
            return false;
    return true;
}

static bool direction_is_valid(double bearing, double elevation)
{
    if (!is_known(bearing))
        return !is_known(elevation);
    return bearing >= 0 && bearing < 360 && !(fabs(elevation) > 90);
}

bool dynamic_is_valid(const Dynamic *dynamic)
{
    return !(dynamic->speed < 0 || dynamic->speed > MAX_SPEED) &&
           !(fabs(dynamic->acceleration) > MAX_SPEED) &&
           direction_is_valid(dynamic->heading, dynamic->heading_elevation) &&
           direction_is_valid(dynamic->orientation, dynamic->orientation_elevation);
}

Place place_blank(void)
{
    return (Place){no_shape, CONFIDENCE_ABSENT, DYNAMIC_ABSENT, false, 0};
}

double place_confidence(const Place *place, double if_absent)
{
    if (place->confidence.stated)
        return place->confidence.percent;
    return shape_is_region(&place->shape) ? if_absent : NAN;
}
