/* The ways into and out of the type as XML. */
#include "pg/base/datum.h"

#include "core/base/span.h"
#include "format/parse/parse.h"
#include "format/storage/send_recv.h"
#include "pg/base/row.h"

#include "libpq/pqformat.h"
#include "utils/builtins.h"

typedef Element *(*DocumentParser)(Arena *arena, Span input, Report *report, Fault *fault);

static struct varlena *parse(DocumentParser read, Span input, Fault *fault)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *presence = read(arena, input, NULL, fault);
    struct varlena *value = presence != NULL ? datum_try_store(arena, presence, fault) : NULL;
    arena_release(arena);
    return value;
}

static Datum parse_or_fail(DocumentParser read, Span input, struct Node *error_context)
{
    Fault fault;
    struct varlena *value = parse(read, input, &fault);
    if (value == NULL)
        save_fault(&fault, error_context);
    return PointerGetDatum(value);
}

static Datum parse_or_null(FunctionCallInfo fcinfo, DocumentParser read, Span input)
{
    Fault fault;
    struct varlena *value = parse(read, input, &fault);
    if (value != NULL)
        PG_RETURN_POINTER(value);
    if (fault.kind == FAULT_MEMORY)
        raise_fault(&fault);
    PG_RETURN_NULL();
}

SQL_FUNCTION(pidflo_in)
{
    const char *xml = PG_GETARG_CSTRING(0);
    bool is_soft = fcinfo->context != NULL;
    Span utf8 =
        is_soft ? document_from_server(xml, strlen(xml)) : utf8_from_server(xml, strlen(xml));
    return parse_or_fail(parse_document, utf8, fcinfo->context);
}

SQL_FUNCTION(pidflo_parse_text)
{
    return parse_or_fail(parse_document, utf8_from_text(PG_GETARG_TEXT_PP(0)), NULL);
}

SQL_FUNCTION(pidflo_parse_bytes)
{
    return parse_or_fail(parse_document_bytes, span_from_bytea(PG_GETARG_BYTEA_PP(0)), NULL);
}

SQL_FUNCTION(pidflo_try_parse_text)
{
    return parse_or_null(fcinfo, parse_document, document_from_text(PG_GETARG_TEXT_PP(0)));
}

SQL_FUNCTION(pidflo_try_parse_bytes)
{
    return parse_or_null(fcinfo, parse_document_bytes, span_from_bytea(PG_GETARG_BYTEA_PP(0)));
}

static void put_finding(FunctionCallInfo fcinfo, const char *severity, const Fault *finding)
{
    Row row = {0};
    row_add_string(&row, severity);
    row_add_string(&row, finding->code);
    if (finding->line > 0)
        row_add(&row, Int32GetDatum(finding->line));
    else
        row_add_null(&row);
    row_add_pointer(&row, cstring_to_text(message_from_utf8(finding->message)));
    row_add_string(&row, finding->reference);
    rows_put(fcinfo, &row);
}

static Datum validate(FunctionCallInfo fcinfo, DocumentParser read, Span input)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Report report = {.arena = arena};
    Fault fault;
    const Element *presence = read(arena, input, &report, &fault);

    rows_begin(fcinfo);
    if (presence == NULL || datum_try_store(arena, presence, &fault) == NULL) {
        if (fault.kind == FAULT_MEMORY)
            raise_fault(&fault);
        put_finding(fcinfo, "error", &fault);
    }
    for (const Warning *warning = report.first; warning != NULL; warning = warning->next)
        put_finding(fcinfo, "warning", &warning->fault);
    arena_release(arena);
    return (Datum)0;
}

SQL_FUNCTION(pidflo_validate_text)
{
    return validate(fcinfo, parse_document, document_from_text(PG_GETARG_TEXT_PP(0)));
}

SQL_FUNCTION(pidflo_validate_bytes)
{
    return validate(fcinfo, parse_document_bytes, span_from_bytea(PG_GETARG_BYTEA_PP(0)));
}

SQL_FUNCTION(pidflo_out)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const char *utf8 = document_text(arena, datum_document(arena, PG_GETARG_DATUM(0)), false);
    char *xml = pstrdup(server_from_utf8(utf8));
    arena_release(arena);
    PG_RETURN_CSTRING(xml);
}

/* Also the casts to text and xml, which have no second argument. */
SQL_FUNCTION(pidflo_as_xml)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    bool indent = PG_NARGS() > 1 && PG_GETARG_BOOL(1);
    return return_string(fcinfo,
                         document_text(arena, datum_document(arena, PG_GETARG_DATUM(0)), indent));
}

SQL_FUNCTION(pidflo_recv)
{
    StringInfo message = (StringInfo)PG_GETARG_POINTER(0);
    int length = message->len - message->cursor;
    return parse_or_fail(document_recv, (Span){pq_getmsgbytes(message, length), (size_t)length},
                         NULL);
}

SQL_FUNCTION(pidflo_send)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    bytea *message =
        bytea_from_span(document_send(arena, datum_document(arena, PG_GETARG_DATUM(0))));
    arena_release(arena);
    PG_RETURN_BYTEA_P(message);
}

/* The cached figures count too, which equality leaves out. */
SQL_FUNCTION(pidflo_is_outdated)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Span stored = datum_bytes(PG_GETARG_DATUM(0));
    Fault fault;
    Sink again = {.arena = arena};
    const Element *presence = parse_again(arena, datum_document(arena, PG_GETARG_DATUM(0)), &fault);
    if (presence == NULL || !stored_write(&again, presence, &fault))
        raise_fault(&fault);
    bool is_same = span_equal(sink_span(&again), stored);
    arena_release(arena);
    PG_RETURN_BOOL(!is_same);
}
