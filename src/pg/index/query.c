#include "pg/index/query.h"

#include "access/detoast.h"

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
        query->origin = distance_origin_at(geometry.lines[0].points[0]);
        query->is_point = position_check(query_point(query), false, &fault);
    }
    arena_release(arena);
}

void query_geometry_load(QueryGeometry *query, Datum geometry)
{
    struct varlena *value = (struct varlena *)DatumGetPointer(geometry);
    size_t size = VARSIZE_ANY(value);
    query->size = 0;

    GeometryHeader header = geometry_header(&query->headers, value);
    query->srid = header.srid;
    query->box = header.box;
    query->is_rectangle = query->is_point = false;
    query->is_area = header.is_usable &&
                     (header.type == GEOMETRY_POLYGON || header.type == GEOMETRY_MULTIPOLYGON);
    /* Only the vertices tell where a point is exactly, and whether a polygon is a rectangle. */
    if (!header.is_usable || ((header.type == GEOMETRY_POINT || header.type == GEOMETRY_POLYGON) &&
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
    query->headers.context = context;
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
