#include "pg/jsonb/build.h"

#include "common/shortest_dec.h"
#include "utils/builtins.h"

static void push_bracket(JsonWriter *json, JsonBracket bracket)
{
    static const JsonbIteratorToken tokens[] = {
        [BRACKET_OPEN_OBJECT] = WJB_BEGIN_OBJECT,
        [BRACKET_CLOSE_OBJECT] = WJB_END_OBJECT,
        [BRACKET_OPEN_ARRAY] = WJB_BEGIN_ARRAY,
        [BRACKET_CLOSE_ARRAY] = WJB_END_ARRAY,
    };
    JsonbBuilder *builder = (JsonbBuilder *)json;
    builder->closed = pushJsonbValue(&builder->state, tokens[bracket], NULL);
    builder->has_key = false;
}

static void push_scalar(JsonWriter *json, JsonbValue value)
{
    JsonbBuilder *builder = (JsonbBuilder *)json;
    pushJsonbValue(&builder->state, builder->has_key ? WJB_VALUE : WJB_ELEM, &value);
    builder->has_key = false;
}

static JsonbValue string_value(const char *utf8)
{
    char *string = server_from_utf8(utf8);
    return (JsonbValue){.type = jbvString,
                        .val.string = {.len = (int)strlen(string), .val = string}};
}

static void push_key(JsonWriter *json, const char *utf8)
{
    JsonbBuilder *builder = (JsonbBuilder *)json;
    JsonbValue key = string_value(utf8);
    pushJsonbValue(&builder->state, WJB_KEY, &key);
    builder->has_key = true;
}

static void push_string(JsonWriter *json, const char *utf8)
{
    push_scalar(json, string_value(utf8));
}

/* It goes through text, because the cast from float8 to numeric keeps only 15 digits. */
static void push_number(JsonWriter *json, double value)
{
    char digits[DOUBLE_SHORTEST_DECIMAL_LEN];
    double_to_shortest_decimal_buf(value, digits);
    Datum numeric = DirectFunctionCall3(numeric_in, CStringGetDatum(digits),
                                        ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
    push_scalar(json, (JsonbValue){.type = jbvNumeric, .val.numeric = DatumGetNumeric(numeric)});
}

static void push_boolean(JsonWriter *json, bool value)
{
    push_scalar(json, (JsonbValue){.type = jbvBool, .val.boolean = value});
}

static void push_null(JsonWriter *json)
{
    push_scalar(json, (JsonbValue){.type = jbvNull});
}

JsonWriter *jsonb_builder_start(JsonbBuilder *builder)
{
    *builder = (JsonbBuilder){
        .writer = {push_bracket, push_key, push_string, push_number, push_boolean, push_null}};
    return &builder->writer;
}

Jsonb *jsonb_builder_finish(JsonbBuilder *builder)
{
    return JsonbValueToJsonb(builder->closed);
}

char *json_scalar_text(const JsonbValue *value)
{
    if (value->type == jbvNumeric)
        return DatumGetCString(
            DirectFunctionCall1(numeric_out, NumericGetDatum(value->val.numeric)));
    if (value->type != jbvString)
        return NULL;
    Span utf8 = utf8_from_server(value->val.string.val, (size_t)value->val.string.len);
    return pnstrdup(utf8.data, utf8.length);
}
