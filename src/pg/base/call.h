/*
 * The arguments and result of an SQL-callable function. Include this first, in place of postgres.h.
 */
#ifndef PIDFLO_PG_BASE_CALL_H
#define PIDFLO_PG_BASE_CALL_H

#include "pg/base/compat.h"

#include "core/base/model.h"
#include "pg/base/encoding.h"
#include "pg/base/errors.h"
#include "pg/base/module.h"

#define SQL_FUNCTION(name)                                                                         \
    extern PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                               \
    PG_FUNCTION_INFO_V1(name);                                                                     \
    Datum name(PG_FUNCTION_ARGS)

Oid declared_argument_type(Oid function, int n);

/* By its exact name and argument types, never through search_path; or InvalidOid. */
Oid function_in_schema(Oid schema, const char *name, const Oid *types, int count);

/* Only a superuser can make such a function. False if there is none of that OID. */
bool function_is_in_c(Oid function);

/* Argument `n` as NUL-terminated UTF-8, or NULL. */
const char *string_argument(FunctionCallInfo fcinfo, int n);

/* PDF_UNKNOWN for NULL. */
Pdf pdf_argument(FunctionCallInfo fcinfo, int n, const char *argument);

Span span_from_bytea(const bytea *value);
bytea *bytea_from_span(Span span);

/* A function's result, with NaN and NULL as SQL's NULL. */
Datum return_number(FunctionCallInfo fcinfo, double value);
Datum return_string(FunctionCallInfo fcinfo, const char *utf8);

#endif
