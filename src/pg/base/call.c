#include "pg/base/call.h"

#include "access/htup_details.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

Oid declared_argument_type(Oid function, int n)
{
    Oid *types;
    int count;
    get_func_signature(function, &types, &count);
    return types[n];
}

Oid function_in_schema(Oid schema, const char *name, const Oid *types, int count)
{
    return GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                           PointerGetDatum(buildoidvector(types, count)), ObjectIdGetDatum(schema));
}

bool function_is_in_c(Oid function)
{
    HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
    if (!HeapTupleIsValid(row))
        return false;
    bool is_in_c = ((Form_pg_proc)GETSTRUCT(row))->prolang == ClanguageId;
    ReleaseSysCache(row);
    return is_in_c;
}

const char *string_argument(FunctionCallInfo fcinfo, int n)
{
    if (PG_ARGISNULL(n))
        return NULL;
    Span utf8 = utf8_from_text(PG_GETARG_TEXT_PP(n));
    return pnstrdup(utf8.data, utf8.length);
}

Pdf pdf_argument(FunctionCallInfo fcinfo, int n, const char *argument)
{
    if (PG_ARGISNULL(n))
        return PDF_UNKNOWN;
    const char *name = text_to_cstring(PG_GETARG_TEXT_PP(n));
    for (Pdf pdf = 0; pdf < PDF_COUNT; pdf++)
        if (text_equal_nocase(name, pdf_names[pdf]))
            return pdf;
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                    errmsg("%s must be normal or rectangular, not \"%s\"", argument, name)));
}

Span span_from_bytea(const bytea *value)
{
    return (Span){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

bytea *bytea_from_span(Span span)
{
    bytea *value = palloc(VARHDRSZ + span.length);
    SET_VARSIZE(value, VARHDRSZ + span.length);
    if (span.length > 0)
        memcpy(VARDATA(value), span.data, span.length);
    return value;
}

Datum return_number(FunctionCallInfo fcinfo, double value)
{
    if (!is_known(value))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(value);
}

Datum return_string(FunctionCallInfo fcinfo, const char *utf8)
{
    if (utf8 == NULL)
        PG_RETURN_NULL();
    PG_RETURN_TEXT_P(text_from_utf8(utf8));
}
