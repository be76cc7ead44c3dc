/* What the planner calls: estimators, and support functions that make index conditions. */
#include "pg/index/statistics.h"

#include "pg/index/query.h"

#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#define SEARCH_FUNCTION "pidflo_search_for"

/* These two look in the schema of another of our functions, never through search_path. */
static Oid own_type(Oid sibling, const char *name)
{
    return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
                           ObjectIdGetDatum(get_func_namespace(sibling)));
}

static Oid own_function(Oid sibling, const char *name, const Oid *types, int count)
{
    return function_in_schema(get_func_namespace(sibling), name, types, count);
}

/* One of our conditions, as it is called. */
typedef struct Condition {
    Oid function;
    bool is_commuted; /* it is `geom && loc`, and the next two are turned round */
    List *arguments;
    Oid *types; /* as declared */
} Condition;

static Condition condition_of(Oid function, List *arguments)
{
    Condition condition = {.function = function, .arguments = arguments};
    int count;
    get_func_signature(function, &condition.types, &count);
    Oid location = own_type(function, "pidflo");
    condition.is_commuted = condition.types[0] != location;
    if (condition.is_commuted) {
        condition.arguments = list_make2(lsecond(arguments), linitial(arguments));
        condition.types[1] = condition.types[0];
        condition.types[0] = location;
    }
    return condition;
}

/* Any role can make a function of this name with other arguments, but not one in C. */
static bool is_search_call(const Node *node)
{
    if (!IsA(node, FuncExpr))
        return false;
    Oid function = ((const FuncExpr *)node)->funcid;
    return function_is_in_c(function) && strcmp(get_func_name(function), SEARCH_FUNCTION) == 0;
}

/* A search counts as the arguments that it is made from. */
static Datum estimate_operator(FunctionCallInfo fcinfo, const Planning *planning)
{
    Condition condition = condition_of(get_opcode(PG_GETARG_OID(1)), (List *)PG_GETARG_POINTER(2));
    List *arguments = condition.arguments;
    if (condition.types[1] == own_type(condition.function, "pidflo_search")) {
        if (!is_search_call(lsecond(arguments)))
            PG_RETURN_FLOAT8(DEFAULT_PLACE_SHARE);
        arguments = lcons(linitial(arguments), list_copy(lsecond_node(FuncExpr, arguments)->args));
    }
    PG_RETURN_FLOAT8(estimate_condition(planning, arguments));
}

SQL_FUNCTION(pidflo_selectivity)
{
    Planning planning = {(PlannerInfo *)PG_GETARG_POINTER(0), PG_GETARG_INT32(3), NULL};
    return estimate_operator(fcinfo, &planning);
}

SQL_FUNCTION(pidflo_join_selectivity)
{
    Planning planning = {(PlannerInfo *)PG_GETARG_POINTER(0), 0,
                         (SpecialJoinInfo *)PG_GETARG_POINTER(4)};
    return estimate_operator(fcinfo, &planning);
}

/* NULL if the function is missing. */
static Expr *call_of(Oid function, List *arguments)
{
    if (!OidIsValid(function))
        return NULL;
    return (Expr *)makeFuncExpr(function, get_func_rettype(function), arguments, InvalidOid,
                                InvalidOid, COERCE_EXPLICIT_CALL);
}

/* `indexed OPERATOR value`, if the index has that operator and can be given that value. */
static List *index_condition(SupportRequestIndexCondition *request, Oid operator_id, Expr *indexed,
                             Expr *value)
{
    if (!OidIsValid(operator_id) || value == NULL ||
        !is_pseudo_constant_for_index(request->root, (Node *)value, request->index))
        return NIL;
    request->lossy = true;
    return list_make1(
        make_opclause(operator_id, BOOLOID, false, indexed, value, InvalidOid, InvalidOid));
}

