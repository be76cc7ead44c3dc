/* The cast to jsonb. doc/guide/type.md defines the form. */
#include "pg/base/datum.h"

#include "format/common/datetime.h"
#include "pg/jsonb/build.h"
#include "pg/jsonb/form.h"

typedef struct DocumentWriter {
    JsonWriter *json;
    Arena *arena;
    bool in_frame;
} DocumentWriter;

static void put_member(DocumentWriter *writer, const char *key, const char *value)
{
    json_key(writer->json, key);
    json_string(writer->json, value != NULL ? value : "");
}

static void put_attributes(DocumentWriter *writer, const Element *element)
{
    if (element_child(element, TAG_ATTRIBUTE) == NULL)
        return;
    json_key(writer->json, "attributes");
    json_open_array(writer->json);
    for_each_tagged (attribute, element, TAG_ATTRIBUTE) {
        json_open_object(writer->json);
        put_member(writer, "namespace", attribute->uri);
        put_member(writer, "name", attribute->name);
        put_member(writer, "value", attribute->text);
        json_close_object(writer->json);
    }
    json_close_array(writer->json);
}

static void put_extension(DocumentWriter *writer, const Element *element)
{
    arena_poll(writer->arena);
    json_open_object(writer->json);
    put_member(writer, "namespace", element->uri);
    put_member(writer, "name", element->name);
    put_attributes(writer, element);
    if (element->text != NULL)
        put_member(writer, "value", element->text);
    if (element->last != NULL && element->last->tag != TAG_ATTRIBUTE) {
        json_key(writer->json, "content");
        json_open_array(writer->json);
        for_each_child (child, element) {
            if (child->tag == TAG_EXTENSION)
                put_extension(writer, child);
            else if (child->tag == TAG_TEXT)
                json_string(writer->json, child->text);
        }
        json_close_array(writer->json);
    }
    json_close_object(writer->json);
}

static void put_coordinates(DocumentWriter *writer, const double *numbers, int count)
{
    for (int i = 0; i < count && i < 3; i++) {
        json_key(writer->json, axis_key(i, writer->in_frame));
        json_number(writer->json, numbers[i]);
    }
}

static void put_vertices(DocumentWriter *writer, const Element *list)
{
    int stride = list->tag == TAG_POS_LIST_3D ? 3 : 2;
    json_key(writer->json, "vertices");
    json_open_array(writer->json);
    for (int i = 0; i + stride <= list->number_count; i += stride) {
        json_open_object(writer->json);
        put_coordinates(writer, list->numbers + i, stride);
        json_close_object(writer->json);
    }
    json_close_array(writer->json);
}

static void put_value(DocumentWriter *writer, const Element *leaf)
{
    const char *string = leaf->text != NULL ? leaf->text : "";
    if (leaf->has_time) {
        Sink time = {.arena = writer->arena};
        instant_write(&time, leaf->time);
        json_string(writer->json, sink_string(&time));
    } else if (leaf->number_count == 1) {
        json_number(writer->json, leaf->numbers[0]);
    } else if (leaf->number_count > 1) {
        json_open_array(writer->json);
        for (int i = 0; i < leaf->number_count; i++)
            json_number(writer->json, leaf->numbers[i]);
        json_close_array(writer->json);
    } else if (leaf->tag == TAG_RETRANSMISSION_ALLOWED &&
               (text_equal(string, "true") || text_equal(string, "false"))) {
        json_boolean(writer->json, text_equal(string, "true"));
    } else {
        json_string(writer->json, string);
    }
}

static const char *key_of(const Element *element)
{
    if (tag_is_shape(element->tag))
        return "shapes";
    if (element->tag == TAG_EXTENSION)
        return "extensions";
    if (element->tag == TAG_TEXT)
        return "text";
    return element_name(element);
}

static void put_object(DocumentWriter *writer, const Element *element, Tag parent);

/* Writes the run of children that share the first one's key, and gives the child after it. */
static const Element *put_run(DocumentWriter *writer, const Element *first, Tag parent)
{
    const Element *end = first->next;
    while (end != NULL && text_equal(key_of(end), key_of(first)) && end->tag != TAG_ATTRIBUTE)
        end = end->next;
    bool is_array = tag_repeats(first->tag) || first->tag == TAG_EXTENSION || first->next != end;
    bool is_bare = !is_array && tags[first->tag].type != VALUE_NONE && first->first == NULL &&
                   !holds_coordinates(first->tag);

    json_key(writer->json, key_of(first));
    if (is_array)
        json_open_array(writer->json);
    for (const Element *child = first; child != end; child = child->next) {
        if (is_bare)
            put_value(writer, child);
        else if (child->tag == TAG_EXTENSION)
            put_extension(writer, child);
        else
            put_object(writer, child, parent);
    }
    if (is_array)
        json_close_array(writer->json);
    return end;
}

static void put_object(DocumentWriter *writer, const Element *element, Tag parent)
{
    json_open_object(writer->json);
    if (tag_is_shape(element->tag)) {
        put_member(writer, "kind", shape_traits[shape_of_tag(element->tag)].name);
        if (parent != TAG_BASE)
            writer->in_frame = parent == TAG_OFFSET;
    } else if (element->tag == TAG_POS) {
        put_coordinates(writer, element->numbers, element->number_count);
    } else if (holds_coordinates(element->tag)) {
        put_vertices(writer, element);
    } else if (tags[element->tag].type != VALUE_NONE) {
        json_key(writer->json, "value");
        put_value(writer, element);
    }
    put_attributes(writer, element);
    for (const Element *child = element->first; child != NULL;)
        child = child->tag == TAG_ATTRIBUTE ? child->next : put_run(writer, child, element->tag);
    json_close_object(writer->json);
}

SQL_FUNCTION(pidflo_cast_to_jsonb)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    JsonbBuilder builder;
    DocumentWriter writer = {.json = jsonb_builder_start(&builder, arena), .arena = arena};
    put_object(&writer, datum_document(writer.arena, PG_GETARG_DATUM(0)), TAG_NONE);
    PG_RETURN_JSONB_P(jsonb_builder_finish(&builder));
}
