/*
 * The planner's support function for pidflo_point. Of a location that was just moved it wants only
 * the centroid, so pidflo_point(pidflo_X(...)) becomes pidflo_point_of_X(...), which stores
 * nothing.
 */
#include "pg/base/call.h"

#include "catalog/pg_proc.h"
#include "nodes/makefuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/planmain.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"

static Oid point_function_of(Oid inner, Oid schema)
{
    static const char *const replaceable[] = {"pidflo_at", "pidflo_at_time", "pidflo_plus_interval",
                                              "pidflo_minus_interval", NULL};
    const char *name = get_func_name(inner);
    if (name == NULL || get_func_namespace(inner) != schema || !text_is_one_of(name, replaceable))
        return InvalidOid;
    Oid *types;
    int count;
    get_func_signature(inner, &types, &count);
    Oid found = function_in_schema(schema, psprintf("pidflo_point_of_%s", name + strlen("pidflo_")),
                                   types, count);
    /* Only a superuser can create a function in C, so no other role can plant a lookalike. */
    return function_is_in_c(inner) && function_is_in_c(found) ? found : InvalidOid;
}

/* A plan may be kept for another role, so one role's privileges are not enough. */
static bool anyone_may_call(Oid function)
{
    return pg_proc_aclcheck(function, ACL_ID_PUBLIC, ACL_EXECUTE) == ACLCHECK_OK;
}

/* `root` is NULL outside a query, as for an index's expression. */
static Expr *simplified(PlannerInfo *root, const FuncExpr *call)
{
    /* If the argument is what is grouped by, it has to stay, to be NULL in a total's row. */
    if (root != NULL && root->parse != NULL && root->parse->groupingSets != NIL)
        return NULL;
    Node *argument = linitial(call->args);
    Oid inner = InvalidOid;
    List *arguments = NIL;
    if (IsA(argument, FuncExpr)) {
        inner = ((FuncExpr *)argument)->funcid;
        arguments = ((FuncExpr *)argument)->args;
    } else if (IsA(argument, OpExpr)) {
        inner = get_opcode(((OpExpr *)argument)->opno);
        arguments = ((OpExpr *)argument)->args;
    }
    Oid function =
        OidIsValid(inner) ? point_function_of(inner, get_func_namespace(call->funcid)) : InvalidOid;
    if (!OidIsValid(function) || !anyone_may_call(function) || !anyone_may_call(inner) ||
        !anyone_may_call(call->funcid))
        return NULL;
    if (root != NULL) {
        record_plan_function_dependency(root, inner);
        record_plan_function_dependency(root, call->funcid);
    }
    return (Expr *)makeFuncExpr(function, call->funcresulttype, arguments, InvalidOid, InvalidOid,
                                COERCE_EXPLICIT_CALL);
}

SQL_FUNCTION(pidflo_point_support)
{
    Node *request = (Node *)PG_GETARG_POINTER(0);
    if (!IsA(request, SupportRequestSimplify))
        PG_RETURN_POINTER(NULL);
    const SupportRequestSimplify *simplify = (SupportRequestSimplify *)request;
    PG_RETURN_POINTER(simplified(simplify->root, simplify->fcall));
}
