#include "pg/jsonb/build.h"

#include "core/base/span.h"

#include "utils/builtins.h"

static inline JsonNode *add_node(JsonWriter *json, JEntry type)
{
    JsonbBuilder *builder = (JsonbBuilder *)json;
    JsonNode *parent = builder->open;
    JsonNode *node = ARENA_NEW(builder->arena, JsonNode, 1);
    *node = (JsonNode){.type = type, .key = builder->key, .parent = parent};
    builder->size += JSON_NODE_BYTES;
    if (parent == NULL)
        return builder->root = node;
    node->position = parent->count++;
    if (node->position == 0)
        parent->first = node;
    else
        parent->last->next = node;
    return parent->last = node;
}

static void push_bracket(JsonWriter *json, JsonBracket bracket)
{
    JsonbBuilder *builder = (JsonbBuilder *)json;
    if (bracket == BRACKET_CLOSE_OBJECT || bracket == BRACKET_CLOSE_ARRAY) {
        builder->open = builder->open->parent;
        return;
    }
    builder->open = add_node(json, JENTRY_ISCONTAINER);
    builder->open->is_object = bracket == BRACKET_OPEN_OBJECT;
}

/* A copy, since the caller's text need not outlive the call. */
static Span server_string(JsonWriter *json, const char *utf8)
{
    JsonbBuilder *builder = (JsonbBuilder *)json;
    Span string = span_copy(builder->arena, span_of(server_from_utf8(utf8)));
    builder->size += string.length;
    return string;
}

static void push_key(JsonWriter *json, const char *utf8)
{
    ((JsonbBuilder *)json)->key = server_string(json, utf8);
}

static void push_string(JsonWriter *json, const char *utf8)
{
    add_node(json, JENTRY_ISSTRING)->string = server_string(json, utf8);
}

static void push_number(JsonWriter *json, double value)
{
    add_node(json, JENTRY_ISNUMERIC)->number = value;
}

static void push_boolean(JsonWriter *json, bool value)
{
    add_node(json, value ? JENTRY_ISBOOL_TRUE : JENTRY_ISBOOL_FALSE);
}

static void push_null(JsonWriter *json)
{
    add_node(json, JENTRY_ISNULL);
}

JsonWriter *jsonb_builder_start(JsonbBuilder *builder, Arena *arena)
{
    *builder = (JsonbBuilder){
        .writer = {push_bracket, push_key, push_string, push_number, push_boolean, push_null},
        .arena = arena};
    return &builder->writer;
}

Jsonb *jsonb_builder_finish(JsonbBuilder *builder)
{
    return jsonb_encode(builder->arena, builder->root, builder->size);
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
