/* RFC 7035: the parts of a relative location, its resolution, and its map. */
#include "pg/base/datum.h"

#include "core/motion/anchor.h"
#include "core/motion/floor_plan.h"
#include "core/motion/relative.h"
#include "format/tree/civic.h"
#include "pg/base/row.h"
#include "pg/postgis/footprint.h"

#include "catalog/pg_type.h"
#include "utils/array.h"

static bool datum_is_relative(Datum datum)
{
    Summary summary;
    datum_summary(NULL, datum, &summary);
    return summary.is_relative;
}

/* The first argument. False when it is NULL or absolute. */
static bool relative_argument(FunctionCallInfo fcinfo, Arena *arena, Location *location,
                              Relative *relative)
{
    if (PG_ARGISNULL(0) || !datum_is_relative(PG_GETARG_DATUM(0)))
        return false;
    *location = datum_primary(arena, PG_GETARG_DATUM(0));
    return location_relative(arena, location, relative);
}

/* NULL when there is none. */
static const Shape *anchor_argument(FunctionCallInfo fcinfo, int n, Arena *arena)
{
    if (PG_ARGISNULL(n))
        return NULL;
    Geometry geometry = postgis_read(postgis_for_argument(fcinfo, n), arena, PG_GETARG_DATUM(n));
    Shape *anchor = ARENA_NEW(arena, Shape, 1);
    Fault fault;
    if (!anchor_from_geometry(arena, &geometry, anchor, &fault))
        raise_fault(&fault);
    return anchor;
}

SQL_FUNCTION(pidflo_is_relative)
{
    PG_RETURN_BOOL(datum_is_relative(PG_GETARG_DATUM(0)));
}

/* An absolute location is not changed, only parted from the document's others. */
static Datum primary_alone(Arena *arena, Datum datum)
{
    const Element *presence = datum_document(arena, datum);
    Location *locations;
    int count = document_locations(arena, presence, &locations);
    if (count <= 1)
        return datum;
    Location primary = primary_among(presence, locations, count);
    Place place = location_stated_place(arena, &primary);
    return datum_derive(arena, &primary, &(Derivation){&place, primary.addresses});
}

SQL_FUNCTION(pidflo_resolve)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location location;
    Relative relative;
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    if (!relative_argument(fcinfo, arena, &location, &relative))
        return primary_alone(arena, PG_GETARG_DATUM(0));

    const Shape *anchor = anchor_argument(fcinfo, 1, arena);
    if (anchor == NULL && relative.reference.shape.kind == SHAPE_NONE)
        PG_RETURN_NULL();
    Place place = relative_resolve(arena, &relative, anchor);
    return datum_derive(arena, &location,
                        &(Derivation){&place, location_resolved_addresses(arena, &location)});
}

static Datum return_part(FunctionCallInfo fcinfo, Arena *arena, const Location *source,
                         const Place *place, const Element *addresses)
{
    if (place->shape.kind == SHAPE_NONE && civic_choose(addresses, NULL) == NULL)
        PG_RETURN_NULL();
    return datum_derive(arena, source, &(Derivation){place, addresses});
}

SQL_FUNCTION(pidflo_baseline)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location location;
    Relative relative;
    if (!relative_argument(fcinfo, arena, &location, &relative))
        PG_RETURN_NULL();
    return return_part(fcinfo, arena, &location, &relative.baseline,
                       location_baseline_addresses(&location));
}

/* Each of the reference's addresses, over the baseline's in the same language. */
static const Element *reference_addresses(Arena *arena, const Location *location)
{
    const Element *reference = element_child(location->relative, TAG_REFERENCE);
    if (element_shape(reference) == NULL && civic_choose(reference, NULL) == NULL)
        return location->addresses;
    Element *refined = element_new(arena, TAG_REFERENCE);
    for_each_tagged (address, reference, TAG_CIVIC_ADDRESS) {
        arena_poll(arena);
        const Element *base = civic_choose(location_baseline_addresses(location),
                                           element_child_text(address, TAG_LANG));
        element_append(refined, civic_overlay(arena, base, address));
    }
    return refined;
}

