#include "pg/jsonb/nena.h"

#include "format/address/nena.h"
#include "format/tree/civic.h"
#include "pg/jsonb/build.h"

/* A shapefile's number arrives as 1443.000. */
static void cut_idle_decimals(char *number)
{
    char *point = strchr(number, '.');
    if (point == NULL)
        return;
    char *end = point + strlen(point);
    while (end[-1] == '0')
        end--;
    *(end - 1 == point ? point : end) = '\0';
}

/* NULL for a null or blank value. */
static const char *column_text(const char *name, const JsonbValue *value)
{
    if (value->type == jbvNull)
        return NULL;
    char *text = json_scalar_text(value);
    if (text == NULL)
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("column \"%s\" of an address point is not a string or number",
                               server_from_utf8(name))));
    if (value->type == jbvNumeric)
        cut_idle_decimals(text);
    /* One character that XML cannot hold must not stop a county's table. */
    for (size_t at = 0, length = strlen(text);
         (at += text_valid_prefix(text + at, length - at)) < length;)
        text[at] = ' ';
    /* A no-break space, which is two bytes, would keep a blank value from being one. */
    for (char *space = strstr(text, "\u00A0"); space != NULL; space = strstr(space, "\u00A0"))
        space[0] = space[1] = ' ';
    return *skip_blanks(text) != '\0' ? text : NULL;
}

Element *address_from_nena(Arena *arena, Jsonb *row)
{
    if (!JB_ROOT_IS_OBJECT(row))
        ereport(ERROR, (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                        errmsg("address point is not a JSON object"),
                        errhint("Pass to_jsonb of a row of the table of address points.")));
    const char **values = palloc0(sizeof(const char *) * (size_t)nena_column_count);
    JsonbIterator *iterator = JsonbIteratorInit(&row->root);
    JsonbValue name, value;
    JsonbIteratorNext(&iterator, &name, true);
    while (JsonbIteratorNext(&iterator, &name, true) == WJB_KEY) {
        JsonbIteratorNext(&iterator, &value, true);
        const char *column = json_scalar_text(&name);
        int index = nena_column_index(column);
        if (index >= 0 && values[index] == NULL)
            values[index] = column_text(column, &value);
    }

    Element *address = element_new(arena, TAG_CIVIC_ADDRESS);
    const char *last_field = "";
    Fault fault;
    for (int i = 0; i < nena_column_count; i++) {
        if (values[i] == NULL || text_equal(nena_columns[i].field, last_field))
            continue;
        last_field = nena_columns[i].field;
        if (!civic_add_keyed(arena, address, last_field, span_of(values[i]), &fault))
            raise_fault(&fault);
    }
    element_sort(address);
    return address;
}
