/*
 * The planner's support function for pidflo_point. Of a location that was just moved it wants only
 * the centroid, so pidflo_point(pidflo_X(...)) becomes pidflo_point_of_X(...), which stores
 * nothing.
 */
#include "pg/base/call.h"

#include "catalog/pg_proc.h"
#include "nodes/makefuncs.h"
#include "nodes/supportnodes.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

static Oid point_function_of(Oid mover, Oid schema)
{
    static const char *const movers[] = {"pidflo_at", "pidflo_at_time", "pidflo_plus_interval",
                                         "pidflo_minus_interval", NULL};
    const char *name = get_func_name(mover);
    if (name == NULL || get_func_namespace(mover) != schema || !text_is_one_of(name, movers))
        return InvalidOid;
    Oid *types;
    int count;
    get_func_signature(mover, &types, &count);
    Oid found =
        GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid,
                        CStringGetDatum(psprintf("pidflo_point_of_%s", name + strlen("pidflo_"))),
                        PointerGetDatum(buildoidvector(types, count)), ObjectIdGetDatum(schema));
    /* Another role could give these names to functions of other arguments, but not to ones in C. */
    return function_is_in_c(mover) && function_is_in_c(found) ? found : InvalidOid;
}

static Expr *simplified(const FuncExpr *call)
{
    Node *argument = linitial(call->args);
    Oid mover = InvalidOid;
    List *arguments = NIL;
    if (IsA(argument, FuncExpr)) {
        mover = ((FuncExpr *)argument)->funcid;
        arguments = ((FuncExpr *)argument)->args;
    } else if (IsA(argument, OpExpr)) {
        mover = get_opcode(((OpExpr *)argument)->opno);
        arguments = ((OpExpr *)argument)->args;
    }
    Oid function =
        OidIsValid(mover) ? point_function_of(mover, get_func_namespace(call->funcid)) : InvalidOid;
    if (!OidIsValid(function))
        return NULL;
    return (Expr *)makeFuncExpr(function, call->funcresulttype, arguments, InvalidOid, InvalidOid,
                                COERCE_EXPLICIT_CALL);
}

SQL_FUNCTION(pidflo_point_support)
{
    Node *request = (Node *)PG_GETARG_POINTER(0);
    if (!IsA(request, SupportRequestSimplify))
        PG_RETURN_POINTER(NULL);
    PG_RETURN_POINTER(simplified(((SupportRequestSimplify *)request)->fcall));
}
