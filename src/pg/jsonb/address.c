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

Element *address_from_jsonb(Arena *arena, Jsonb *fields)
{
    if (!JB_ROOT_IS_OBJECT(fields))
        refuse_address("civic is not a JSON object");
    Element *address = element_new(arena, TAG_CIVIC_ADDRESS);
    JsonbIterator *iterator = JsonbIteratorInit(&fields->root);
    const char *key = NULL;
    JsonbValue value;
    Fault fault;
    for (JsonbIteratorToken token;
         (token = JsonbIteratorNext(&iterator, &value, false)) != WJB_DONE;) {
        bool is_scalar = token == WJB_VALUE || token == WJB_ELEM;
        if (token == WJB_KEY)
            key = json_scalar_text(&value);
        else if ((token == WJB_BEGIN_OBJECT && key != NULL) || (is_scalar && value.type == jbvBool))
            refuse_address(psprintf("civic field \"%s\" is not a string", server_from_utf8(key)));
        else if (is_scalar && value.type != jbvNull &&
                 !civic_add_keyed(arena, address, key, span_of(json_scalar_text(&value)), &fault))
            raise_fault(&fault);
    }
    element_sort(address);
    return address;
}
