#include "pg/index_query.h"

#include "pg/datum.h"

#include "core/geodesy.h"
#include "core/motion.h"
#include "core/relative.h"
#include "format/document.h"

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "utils/rangetypes.h"
#include "utils/timestamp.h"

#include <float.h>

/*
 * A target on a moving frame goes where the frame's origin takes it. Gives how far that is, and
 * turns the frame's heading to north at the target.
 */
static double ride_frame(Arena *arena, Datum location, Summary *summary)
{
    Dynamic *dynamic = &summary->place.dynamic;
    if (!summary->is_relative || summary->place.shape.kind == SHAPE_NONE ||
        !is_known(dynamic->speed))
        return 0;
    Location primary = datum_primary(arena, location);
    Relative relative;
    Frame frame;
    if (!location_relative(arena, &primary, &relative) ||
        !relative_frame(arena, &relative, NULL, &frame))
        return 0;
    dynamic->heading += frame_convergence(&frame, summary->figures.centroid);
    return geodesic_distance(frame.origin, summary->figures.centroid) +
           relative_climb_blur(arena, &relative, &frame);
}

IndexKey location_key(Arena *arena, Datum location)
{
    Summary summary;
    datum_summary(arena, location, &summary);
    double lever = ride_frame(arena, location, &summary);
    return key_of_place(arena, &summary.place, &summary.figures, lever);
}

/* The nearest time inside the bound, which is `inward` of it if it is excluded. */
static Instant bound_instant(const RangeBound *bound, int inward)
{
    Instant time = bound->infinite ? -inward * INT64_MAX : DatumGetTimestampTz(bound->val);
    if (!instant_in_range(time))
        return time < 0 ? INSTANT_MIN - 1 : INSTANT_MAX + 1;
    return bound->inclusive ? time : time + inward;
}

Period period_of_range(Datum range)
{
    /* The server never frees an entry of its type cache. */
    static TypeCacheEntry *type;
    if (type == NULL)
        type = lookup_type_cache(TSTZRANGEOID, TYPECACHE_RANGE_INFO);
    RangeBound lower, upper;
    bool is_empty;
    range_deserialize(type, DatumGetRangeTypeP(range), &lower, &upper, &is_empty);
    if (is_empty)
        return (Period){INSTANT_MAX + 1, INSTANT_MIN - 1};
    return (Period){bound_instant(&lower, 1), bound_instant(&upper, -1)};
}

/*
 * How PostGIS starts a geometry on disk. This is the one thing that we read behind its back: no
 * function gives the box without reading every vertex or making a value of a private type, and a
 * scan asks for it at every key. A start that is not exactly this goes through EWKB instead.
 */
typedef struct GeometryStart {
    uint8 srid[3];
    uint8 flags;
    KeyBox box;
    uint32 rest[5]; /* two words of box for each of Z and M, then the type */
} GeometryStart;

enum {
    FLAG_Z = 0x01,
    FLAG_M = 0x02,
    FLAGS_VERSION_2_WITH_BOX = 0x44,

    REMEMBERED_STARTS = 509
};

static GeometryStart start_of(struct varlena *value)
{
    if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value))
        value = PG_DETOAST_DATUM_SLICE(PointerGetDatum(value), 0, sizeof(GeometryStart));
    GeometryStart start = {0};
    memcpy(&start, VARDATA_ANY(value), Min(VARSIZE_ANY_EXHDR(value), sizeof start));
    return start;
}

/* A join meets the same few toasted areas again and again, and each fetch is an index scan. */
typedef struct ToastedStart {
    Oid table, value;
    GeometryStart start;
} ToastedStart;

static GeometryStart remembered_start(QueryGeometry *query, struct varlena *value)
{
    if (!VARATT_IS_EXTERNAL_ONDISK(value))
        return start_of(value);
    if (query->starts == NULL)
        query->starts = MemoryContextAllocZero(query->postgis->context,
                                               sizeof(ToastedStart) * REMEMBERED_STARTS);
    struct varatt_external pointer;
    VARATT_EXTERNAL_GET_POINTER(pointer, value);
    ToastedStart *slot = &query->starts[pointer.va_valueid % REMEMBERED_STARTS];
    if (slot->table != pointer.va_toastrelid || slot->value != pointer.va_valueid)
        *slot = (ToastedStart){pointer.va_toastrelid, pointer.va_valueid, start_of(value)};
    return slot->start;
}

