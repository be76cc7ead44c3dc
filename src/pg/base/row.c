#include "pg/base/row.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/tuplestore.h"

static void add_column(Row *row, Datum value, bool is_null)
{
    if (row->count == ROW_MAX_COLUMNS)
        elog(ERROR, "too many columns in a pidflo result");
    row->values[row->count] = value;
    row->nulls[row->count++] = is_null;
}

void row_add(Row *row, Datum value)
{
    add_column(row, value, false);
}

void row_add_null(Row *row)
{
    add_column(row, (Datum)0, true);
}

void row_add_number(Row *row, double value)
{
    add_column(row, Float8GetDatum(value), !is_known(value));
}

void row_add_pointer(Row *row, const void *by_reference)
{
    add_column(row, PointerGetDatum(by_reference), by_reference == NULL);
}

void row_add_string(Row *row, const char *utf8)
{
    row_add_pointer(row, utf8 != NULL ? text_from_utf8(utf8) : NULL);
}

void row_add_strings(Row *row, const char *const *utf8, int count)
{
    Datum *texts = palloc(sizeof(Datum) * (size_t)count);
    for (int i = 0; i < count; i++)
        texts[i] = PointerGetDatum(text_from_utf8(utf8[i]));
    row_add_pointer(row, construct_array(texts, count, TEXTOID, -1, false, TYPALIGN_INT));
}

static TupleDesc declared_row_type(FunctionCallInfo fcinfo, MemoryContext context)
{
    TupleDesc type = NULL;
    MemoryContext caller = MemoryContextSwitchTo(context);
    if (get_call_result_type(fcinfo, NULL, &type) != TYPEFUNC_COMPOSITE)
        elog(ERROR, "return type must be a row type");
    MemoryContextSwitchTo(caller);
    return type;
}

static void check_width(const Row *row, TupleDesc type)
{
    if (row->count != type->natts)
        elog(ERROR, "the pidflo library does not match the installed extension");
}

Datum row_return(FunctionCallInfo fcinfo, Row *row)
{
    FmgrInfo *function = fcinfo->flinfo;
    if (function->fn_extra == NULL)
        function->fn_extra = BlessTupleDesc(declared_row_type(fcinfo, function->fn_mcxt));
    check_width(row, function->fn_extra);
    return HeapTupleGetDatum(heap_form_tuple(function->fn_extra, row->values, row->nulls));
}

void rows_begin(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    if (set == NULL || !IsA(set, ReturnSetInfo) || (set->allowedModes & SFRM_Materialize) == 0)
        ereport(ERROR, (errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                        errmsg("set-valued function called in context that cannot accept a set")));

    MemoryContext query = set->econtext->ecxt_per_query_memory;
    /* The executor has usually looked it up already, which takes longer than most of our calls. */
    TupleDesc type = set->expectedDesc != NULL ? set->expectedDesc
                                               : declared_row_type(fcinfo, CurrentMemoryContext);
    MemoryContext caller = MemoryContextSwitchTo(query);
    set->returnMode = SFRM_Materialize;
    set->setDesc = CreateTupleDescCopy(type);
    set->setResult =
        tuplestore_begin_heap((set->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
    MemoryContextSwitchTo(caller);
}

void rows_put(FunctionCallInfo fcinfo, Row *row)
{
    ReturnSetInfo *set = (ReturnSetInfo *)fcinfo->resultinfo;
    check_width(row, set->setDesc);
    tuplestore_putvalues(set->setResult, set->setDesc, row->values, row->nulls);
}
