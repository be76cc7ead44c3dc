/* pidflo_make: a document from SQL values. */
#include "pg/jsonb/address.h"

#include "format/tree/civic.h"
#include "pg/base/datum.h"
#include "pg/postgis/bridge.h"

#include "utils/timestamp.h"

#include <float.h>

enum {
    ARG_GEOM,
    ARG_RADIUS,
    ARG_ENTITY,
    ARG_MEASURED_AT,
    ARG_METHOD,
    ARG_CONFIDENCE,
    ARG_SPEED,
    ARG_HEADING,
    ARG_CIVIC,
    ARG_VERTICAL_UNCERTAINTY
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
    if (shape->kind == SHAPE_POLYGON) {
        shape->kind = SHAPE_PRISM;
        shape->height = 2 * vertical;
        for (int i = 0; i < shape->vertex_count; i++)
            shape->vertices[i].z -= vertical;
        return;
    }
    shape->kind = SHAPE_ELLIPSOID;
    shape->semi_major = shape->semi_minor = shape->radius;
    shape->semi_vertical = vertical;
    shape->orientation = 0;
    shape->radius = NAN;
}

static Shape shape_arguments(FunctionCallInfo fcinfo, Arena *arena)
{
    double radius = number_argument(fcinfo, ARG_RADIUS, "radius", 0, MAX_METRES);
    double vertical =
        number_argument(fcinfo, ARG_VERTICAL_UNCERTAINTY, "vertical_uncertainty", 0, MAX_METRES);
    Shape shape = PG_ARGISNULL(ARG_GEOM)
                      ? shape_blank(SHAPE_NONE)
                      : postgis_read_shape(postgis_for_argument(fcinfo, ARG_GEOM), arena,
                                           PG_GETARG_DATUM(ARG_GEOM));
    if (is_known(radius)) {
        if (shape.kind != SHAPE_POINT)
            REFUSE("radius needs a point as geom");
        shape.kind = SHAPE_CIRCLE;
        shape.radius = radius;
    }
    if (is_known(vertical))
        make_solid(&shape, vertical);
    return shape;
}

static Place place_arguments(FunctionCallInfo fcinfo, Arena *arena)
{
    Place place = place_blank();
    place.shape = shape_arguments(fcinfo, arena);
    place.confidence.percent = number_argument(fcinfo, ARG_CONFIDENCE, "confidence", 0, 100);
    place.confidence.stated = is_known(place.confidence.percent);
    place.dynamic.speed = number_argument(fcinfo, ARG_SPEED, "speed", 0, MAX_SPEED);
    place.dynamic.heading =
        bearing_normalize(number_argument(fcinfo, ARG_HEADING, "heading", -DBL_MAX, DBL_MAX));
    place.has_time = !PG_ARGISNULL(ARG_MEASURED_AT);
    place.time = place.has_time ? PG_GETARG_TIMESTAMPTZ(ARG_MEASURED_AT) : 0;
    return place;
}

SQL_FUNCTION(pidflo_make)
{
    if (PG_ARGISNULL(ARG_GEOM) && PG_ARGISNULL(ARG_CIVIC) && PG_ARGISNULL(ARG_SPEED) &&
        PG_ARGISNULL(ARG_HEADING))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Place place = place_arguments(fcinfo, arena);

    Element *addresses = element_new(arena, TAG_LOCATION_INFO);
    Element *address =
        PG_ARGISNULL(ARG_CIVIC) ? NULL : address_from_jsonb(arena, PG_GETARG_JSONB_P(ARG_CIVIC));
    if (address != NULL && civic_has_fields(address))
        element_append(addresses, address);

    Element *presence = element_new(arena, TAG_PRESENCE);
    Element *geopriv = element_new(arena, TAG_GEOPRIV);
    add_token_argument(fcinfo, ARG_ENTITY, arena, presence, TAG_ENTITY);
    add_token_argument(fcinfo, ARG_METHOD, arena, geopriv, TAG_METHOD);
    element_add(arena, geopriv, TAG_USAGE_RULES);
    return datum_derive(arena, &(Location){.presence = presence, .geopriv = geopriv},
                        &(Derivation){.place = &place, .addresses = addresses});
}