/* Whether it is a column that is declared with another SRID, such as geometry(Point, 32616). */
static bool is_declared_projected(Node *geometry, Oid type)
{
    int32 modifier = exprTypmod(geometry);
    if (modifier < 0)
        return false;
    FmgrInfo srid_of;
    postgis_find(postgis_for_type(type, CurrentMemoryContext), "postgis_typmod_srid",
                 (Oid[]){INT4OID}, 1, &srid_of);
    int srid = DatumGetInt32(FunctionCall1(&srid_of, Int32GetDatum(modifier)));
    return srid != SRID_NONE && srid != SRID_WGS84;
}

/* With PostGIS's index on the geometry, each location looks for the areas or points around it. */
static List *geometry_condition(SupportRequestIndexCondition *request, const Condition *condition)
{
    Oid geometry = condition->types[1];
    Oid overlaps = get_opfamily_member(request->opfamily, geometry, geometry, STRATEGY_OVERLAPS);
    if (!OidIsValid(overlaps) || strcmp(get_opname(overlaps), "&&") != 0)
        return NIL;
    /* That index ignores the SRID and would find nothing. Without it, the condition says why. */
    if (is_declared_projected(lsecond(condition->arguments), geometry))
        return NIL;

    Expr *diagonal;
    if (list_length(condition->arguments) == 2)
        diagonal =
            call_of(own_function(condition->function, "pidflo_box_diagonal", condition->types, 1),
                    list_make1(linitial(condition->arguments)));
    else
        diagonal =
            call_of(own_function(condition->function, "pidflo_reach_diagonal",
                                 (Oid[]){condition->types[0], FLOAT8OID}, 2),
                    list_make2(linitial(condition->arguments), lthird(condition->arguments)));
    return index_condition(request, overlaps, lsecond(condition->arguments), diagonal);
}

static List *area_condition(SupportRequestIndexCondition *request, const Condition *condition)
{
    if (request->indexarg != (condition->is_commuted ? 1 : 0))
        return geometry_condition(request, condition);
    Oid overlaps = get_opfamily_member(request->opfamily, condition->types[0], condition->types[1],
                                       STRATEGY_OVERLAPS);
    return index_condition(request, overlaps, linitial(condition->arguments),
                           lsecond(condition->arguments));
}

static List *search_condition(SupportRequestIndexCondition *request, const Condition *condition)
{
    bool is_dwithin = list_length(condition->arguments) == 3;
    if (request->indexarg == 1 && is_dwithin)
        return geometry_condition(request, condition);
    if (request->indexarg != 0)
        return NIL;
    List *rest = list_copy_tail(condition->arguments, 1);
    Oid search =
        own_function(condition->function, SEARCH_FUNCTION, condition->types + 1, list_length(rest));
    Oid may_match =
        get_opfamily_member(request->opfamily, condition->types[0],
                            own_type(condition->function, "pidflo_search"), STRATEGY_SEARCH);
    return index_condition(request, may_match, linitial(condition->arguments),
                           call_of(search, rest));
}

static List *support_index(SupportRequestIndexCondition *request)
{
    Node *call = request->node;
    Condition condition = condition_of(
        request->funcid, IsA(call, OpExpr) ? ((OpExpr *)call)->args : ((FuncExpr *)call)->args);
    return list_length(condition.arguments) == 2 ? area_condition(request, &condition)
                                                 : search_condition(request, &condition);
}

static SupportRequestSelectivity *support_estimate(SupportRequestSelectivity *request)
{
    Planning planning = {request->root, request->varRelid,
                         request->is_join ? request->sjinfo : NULL, .tests_outline = true};
    request->selectivity =
        estimate_condition(&planning, condition_of(request->funcid, request->args).arguments);
    return request;
}

SQL_FUNCTION(pidflo_support)
{
    Node *request = (Node *)PG_GETARG_POINTER(0);
    if (IsA(request, SupportRequestIndexCondition))
        PG_RETURN_POINTER(support_index((SupportRequestIndexCondition *)request));
    if (IsA(request, SupportRequestSelectivity))
        PG_RETURN_POINTER(support_estimate((SupportRequestSelectivity *)request));
    PG_RETURN_POINTER(NULL);
}
