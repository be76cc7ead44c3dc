/* pidflo_make and its kin: a document, or its position, from SQL values. */
#include "pg/jsonb/address.h"

#include "format/tree/civic.h"
#include "pg/base/datum.h"
#include "pg/postgis/bridge.h"

#include "utils/timestamp.h"

#include <float.h>

/* What each constructor takes after its shape, counted from there. */
enum {
    OPTION_ENTITY,
    OPTION_MEASURED_AT,
    OPTION_METHOD,
    OPTION_CONFIDENCE,
    OPTION_SPEED,
    OPTION_HEADING,
    OPTION_CIVIC,
    OPTION_COUNT
};

#define REFUSE(...) ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg(__VA_ARGS__)))

/* NaN for NULL. */
static double number_argument(FunctionCallInfo fcinfo, int n, const char *name, double low,
                              double high)
{
    if (PG_ARGISNULL(n))
        return NAN;
    double value = PG_GETARG_FLOAT8(n);
    if (value >= low && value <= high)
        return value;
    if (!isfinite(value))
        REFUSE("%s %.15g is not a finite number", name, value);
    REFUSE("%s %.15g is %s", name, value, value < 0 && low == 0 ? "negative" : "out of range");
}

static void add_token_argument(FunctionCallInfo fcinfo, int n, Arena *arena, Element *parent,
                               Tag tag)
{
    const char *value = string_argument(fcinfo, n);
    if (value == NULL)
        return;
    if (text_valid_prefix(value, strlen(value)) < strlen(value))
        ereport(ERROR, (errcode(ERRCODE_CHARACTER_NOT_IN_REPERTOIRE),
                        errmsg("%s has a character that XML does not allow", tags[tag].name)));
    value = text_collapse(arena, value);
    if (value[0] != '\0')
        element_add_text(arena, parent, tag, value);
}

/* The geometry's altitude is the middle of the solid. */
static void make_solid(Shape *shape, double vertical)
{
    if (shape->kind == SHAPE_NONE || !shape_has_altitude(shape))
        REFUSE("vertical_uncertainty needs a geometry with a Z");
    if (shape->kind == SHAPE_POINT)
        REFUSE("vertical_uncertainty of a point needs a radius");
    if (shape->kind == SHAPE_ARCBAND)
        REFUSE("an arc band has no solid, and so no vertical_uncertainty");
    if (shape->kind == SHAPE_POLYGON) {
        shape->kind = SHAPE_PRISM;
        shape->height = 2 * vertical;
        for (int i = 0; i < shape->vertex_count; i++)
            shape->vertices[i].z -= vertical;
        return;
    }
    if (shape->kind == SHAPE_CIRCLE) {
        shape->semi_major = shape->semi_minor = shape->radius;
        shape->orientation = 0;
        shape->radius = NAN;
    }
    shape->kind = SHAPE_ELLIPSOID;
    shape->semi_vertical = vertical;
}

static Shape geometry_argument(FunctionCallInfo fcinfo, int n, Arena *arena)
{
    if (PG_ARGISNULL(n))
        return shape_blank(SHAPE_NONE);
    return postgis_read_shape(postgis_for_argument(fcinfo, n), arena, PG_GETARG_DATUM(n));
}

/* Argument `n` is a geometry, and the next is a radius that makes a point a circle. */
static Shape geometry_and_radius_arguments(FunctionCallInfo fcinfo, int n, Arena *arena)
{
    double radius = number_argument(fcinfo, n + 1, "radius", 0, MAX_METRES);
    Shape shape = geometry_argument(fcinfo, n, arena);
    if (is_known(radius)) {
        if (shape.kind != SHAPE_POINT)
            REFUSE("radius needs a point as geom");
        shape.kind = SHAPE_CIRCLE;
        shape.radius = radius;
    }
    return shape;
}

static Place place_arguments(FunctionCallInfo fcinfo, int options, Shape shape, Pdf pdf)
{
    Place place = place_blank();
    place.shape = shape;
    double percent = number_argument(fcinfo, options + OPTION_CONFIDENCE, "confidence", 0, 100);
    /* A pdf is an attribute of the confidence, so it needs one written out. */
    if (is_known(percent) || pdf != PDF_UNKNOWN)
        place.confidence =
            (Confidence){true, is_known(percent) ? percent : DEFAULT_CONFIDENCE, pdf};
    place.dynamic.speed = number_argument(fcinfo, options + OPTION_SPEED, "speed", 0, MAX_SPEED);
    place.dynamic.heading = bearing_normalize(
        number_argument(fcinfo, options + OPTION_HEADING, "heading", -DBL_MAX, DBL_MAX));
    place.has_time = !PG_ARGISNULL(options + OPTION_MEASURED_AT);
    place.time = place.has_time ? PG_GETARG_TIMESTAMPTZ(options + OPTION_MEASURED_AT) : 0;
    return place;
}

