#include "pg/call.h"

#include "catalog/namespace.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/timestamp.h"

PG_MODULE_MAGIC;

static void *allocate(size_t size)
{
    if (size > MaxAllocHugeSize)
        return NULL;
    return palloc_extended(size, MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM);
}

static void out_of_memory(void)
{
    ereport(ERROR, (errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory")));
}

static void poll_interrupts(void)
{
    CHECK_FOR_INTERRUPTS();
}

Arena *scratch_arena(Scratch *scratch)
{
    static const Host server = {allocate, pfree, out_of_memory, poll_interrupts};
    arena_init(&scratch->arena, &server, scratch->initial, sizeof scratch->initial);
    return &scratch->arena;
}

/* SQL_ASCII converts nothing, and the bytes that we give it are UTF-8. */
static bool server_takes_utf8(void)
{
    return GetDatabaseEncoding() == PG_UTF8 || GetDatabaseEncoding() == PG_SQL_ASCII;
}

char *message_from_utf8(const char *utf8)
{
    if (server_takes_utf8())
        return pstrdup(utf8);

    /* The conversion's own error would hide the one being reported. */
    int length = (int)strlen(utf8);
    int capacity = length * MAX_CONVERSION_GROWTH + 2;
    char *message = palloc0(capacity);
    Oid conversion = FindDefaultConversionProc(PG_UTF8, GetDatabaseEncoding());
    for (int at = 0, used = 0; at < length;) {
        if (OidIsValid(conversion))
            at += pg_do_encoding_conversion_buf(
                conversion, PG_UTF8, GetDatabaseEncoding(), (unsigned char *)utf8 + at, length - at,
                (unsigned char *)message + used, capacity - used, true);
        if (at < length) {
            used += (int)strlen(message + used);
            message[used++] = IS_HIGHBIT_SET(utf8[at]) ? '?' : utf8[at];
            at += pg_utf_mblen((const unsigned char *)utf8 + at);
        }
    }
    return message;
}

static int count_question_marks(const char *string)
{
    int count = 0;
    for (; *string != '\0'; string++)
        count += *string == '?';
    return count;
}

bool server_can_hold(const char *utf8)
{
    return count_question_marks(message_from_utf8(utf8)) == count_question_marks(utf8);
}

void save_fault(const Fault *fault, struct Node *context)
{
    static const int sqlstates[] = {
        [FAULT_SYNTAX] = ERRCODE_INVALID_XML_DOCUMENT,
        [FAULT_ENCODING] = ERRCODE_CHARACTER_NOT_IN_REPERTOIRE,
        [FAULT_CONTENT] = ERRCODE_INVALID_TEXT_REPRESENTATION,
        [FAULT_BINARY] = ERRCODE_INVALID_BINARY_REPRESENTATION,
        [FAULT_ARGUMENT] = ERRCODE_INVALID_PARAMETER_VALUE,
        [FAULT_TIME_RANGE] = ERRCODE_DATETIME_VALUE_OUT_OF_RANGE,
        [FAULT_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
        [FAULT_MEMORY] = ERRCODE_OUT_OF_MEMORY,
    };
    /* Bad input may be softened; a lack of memory says nothing about the input. */
    errsave(fault->kind == FAULT_MEMORY ? NULL : context,
            (errcode(sqlstates[fault->kind]), errmsg("%s", message_from_utf8(fault->message)),
             fault->line > 0 ? errdetail("At line %d of the document.", fault->line) : 0,
             fault->hint != NULL ? errhint("%s", fault->hint) : 0));
}

void raise_fault(const Fault *fault)
{
    save_fault(fault, NULL);
    pg_unreachable();
}

text *fault_to_text(const Fault *fault)
{
    const char *message = message_from_utf8(fault->message);
    return cstring_to_text(fault->line > 0 ? psprintf("%s (line %d)", message, fault->line)
                                           : message);
}

char *server_from_utf8(const char *utf8)
{
    if (server_takes_utf8())
        return unconstify(char *, utf8);
    return pg_any_to_server(utf8, (int)strlen(utf8), PG_UTF8);
}

text *text_from_utf8(const char *utf8)
{
    return cstring_to_text(server_from_utf8(utf8));
}

Span utf8_from_server(const char *data, size_t length)
{
    const char *utf8 = server_takes_utf8() ? data : pg_server_to_any(data, (int)length, PG_UTF8);
    return (Span){utf8, utf8 == data ? length : strlen(utf8)};
}

Span utf8_from_text(const text *value)
{
    return utf8_from_server(VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
}

Oid declared_argument_type(Oid function, int n)
{
    Oid *types;
    int count;
    get_func_signature(function, &types, &count);
    return types[n];
}

const char *string_argument(FunctionCallInfo fcinfo, int n)
{
    if (PG_ARGISNULL(n))
        return NULL;
    Span utf8 = utf8_from_text(PG_GETARG_TEXT_PP(n));
    return pnstrdup(utf8.data, utf8.length);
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

double interval_seconds(const Interval *interval)
{
    if (INTERVAL_NOT_FINITE(interval))
        return interval->month > 0 ? INFINITY : -INFINITY;
    int years = interval->month / MONTHS_PER_YEAR;
    int months = interval->month % MONTHS_PER_YEAR;
    double days = DAYS_PER_YEAR * years + (double)DAYS_PER_MONTH * months + interval->day;
    return days * SECS_PER_DAY + (double)interval->time / USECS_PER_SEC;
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