SQL_FUNCTION(pidflo_reference)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location location;
    Relative relative;
    if (!relative_argument(fcinfo, arena, &location, &relative))
        PG_RETURN_NULL();
    Place place = relative.baseline;
    place.shape = relative.reference.shape;
    place.confidence = relative_reference_confidence(&relative);
    place.dynamic = relative_dynamic(&relative);
    return return_part(fcinfo, arena, &location, &place, reference_addresses(arena, &location));
}

SQL_FUNCTION(pidflo_relative_to)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary target, reference;
    datum_summary(arena, PG_GETARG_DATUM(0), &target);
    datum_summary(arena, PG_GETARG_DATUM(1), &reference);
    Relative relative;
    if (!relative_between(arena, &target.place, &reference.place, &relative))
        PG_RETURN_NULL();
    Location source = datum_joint_source(arena, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
    return datum_derive(arena, &source,
                        &(Derivation){.place = &relative.baseline,
                                      .addresses = location_place_addresses(arena, &source),
                                      .offset = &relative.offset,
                                      .reference = &relative.reference});
}

static Datum return_offset(FunctionCallInfo fcinfo, bool on_map)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    int segments = segments_argument(fcinfo, 1, MAX_SEGMENTS);
    Location location;
    Relative relative;
    if (!relative_argument(fcinfo, arena, &location, &relative) || (on_map && !relative.has_map))
        PG_RETURN_NULL();
    Postgis *postgis = postgis_for_result(fcinfo);
    Geometry footprint = footprint_of(postgis, arena, &relative.offset, segments);
    if (on_map && !floor_plan_from_frame(&relative.map, &footprint))
        PG_RETURN_NULL();
    return postgis_write(postgis, arena, &footprint, SRID_NONE);
}

SQL_FUNCTION(pidflo_offset)
{
    return return_offset(fcinfo, false);
}

SQL_FUNCTION(pidflo_to_map)
{
    return return_offset(fcinfo, true);
}

SQL_FUNCTION(pidflo_from_map_uncut)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location location;
    Relative relative;
    Frame frame;
    if (PG_ARGISNULL(1) || !relative_argument(fcinfo, arena, &location, &relative) ||
        !relative.has_map ||
        !relative_frame(arena, &relative, anchor_argument(fcinfo, 2, arena), &frame))
        PG_RETURN_NULL();

    Postgis *postgis = postgis_for_result(fcinfo);
    Geometry geometry = postgis_read_any(postgis, arena, PG_GETARG_DATUM(1), NULL);
    if (!floor_plan_to_globe(&relative.map, &frame, shape_level(&relative.offset), &geometry))
        PG_RETURN_NULL();
    return postgis_write(postgis, arena, &geometry, SRID_WGS84);
}

/* NULL for no numbers. */
static ArrayType *array_of(const double *numbers, int count)
{
    Datum elements[3];
    for (int i = 0; i < count; i++)
        elements[i] = Float8GetDatum(numbers[i]);
    return count == 0 ? NULL
                      : construct_array(elements, count, FLOAT8OID, sizeof(float8), FLOAT8PASSBYVAL,
                                        TYPALIGN_DOUBLE);
}

SQL_FUNCTION(pidflo_map)
{
    Scratch scratch;
    Location location;
    Relative relative;
    if (!relative_argument(fcinfo, scratch_arena(&scratch), &location, &relative) ||
        !relative.has_map)
        PG_RETURN_NULL();
    const Map *map = &relative.map;
    Row row = {0};
    row_add_string(&row, map->url);
    row_add_string(&row, map->media_type);
    row_add_pointer(&row, array_of(map->origin, map->origin_count));
    row_add_number(&row, map->orientation);
    row_add_pointer(&row, array_of(map->scale, map->scale_count));
    return row_return(fcinfo, &row);
}
