#include "pg/postgis/bridge.h"

#include "core/shape/from_geometry.h"
#include "format/common/ewkb.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "lib/stringinfo.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

Postgis *postgis_for_type(Oid type, MemoryContext context)
{
    Postgis *postgis = MemoryContextAllocZero(context, sizeof *postgis);
    postgis->type = type;
    postgis->context = context;
    return postgis;
}

Postgis *postgis_for_argument(FunctionCallInfo fcinfo, int n)
{
    FmgrInfo *function = fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra =
            postgis_for_type(declared_argument_type(function->fn_oid, n), function->fn_mcxt);
    return function->fn_extra;
}

Postgis *postgis_for_result(FunctionCallInfo fcinfo)
{
    FmgrInfo *function = fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra =
            postgis_for_type(get_func_rettype(function->fn_oid), function->fn_mcxt);
    return function->fn_extra;
}

Geometry postgis_read_any(Postgis *postgis, Arena *arena, Datum datum, int *srid)
{
    if (!OidIsValid(postgis->send.fn_oid)) {
        Oid send;
        bool is_varlena;
        getTypeBinaryOutputInfo(postgis->type, &send, &is_varlena);
        fmgr_info_cxt(send, &postgis->send, postgis->context);
    }
    bytea *bytes = SendFunctionCall(&postgis->send, datum);
    Geometry geometry;
    Fault fault;
    int unwanted;
    if (!ewkb_read(arena, span_from_bytea(bytes), &geometry, srid != NULL ? srid : &unwanted,
                   &fault))
        raise_fault(&fault);
    pfree(bytes);
    return geometry;
}

static void require_finite(Position *point, void *context)
{
    if (!isfinite(point->x) || !isfinite(point->y))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("geometry has a coordinate that is not a finite number")));
}

Geometry postgis_read(Postgis *postgis, Arena *arena, Datum datum)
{
    int srid;
    Geometry geometry = postgis_read_any(postgis, arena, datum, &srid);
    if (srid != SRID_WGS84 && srid != SRID_NONE)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("geometry has SRID %d, not %d", srid, SRID_WGS84),
                        errhint("Convert it with ST_Transform(geom, %d).", SRID_WGS84)));
    geometry_each_point(&geometry, require_finite, NULL);
    return geometry;
}

Shape postgis_read_shape(Postgis *postgis, Arena *arena, Datum datum)
{
    Geometry geometry = postgis_read(postgis, arena, datum);
    Shape shape;
    Fault fault;
    if (!geometry_to_shape(arena, &geometry, &shape, &fault))
        raise_fault(&fault);
    return shape;
}

Datum postgis_write(Postgis *postgis, Arena *arena, const Geometry *geometry, int srid)
{
    if (!OidIsValid(postgis->receive.fn_oid)) {
        Oid receive;
        Oid parameter;
        getTypeBinaryInputInfo(postgis->type, &receive, &parameter);
        fmgr_info_cxt(receive, &postgis->receive, postgis->context);
    }
    Span bytes = ewkb_write(arena, geometry, srid);
    if (bytes.length >= MaxAllocSize)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg("geometry is too large")));
    StringInfoData buffer = {.data = unconstify(char *, bytes.data),
                             .len = (int)bytes.length,
                             .maxlen = (int)bytes.length + 1};
    return ReceiveFunctionCall(&postgis->receive, &buffer, postgis->type, -1);
}

static Oid schema_of(Oid type)
{
    HeapTuple row = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
    if (!HeapTupleIsValid(row))
        elog(ERROR, "cache lookup failed for type %u", type);
    Oid schema = ((Form_pg_type)GETSTRUCT(row))->typnamespace;
    ReleaseSysCache(row);
    return schema;
}

/* The exact signature in the type's own schema can only be PostGIS's. */
void postgis_find(const Postgis *postgis, const char *name, const Oid *types, int count,
                  FmgrInfo *function)
{
    Oid found = function_in_schema(schema_of(postgis->type), name, types, count);
    if (!OidIsValid(found))
        ereport(ERROR, (errcode(ERRCODE_UNDEFINED_FUNCTION),
                        errmsg("PostGIS function %s does not exist", name)));
    fmgr_info_cxt(found, function, postgis->context);
}

Postgis *postgis_geometry_type(const Postgis *postgis)
{
    Oid type = GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum("geometry"),
                               ObjectIdGetDatum(schema_of(postgis->type)));
    return postgis_for_type(type, CurrentMemoryContext);
}
