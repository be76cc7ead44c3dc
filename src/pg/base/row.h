/* Composite results, built a column at a time. */
#ifndef PIDFLO_PG_BASE_ROW_H
#define PIDFLO_PG_BASE_ROW_H

#include "pg/base/call.h"

enum {
    ROW_MAX_COLUMNS = 16
};

/* Start with `Row row = {0};`. */
typedef struct Row {
    int count;
    Datum values[ROW_MAX_COLUMNS];
    bool nulls[ROW_MAX_COLUMNS];
} Row;

void row_add(Row *row, Datum value);
void row_add_null(Row *row);
/* NaN, NULL and a null pointer become SQL's NULL. */
void row_add_number(Row *row, double value);
void row_add_string(Row *row, const char *utf8);
void row_add_pointer(Row *row, const void *by_reference);
/* As a text[], which may be empty. */
void row_add_strings(Row *row, const char *const *utf8, int count);

/* The row as the function's declared composite. Keeps the type in fn_extra. */
Datum row_return(FunctionCallInfo fcinfo, Row *row);

/* A set-returning function calls the first, the second for each row, and returns (Datum)0. */
void rows_begin(FunctionCallInfo fcinfo);
void rows_put(FunctionCallInfo fcinfo, Row *row);

#endif
