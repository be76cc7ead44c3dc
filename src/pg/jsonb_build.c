#include "pg/jsonb_build.h"

#include "common/shortest_dec.h"
#include "utils/builtins.h"

static void push_bracket(JsonBuilder *json, JsonbIteratorToken token)
{
    json->closed = pushJsonbValue(&json->state, token, NULL);
    json->has_key = false;
}

static void push_scalar(JsonBuilder *json, JsonbValue value)
{
    pushJsonbValue(&json->state, json->has_key ? WJB_VALUE : WJB_ELEM, &value);
    json->has_key = false;
}

static JsonbValue string_value(const char *utf8)
{
    if (utf8 == NULL)
        return (JsonbValue){.type = jbvNull};
    char *string = server_from_utf8(utf8);
    return (JsonbValue){.type = jbvString,
                        .val.string = {.len = (int)strlen(string), .val = string}};
}

void json_open_object(JsonBuilder *json)
{
    push_bracket(json, WJB_BEGIN_OBJECT);
}

void json_close_object(JsonBuilder *json)
{
    push_bracket(json, WJB_END_OBJECT);
}

void json_open_array(JsonBuilder *json)
{
    push_bracket(json, WJB_BEGIN_ARRAY);
}

void json_close_array(JsonBuilder *json)
{
    push_bracket(json, WJB_END_ARRAY);
}

void json_key(JsonBuilder *json, const char *utf8)
{
    JsonbValue key = string_value(utf8);
    pushJsonbValue(&json->state, WJB_KEY, &key);
    json->has_key = true;
}

void json_string(JsonBuilder *json, const char *utf8)
{
    push_scalar(json, string_value(utf8));
}

/* The cast from float8 to numeric keeps only 15 digits. */
void json_number(JsonBuilder *json, double value)
{
    char digits[DOUBLE_SHORTEST_DECIMAL_LEN];
    if (!is_known(value)) {
        json_string(json, NULL);
        return;
    }
    double_to_shortest_decimal_buf(value, digits);
    Datum numeric = DirectFunctionCall3(numeric_in, CStringGetDatum(digits),
                                        ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
    push_scalar(json, (JsonbValue){.type = jbvNumeric, .val.numeric = DatumGetNumeric(numeric)});
}

void json_boolean(JsonBuilder *json, bool value)
{
    push_scalar(json, (JsonbValue){.type = jbvBool, .val.boolean = value});
}

Jsonb *json_finish(JsonBuilder *json)
{
    return JsonbValueToJsonb(json->closed);
}

const char *json_scalar_text(const JsonbValue *value)
{
    if (value->type == jbvNumeric)
        return DatumGetCString(
            DirectFunctionCall1(numeric_out, NumericGetDatum(value->val.numeric)));
    if (value->type != jbvString)
        return NULL;
    Span utf8 = utf8_from_server(value->val.string.val, (size_t)value->val.string.len);
    return pnstrdup(utf8.data, utf8.length);
}
