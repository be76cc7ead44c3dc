/* What every SQL-callable function needs. Include this first, in place of postgres.h. */
#ifndef PIDFLO_CALL_H
#define PIDFLO_CALL_H

#include "pg/compat.h"

#include "core/fault.h"
#include "core/model.h"
#include "core/text.h"

#include "datatype/timestamp.h"

#define SQL_FUNCTION(name)                                                                         \
    extern PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                               \
    PG_FUNCTION_INFO_V1(name);                                                                     \
    Datum name(PG_FUNCTION_ARGS)

/*
 * An arena that starts on the stack and goes on in the current memory context:
 * `Scratch scratch; Arena *arena = scratch_arena(&scratch);`. Only a loop need release it.
 */
typedef struct Scratch {
    Arena arena;
    double initial[1024];
} Scratch;

Arena *scratch_arena(Scratch *scratch);

void raise_fault(const Fault *fault) __attribute__((noreturn));

/* Raises, unless `context` asks for soft errors. */
void save_fault(const Fault *fault, struct Node *context);

/* The fault as one line in the database's encoding, for a column. */
text *fault_to_text(const Fault *fault);

/* UTF-8 as text in the database's encoding, with `?` for what that cannot hold. For messages. */
char *message_from_utf8(const char *utf8);

bool server_can_hold(const char *utf8);

/* UTF-8, as the library has it, to and from the database's encoding. */
text *text_from_utf8(const char *utf8);
char *server_from_utf8(const char *utf8);
Span utf8_from_server(const char *data, size_t length);
Span utf8_from_text(const text *value);

Oid declared_argument_type(Oid function, int n);

/* Argument `n` as NUL-terminated UTF-8, or NULL. */
const char *string_argument(FunctionCallInfo fcinfo, int n);

Span span_from_bytea(const bytea *value);
bytea *bytea_from_span(Span span);

/* EXTRACT(epoch FROM interval). An infinite interval gives an infinity. */
double interval_seconds(const Interval *interval);

/* A function's result, with NaN and NULL as SQL's NULL. */
Datum return_number(FunctionCallInfo fcinfo, double value);
Datum return_string(FunctionCallInfo fcinfo, const char *utf8);

#endif
