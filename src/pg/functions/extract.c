/* pidflo_extract, and the server's JSON lexer at the library's service. */
#include "core/base/array.h"
#include "pg/base/datum.h"
#include "pg/base/row.h"

#include "core/base/limits.h"
#include "format/message/extract.h"

#include "common/jsonapi.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"

static int depth_change(JsonTokenType token)
{
    return (token == JSON_TOKEN_OBJECT_START || token == JSON_TOKEN_ARRAY_START) -
           (token == JSON_TOKEN_OBJECT_END || token == JSON_TOKEN_ARRAY_END);
}

/*
 * The lexer rather than pg_parse_json, which cannot stop at a depth or at the end of one value in a
 * log. Escapes are left in: the server would turn them into the database's encoding, or raise.
 */
static JsonValue scan_json(Arena *scratch, Span text)
{
    JsonLexContext *lexer = json_lexer(unconstify(char *, text.data), (int)text.length);
    JsonValue value = {0};
    ARRAY(Span) strings = {0};
    JsonTokenType previous = JSON_TOKEN_INVALID;
    int depth = 0;
    while (!value.complete && !value.too_deep) {
        bool is_token = json_lex(lexer) == JSON_SUCCESS;
        /* Drop a key; and a string that junk follows, which a stray quote has ended early. */
        if (previous == JSON_TOKEN_STRING && (!is_token || lexer->token_type == JSON_TOKEN_COLON)) {
            strings.count--;
            value.length = strings.items[strings.count].data - text.data;
        }
        if (!is_token || lexer->token_type == JSON_TOKEN_END)
            break;
        previous = lexer->token_type;
        if (previous == JSON_TOKEN_STRING) {
            Span inside = {lexer->token_start + 1,
                           lexer->token_terminator - lexer->token_start - 2};
            ARRAY_APPEND(scratch, &strings, inside);
        }
        depth += depth_change(previous);
        value.length = lexer->token_terminator - text.data;
        value.complete = depth == 0;
        value.too_deep = depth > MAX_NESTING;
    }
    pfree(lexer);
    value.strings = strings.items;
    value.string_count = (size_t)strings.count;
    return value;
}

/* The datum is in the current memory context, and so outlives `scratch`. */
static const void *keep_datum(Arena *scratch, const Element *presence, Fault *fault)
{
    return datum_try_store(scratch, presence, fault);
}

static text *error_column(const Fault *fault)
{
    if (fault->kind == FAULT_MEMORY)
        raise_fault(fault);
    text *message = fault_to_text(fault);
    if (fault->hint == NULL)
        return message;
    return cstring_to_text(psprintf("%s. %s", text_to_cstring(message), fault->hint));
}

static Datum return_extracted(FunctionCallInfo fcinfo, Span message, bool is_utf8)
{
    static const ExtractHost host = {keep_datum, scan_json};
    Scratch scratch;
    Extracted *found;
    Fault fault;
    int count = extract_locations(scratch_arena(&scratch), &host, message, is_utf8, &found, &fault);
    if (count < 0)
        raise_fault(&fault);

    rows_begin(fcinfo);
    for (int i = 0; i < count; i++) {
        const char *id = found[i].content_id;
        Row row = {0};
        row_add(&row, Int32GetDatum(i + 1));
        row_add_pointer(&row, id != NULL ? cstring_to_text(message_from_utf8(id)) : NULL);
        row_add_pointer(&row, found[i].location);
        row_add_pointer(&row, found[i].fault != NULL ? error_column(found[i].fault) : NULL);
        rows_put(fcinfo, &row);
    }
    return (Datum)0;
}

SQL_FUNCTION(pidflo_extract_text)
{
    return return_extracted(fcinfo, utf8_from_text(PG_GETARG_TEXT_PP(0)), true);
}

SQL_FUNCTION(pidflo_extract_bytea)
{
    return return_extracted(fcinfo, span_from_bytea(PG_GETARG_BYTEA_PP(0)), false);
}