static Datum make_with_options(FunctionCallInfo fcinfo, int options, Arena *arena, Shape shape,
                               Pdf pdf)
{
    Place place = place_arguments(fcinfo, options, shape, pdf);
    Element *addresses = element_new(arena, TAG_LOCATION_INFO);
    int civic = options + OPTION_CIVIC;
    Element *address = PG_ARGISNULL(civic)
                           ? NULL
                           : address_from_jsonb(arena, PG_GETARG_JSONB_P(civic), MISCASED_REFUSED);
    if (address != NULL && civic_has_fields(address))
        element_append(addresses, address);

    Element *presence = element_new(arena, TAG_PRESENCE);
    Element *geopriv = element_new(arena, TAG_GEOPRIV);
    add_token_argument(fcinfo, options + OPTION_ENTITY, arena, presence, TAG_ENTITY);
    add_token_argument(fcinfo, options + OPTION_METHOD, arena, geopriv, TAG_METHOD);
    element_add(arena, geopriv, TAG_USAGE_RULES);
    return datum_derive(arena, &(Location){.presence = presence, .geopriv = geopriv},
                        &(Derivation){.place = &place, .addresses = addresses});
}

static void add_vertical_argument(FunctionCallInfo fcinfo, int n, Shape *shape)
{
    double vertical = number_argument(fcinfo, n, "vertical_uncertainty", 0, MAX_METRES);
    if (is_known(vertical))
        make_solid(shape, vertical);
}

SQL_FUNCTION(pidflo_make)
{
    const int options = 2;
    if (PG_ARGISNULL(0) && PG_ARGISNULL(options + OPTION_CIVIC) &&
        PG_ARGISNULL(options + OPTION_SPEED) && PG_ARGISNULL(options + OPTION_HEADING))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Shape shape = geometry_and_radius_arguments(fcinfo, 0, arena);
    add_vertical_argument(fcinfo, options + OPTION_COUNT, &shape);
    return make_with_options(fcinfo, options, arena, shape, PDF_UNKNOWN);
}

/* The arguments: a centre, the kind's measures, the options, a vertical uncertainty and a pdf. */
static Datum make_curved(FunctionCallInfo fcinfo, ShapeKind kind, const char *const *names)
{
    const ShapeTraits *traits = &shape_traits[kind];
    const int options = 1 + traits->measure_count;
    for (int n = 0; n < options; n++)
        if (PG_ARGISNULL(n))
            PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Shape shape = geometry_argument(fcinfo, 0, arena);
    if (shape.kind != SHAPE_POINT)
        REFUSE("center is not a point");
    shape.kind = kind;
    for (int i = 0; i < traits->measure_count; i++) {
        Measure measure = traits->measures[i];
        bool is_bearing = measure_is_bearing(measure);
        double value = number_argument(fcinfo, 1 + i, names[i], is_bearing ? -DBL_MAX : 0,
                                       measure == MEASURE_OPENING_ANGLE ? 360 : MAX_METRES);
        shape.measures[measure] = is_bearing ? bearing_normalize(value) : value;
    }
    if (shape.inner_radius > shape.outer_radius)
        REFUSE("inner_radius %.15g is over outer_radius %.15g", shape.inner_radius,
               shape.outer_radius);
    add_vertical_argument(fcinfo, options + OPTION_COUNT, &shape);
    return make_with_options(fcinfo, options, arena, shape,
                             pdf_argument(fcinfo, options + OPTION_COUNT + 1, "pdf"));
}

SQL_FUNCTION(pidflo_make_ellipse)
{
    return make_curved(fcinfo, SHAPE_ELLIPSE,
                       (const char *[]){"semi_major", "semi_minor", "orientation"});
}

SQL_FUNCTION(pidflo_make_arcband)
{
    return make_curved(
        fcinfo, SHAPE_ARCBAND,
        (const char *[]){"inner_radius", "outer_radius", "start_angle", "opening_angle"});
}

/* A geopriv with the usage rules and provider of `original`, which may be NULL. */
static Element *derived_geopriv(Arena *arena, const Element *original)
{
    Element *geopriv = element_new(arena, TAG_GEOPRIV);
    if (original == NULL)
        element_add(arena, geopriv, TAG_USAGE_RULES);
    else
        for_each_child (child, original)
            if (child->tag != TAG_METHOD)
                element_add_copy(arena, geopriv, child);
    element_add_text(arena, geopriv, TAG_METHOD, "Derived");
    return geopriv;
}

SQL_FUNCTION(pidflo_with_position)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(NULL, PG_GETARG_DATUM(0), &summary);
    Place place = summary.place;
    place.shape = geometry_and_radius_arguments(fcinfo, 1, arena);
    /* What the sender stated was about another shape. */
    place.confidence = CONFIDENCE_ABSENT;

    Location source = datum_primary(arena, PG_GETARG_DATUM(0));
    if (source.addresses != location_baseline_addresses(&source))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("location is an offset from its address, and not at it"),
                        errhint("Give the address's position to pidflo_resolve as the anchor.")));
    const Element *addresses = location_place_addresses(arena, &source);
    source.geopriv = derived_geopriv(arena, source.geopriv);
    return datum_derive(arena, &source, &(Derivation){.place = &place, .addresses = addresses});
}
