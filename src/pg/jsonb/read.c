/* The cast from jsonb. It rebuilds the XML, so that the one parser checks the content. */
#include "core/base/array.h"
#include "pg/base/datum.h"

#include "format/common/number.h"
#include "format/parse/parse.h"
#include "format/xml/write.h"
#include "pg/jsonb/build.h"
#include "pg/jsonb/form.h"

typedef struct JsonbReader {
    Arena *arena;
    int depth;
    bool in_frame;
} JsonbReader;

static __attribute__((noreturn)) void refuse_form(const char *key, const char *problem)
{
    Fault fault;
    fault_set(&fault, FAULT_CONTENT, "invalid pidflo jsonb: \"%.60s\" %s", key, problem);
    fault.hint = "The form is that of loc::jsonb. For XML inside JSON, use pidflo_extract.";
    raise_fault(&fault);
}

static bool is_array(const JsonbValue *value)
{
    return value->type == jbvBinary && JsonContainerIsArray(value->val.binary.data);
}

static JsonbContainer *as_object(const JsonbValue *value, const char *key)
{
    if (value->type != jbvBinary || !JsonContainerIsObject(value->val.binary.data))
        refuse_form(key, "is not an object");
    return value->val.binary.data;
}

static uint32 item_count(const JsonbValue *array, const char *key)
{
    if (!is_array(array))
        refuse_form(key, "is not an array");
    return JsonContainerSize(array->val.binary.data);
}

static const JsonbValue *item(const JsonbValue *array, uint32 index)
{
    return getIthJsonbValueFromContainer(array->val.binary.data, index);
}

static const JsonbValue *member(JsonbContainer *object, const char *key)
{
    return getKeyJsonValueFromContainer(object, key, (int)strlen(key), NULL);
}

static const char *as_text(const JsonbValue *value, const char *key)
{
    if (value != NULL && value->type == jbvBool)
        return value->val.boolean ? "true" : "false";
    const char *string = value != NULL ? json_scalar_text(value) : NULL;
    if (string == NULL)
        refuse_form(key, "is not a string or a number");
    return string;
}

/* A leaf's text: a scalar, or a list of numbers. */
static const char *as_value(JsonbReader *reader, const JsonbValue *value, const char *key)
{
    if (!is_array(value))
        return as_text(value, key);
    Sink list = {.arena = reader->arena};
    for (uint32 i = 0; i < item_count(value, key); i++) {
        sink_text(&list, as_text(item(value, i), key));
        sink_byte(&list, ' ');
    }
    return sink_string(&list);
}

/* No markup can pass; the XML parser judges the other characters. */
static const char *as_name(const JsonbValue *value)
{
    const char *name = as_text(value, "name");
    bool is_plain = name[0] != '\0';
    for (const char *c = name; *c != '\0'; c++)
        is_plain = is_plain && (IS_HIGHBIT_SET(*c) || is_digit(*c) || strchr("._-", *c) != NULL ||
                                ((*c | ' ') >= 'a' && (*c | ' ') <= 'z'));
    if (!is_plain)
        refuse_form(name, "is not an XML name");
    return name;
}

typedef ARRAY(double) NumberArray;

/* Appends the position's numbers, and gives how many. */
static int read_position(JsonbReader *reader, JsonbContainer *object, NumberArray *numbers)
{
    int count = 0;
    for (; count < 3; count++) {
        const char *key = axis_key(count, reader->in_frame);
        const JsonbValue *value = member(object, key);
        double number;
        if (value == NULL && count == 2)
            break;
        if (number_parse_list(as_text(value, key), &number, 1) != 1)
            refuse_form(key, "is not a finite number");
        ARRAY_APPEND(reader->arena, numbers, number);
    }
    return count;
}

static void read_vertices(JsonbReader *reader, const JsonbValue *vertices, Element *list,
                          NumberArray *numbers)
{
    for (uint32 i = 0; i < item_count(vertices, "vertices"); i++) {
        JsonbContainer *vertex = as_object(item(vertices, i), "vertices");
        int count = read_position(reader, vertex, numbers);
        Tag tag = count == 3 ? TAG_POS_LIST_3D : TAG_POS_LIST_2D;
        if ((i > 0 && tag != list->tag) || JsonContainerSize(vertex) != (uint32)count)
            refuse_form("vertices", "has a position with other keys");
        list->tag = tag;
    }
}

static void read_coordinates(JsonbReader *reader, JsonbContainer *object, Element *element)
{
    NumberArray numbers = {0};
    if (element->tag == TAG_POS)
        read_position(reader, object, &numbers);
    else if (member(object, "vertices") != NULL)
        read_vertices(reader, member(object, "vertices"), element, &numbers);
    element->numbers = numbers.items;
    element->number_count = numbers.count;
}

static Tag tag_of_kind(JsonbContainer *shape, Tag parent)
{
    const char *name = as_text(member(shape, "kind"), "kind");
    for (int kind = SHAPE_POINT; kind < SHAPE_KIND_COUNT; kind++)
        if (text_equal(name, shape_traits[kind].name) && tag_may_hold(parent, tag_of_shape(kind)))
            return tag_of_shape(kind);
    refuse_form(name, "is not a kind of shape that can stand here");
}