static bool is_finite_extent(Extent extent)
{
    return extent.low > -FLT_MAX && extent.high < FLT_MAX;
}

static bool start_has_box(const GeometryStart *start, int srid)
{
    return (start->flags & ~(FLAG_Z | FLAG_M)) == FLAGS_VERSION_2_WITH_BOX &&
           (srid == SRID_WGS84 || srid == SRID_NONE) && is_finite_extent(start->box.longitude) &&
           is_finite_extent(start->box.latitude);
}

/* For one that has a box. */
static uint32 start_type(const GeometryStart *start)
{
    return start->rest[(start->flags & FLAG_Z ? 2 : 0) + (start->flags & FLAG_M ? 2 : 0)];
}

static bool is_rectangle(const Geometry *geometry)
{
    if (geometry->type != GEOMETRY_POLYGON || geometry->line_count != 1 ||
        geometry->lines[0].count != 5)
        return false;
    const Position *p = geometry->lines[0].points;
    return (p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y) ||
           (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x);
}

static void read_whole(QueryGeometry *query, Datum datum)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Geometry geometry = postgis_read(query->postgis, arena, datum);
    query->box = key_box_of_geometry(&geometry);
    query->is_rectangle = is_rectangle(&geometry);
    if (geometry.type == GEOMETRY_POINT && geometry.line_count == 1) {
        Fault fault;
        query->origin = origin_at(geometry.lines[0].points[0]);
        query->is_point = position_check(query_point(query), false, &fault);
    }
    arena_release(arena);
}

void query_geometry_load(QueryGeometry *query, Datum geometry)
{
    struct varlena *value = (struct varlena *)DatumGetPointer(geometry);
    size_t size = VARSIZE_ANY(value);
    query->size = 0;

    GeometryStart start = remembered_start(query, value);
    query->srid = start.srid[0] << 16 | start.srid[1] << 8 | start.srid[2];
    query->box = start.box;
    query->is_rectangle = query->is_point = false;
    uint32 type = start_has_box(&start, query->srid) ? start_type(&start) : 0;
    query->is_area = type == GEOMETRY_POLYGON || type == GEOMETRY_MULTIPOLYGON;
    if (type == 0 || ((type == GEOMETRY_POINT || type == GEOMETRY_POLYGON) &&
                      toast_raw_datum_size(geometry) <= SMALL_GEOMETRY_BYTES))
        read_whole(query, geometry);

    /* A pointer to memory says nothing about what is there now. */
    if (VARATT_IS_EXTERNAL(value) ? VARATT_IS_EXTERNAL_ONDISK(value)
                                  : size <= sizeof query->bytes) {
        memcpy(query->bytes, value, size);
        query->size = size;
    }
}

QueryGeometry *query_geometry_create(Oid type, MemoryContext context)
{
    QueryGeometry *query = MemoryContextAllocZero(context, sizeof *query);
    query->postgis = postgis_for_type(type, context);
    return query;
}

QueryGeometry *query_geometry_argument(FunctionCallInfo fcinfo, int n, Oid type)
{
    FmgrInfo *function = fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra = query_geometry_create(
            OidIsValid(type) ? type : declared_argument_type(function->fn_oid, n),
            function->fn_mcxt);
    QueryGeometry *query = function->fn_extra;
    const struct varlena *value = PG_GETARG_RAW_VARLENA_P(n);
    if (VARSIZE_ANY(value) != query->size || memcmp(value, query->bytes, query->size) != 0)
        query_geometry_load(query, PG_GETARG_DATUM(n));
    return query;
}

void query_require_empty(const QueryGeometry *query)
{
    if (key_box_is_empty(&query->box))
        return;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("distance from a location can be measured only to a point on the globe"),
                    errhint("A point has its longitude, up to 180, before its latitude, up to 90. "
                            "For other geometry, use ST_Distance on loc::geography.")));
}
