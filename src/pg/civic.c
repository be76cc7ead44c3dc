#include "pg/civic.h"

#include "format/civic.h"
#include "pg/datum.h"

void address_to_json(JsonBuilder *json, Arena *arena, const Element *address)
{
    CivicEntry *entries;
    int count = civic_entries(arena, address, &entries);
    json_open_object(json);
    for (int i = 0, end = 0; i < count;) {
        while (end < count && text_equal(entries[end].key, entries[i].key))
            end++;
        bool is_repeated = end - i > 1;
        json_key(json, entries[i].key);
        if (is_repeated)
            json_open_array(json);
        for (; i < end; i++)
            json_string(json, entries[i].value);
        if (is_repeated)
            json_close_array(json);
    }
    json_close_object(json);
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

static const Element *address_argument(FunctionCallInfo fcinfo, Arena *arena)
{
    if (PG_ARGISNULL(0))
        return NULL;
    return civic_choose(datum_primary(arena, PG_GETARG_DATUM(0)).addresses,
                        string_argument(fcinfo, 1));
}

SQL_FUNCTION(pidflo_civic)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *address = address_argument(fcinfo, arena);
    if (address == NULL)
        PG_RETURN_NULL();
    JsonBuilder json = {0};
    address_to_json(&json, arena, address);
    PG_RETURN_JSONB_P(json_finish(&json));
}

SQL_FUNCTION(pidflo_address)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    const Element *address = address_argument(fcinfo, arena);
    return return_string(fcinfo, address != NULL ? civic_line(arena, address) : NULL);
}