/* Whether the key was read when the element was made. */
static bool is_own_key(const JsonbReader *reader, Tag tag, const char *key)
{
    if (tag == TAG_EXTENSION || tag == TAG_ATTRIBUTE)
        return text_equal(key, "namespace") || text_equal(key, "name");
    for (int i = 0; i < 3 && tag == TAG_POS; i++)
        if (text_equal(key, axis_key(i, reader->in_frame)))
            return true;
    if (tag_is_shape(tag))
        return text_equal(key, "kind");
    return holds_coordinates(tag) && tag != TAG_POS && text_equal(key, "vertices");
}

static Tag tag_of_key(Tag parent, const char *key)
{
    Tag known_attribute = tags[parent].children[0];
    if (parent == TAG_ATTRIBUTE)
        return TAG_NONE;
    if (text_equal(key, "attributes"))
        return TAG_ATTRIBUTE;
    if (text_equal(key, parent == TAG_EXTENSION ? "content" : "extensions"))
        return TAG_EXTENSION;
    if (text_equal(key, "text") && tags[parent].type == VALUE_NONE)
        return TAG_TEXT;
    if (text_equal(key, "shapes"))
        return TAG_POINT;
    if (tag_is_attribute(known_attribute) && text_equal(key, tags[known_attribute].name))
        return known_attribute;
    Tag tag = tag_of_child(parent, key);
    return tag_is_shape(tag) ? TAG_NONE : tag;
}

static void read_members(JsonbReader *reader, JsonbContainer *object, Element *element);

static void read_child(JsonbReader *reader, Element *parent, Tag tag, const char *key,
                       const JsonbValue *value)
{
    bool is_object = value->type == jbvBinary && !is_array(value);
    bool is_named = tag == TAG_EXTENSION || tag == TAG_ATTRIBUTE;
    if (tag == TAG_EXTENSION && parent->tag == TAG_EXTENSION && !is_object) {
        element_add_text(reader->arena, parent, TAG_TEXT, as_text(value, key));
        return;
    }
    if (!is_named && (tag < TAG_PRESENCE ||
                      (!is_object && tags[tag].type != VALUE_NONE && !holds_coordinates(tag)))) {
        element_add_text(reader->arena, parent, tag, as_value(reader, value, key));
        return;
    }

    JsonbContainer *object = as_object(value, key);
    Element *child = element_add(reader->arena, parent,
                                 tag == TAG_POINT ? tag_of_kind(object, parent->tag) : tag);
    if (is_named) {
        child->uri = as_text(member(object, "namespace"), "namespace");
        child->name = as_name(member(object, "name"));
        if (tag == TAG_ATTRIBUTE && child->uri[0] == '\0' && text_equal(child->name, "xmlns"))
            refuse_form(child->name, "is not an attribute");
    } else if (tag == TAG_POINT && parent->tag != TAG_BASE) {
        reader->in_frame = parent->tag == TAG_OFFSET;
    } else if (holds_coordinates(tag)) {
        read_coordinates(reader, object, child);
    }
    read_members(reader, object, child);
}

/* An array is several children, unless it is one leaf's list of numbers. */
static void read_member(JsonbReader *reader, Element *parent, const char *key,
                        const JsonbValue *value)
{
    bool is_leaf = tags[parent->tag].type != VALUE_NONE && !holds_coordinates(parent->tag);
    if (is_leaf && text_equal(key, "value")) {
        parent->text = as_value(reader, value, key);
        return;
    }
    Tag tag = tag_of_key(parent->tag, key);
    if (tag == TAG_NONE)
        refuse_form(key, psprintf("is not a key of %s", element_name(parent)));
    uint32 count = is_array(value) ? item_count(value, key) : 0;
    if (!is_array(value) ||
        (tags[tag].type == VALUE_NUMBERS && count > 0 && item(value, 0)->type == jbvNumeric)) {
        read_child(reader, parent, tag, key, value);
        return;
    }
    for (uint32 i = 0; i < count; i++)
        read_child(reader, parent, tag, key, item(value, i));
}

static void read_members(JsonbReader *reader, JsonbContainer *object, Element *element)
{
    /* An attribute is one level below the deepest element. */
    if (++reader->depth > MAX_NESTING + 1)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
                        errmsg("pidflo jsonb is nested more than %d deep", MAX_NESTING)));
    arena_poll(reader->arena);
    JsonbIterator *iterator = JsonbIteratorInit(object);
    const char *key = "";
    JsonbValue value;
    for (JsonbIteratorToken token;
         (token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE;) {
        if (token == WJB_KEY)
            key = json_scalar_text(&value);
        else if (token == WJB_VALUE && value.type != jbvNull &&
                 !is_own_key(reader, element->tag, key))
            read_member(reader, element, key, &value);
    }
    element_sort(element);
    reader->depth--;
}

SQL_FUNCTION(pidflo_cast_from_jsonb)
{
    Jsonb *input = PG_GETARG_JSONB_P(0);
    Scratch scratch;
    JsonbReader reader = {.arena = scratch_arena(&scratch)};
    if (!JB_ROOT_IS_OBJECT(input))
        refuse_form("presence", "is not an object");
    Element *presence = element_new(reader.arena, TAG_PRESENCE);
    read_members(&reader, &input->root, presence);

    Fault fault;
    if (!xml_fits_limits(reader.arena, presence, (XmlStyle){0}, &fault))
        raise_fault(&fault);
    presence = parse_again(reader.arena, presence, &fault);
    if (presence != NULL)
        return datum_store(reader.arena, presence);
    fault.line = 0;
    raise_fault(&fault);
}
