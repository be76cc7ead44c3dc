#include "pg/postgis/repair.h"

#include "core/geom/planar.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/lsyscache.h"

/* Calls a function of one argument, or of two if a grid size is to be switched off. */
static Datum call_postgis(const Postgis *plane, const char *name, Oid type, Datum argument,
                          bool takes_grid)
{
    short argument_count = takes_grid ? 2 : 1;
    FmgrInfo function;
    postgis_find(plane, name, (Oid[]){type, FLOAT8OID}, argument_count, &function);
    LOCAL_FCINFO(call, 2);
    InitFunctionCallInfoData(*call, &function, argument_count, InvalidOid, NULL, NULL);
    call->args[0] = (NullableDatum){argument, false};
    call->args[1] = (NullableDatum){Float8GetDatum(-1), false};
    Datum result = FunctionCallInvoke(call);
    /* Some of them answer a cancel with NULL. */
    CHECK_FOR_INTERRUPTS();
    if (call->isnull)
        elog(ERROR, "PostGIS function %s failed", name);
    return result;
}

static Datum unary_union(Postgis *plane, Arena *arena, const Geometry *geometry)
{
    return call_postgis(plane, "st_unaryunion", plane->type,
                        postgis_write(plane, arena, geometry, SRID_NONE), true);
}

/* The pieces that the rings divide the plane into. */
static Geometry faces_of(Postgis *plane, Arena *arena, const Geometry *rings, bool has_z)
{
    Geometry lines = {.type = GEOMETRY_MULTILINESTRING, .has_z = has_z};
    for (int i = 0; i < rings->line_count; i++)
        geometry_add_part(arena, &lines,
                          geometry_of_line(arena, GEOMETRY_LINESTRING, rings->lines[i]));
    Datum noded = unary_union(plane, arena, &lines);
    ArrayType *array = construct_array(&noded, 1, plane->type, -1, false, TYPALIGN_DOUBLE);
    Datum faces = call_postgis(plane, "st_polygonize", get_array_type(plane->type),
                               PointerGetDatum(array), false);
    Geometry collection = postgis_read_any(plane, arena, faces, NULL);
    return geometry_polygons(arena, &collection);
}

Geometry repair_polygons(const Postgis *postgis, Arena *arena, const Geometry *polygons)
{
    Postgis *plane = postgis_geometry_type(postgis);
    Geometry rings = geometry_rings(arena, polygons);
    Geometry faces = faces_of(plane, arena, &rings, polygons->has_z);
    Geometry kept = {.type = GEOMETRY_MULTIPOLYGON, .has_z = faces.has_z};
    for (int i = 0; i < faces.part_count; i++) {
        Position inner;
        if (polygon_inner_point(arena, &faces.parts[i], &inner) && lines_pass_below(&rings, inner))
            geometry_add_part(arena, &kept, faces.parts[i]);
    }
    if (kept.part_count <= 1)
        return kept;
    Geometry merged = postgis_read_any(plane, arena, unary_union(plane, arena, &kept), NULL);
    return geometry_polygons(arena, &merged);
}
