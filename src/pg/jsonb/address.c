#include "pg/jsonb/address.h"

#include "format/export/fields.h"
#include "format/tree/civic.h"
#include "pg/jsonb/build.h"

Jsonb *address_to_jsonb(Arena *arena, const Element *address)
{
    JsonbBuilder builder;
    address_to_json(jsonb_builder_start(&builder, arena), arena, address);
    return jsonb_builder_finish(&builder);
}

static void refuse_address(const char *message)
{
    ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE), errmsg("%s", message),
                    errhint("An address looks like {\"country\": \"AT\", \"A3\": \"Graz\"}.")));
}

static void add_field(Arena *arena, Element *address, const char *key, const char *text,
                      MiscasedKeys miscased)
{
    Fault fault;
    if (miscased == MISCASED_REFUSED && !civic_check_case(key, &fault))
        raise_fault(&fault);
    if (!civic_add_keyed(arena, address, key, span_of(text), &fault))
        raise_fault(&fault);
}

Element *address_from_jsonb(Arena *arena, Jsonb *fields, MiscasedKeys miscased)
{
    if (!JB_ROOT_IS_OBJECT(fields))
        refuse_address("civic is not a JSON object");
    Element *address = element_new(arena, TAG_CIVIC_ADDRESS);
    JsonbIterator *iterator = JsonbIteratorInit(&fields->root);
    const char *key = NULL;
    JsonbValue value;
    for (JsonbIteratorToken token;
         (token = JsonbIteratorNext(&iterator, &value, false)) != WJB_DONE;) {
        bool is_scalar = token == WJB_VALUE || token == WJB_ELEM;
        if (token == WJB_KEY)
            key = json_scalar_text(&value);
        else if ((token == WJB_BEGIN_OBJECT && key != NULL) || (is_scalar && value.type == jbvBool))
            refuse_address(psprintf("civic field \"%s\" is not a string", server_from_utf8(key)));
        else if (is_scalar && value.type != jbvNull)
            add_field(arena, address, key, json_scalar_text(&value), miscased);
    }
    element_sort(address);
    return address;
}
