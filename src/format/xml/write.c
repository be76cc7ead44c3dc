/*
 * Writes a canonical tree as XML. Known elements get fixed prefixes, and the units and CRS names
 * that the tree leaves out. Text is always escaped.
 */
#include "format/xml/write.h"

#include "format/common/datetime.h"
#include "format/common/number.h"
#include "format/common/validation.h"
#include "format/tree/ogc_urns.h"
#include "format/tree/xsi_type.h"

#include <stdio.h>

enum {
    /* Other namespaces are declared where they are used, as the root's attributes are limited. */
    MAX_ROOT_NAMESPACES = 64,
    PREFIX_SIZE = 16
};

typedef struct XmlWriter {
    Sink out;
    XmlStyle style;
    size_t length_limit; /* writing stops soon after it */
    bool uses[VOCABULARY_COUNT];
    const char *root_namespaces[MAX_ROOT_NAMESPACES];
    int root_namespace_count;
    int attribute_count; /* of the tag being written */
    int most_attributes, most_namespaces, deepest;
} XmlWriter;

/* What an element inherits. */
typedef struct Scope {
    const Element *parent;
    int depth;
    int namespace_count;
    bool default_is_pidf; /* else there is no default namespace */
    bool in_text;         /* so layout would change the content */
} Scope;

static const char *entity_for(char c, bool in_attribute)
{
    switch (c) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '\r':
        return "&#13;";
    case '"':
        return in_attribute ? "&quot;" : NULL;
    case '\n':
        return in_attribute ? "&#10;" : NULL;
    case '\t':
        return in_attribute ? "&#9;" : NULL;
    default:
        return NULL;
    }
}

/* Writes the valid multi-byte character at `text`, and gives its length. */
static size_t write_reference(Sink *out, const char *text)
{
    size_t length = utf8_sequence_length((unsigned char)text[0]);
    unsigned code = utf8_code_point(text, length);
    out->length += (size_t)snprintf(sink_reserve(out, 16), 16, "&#x%X;", code);
    return length;
}

static void write_escaped(XmlWriter *writer, Span text, bool in_attribute)
{
    /* Most texts have nothing to escape. */
    size_t i = 0;
    while (i < text.length && (signed char)text.data[i] > '&' && text.data[i] != '<' &&
           text.data[i] != '>')
        i++;
    sink_bytes(&writer->out, text.data, i);
    while (i < text.length) {
        const char *entity = entity_for(text.data[i], in_attribute);
        if (writer->style.ascii && (unsigned char)text.data[i] >= 0x80) {
            i += write_reference(&writer->out, text.data + i);
            continue;
        }
        if (entity != NULL)
            sink_text(&writer->out, entity);
        else
            sink_byte(&writer->out, (unsigned char)text.data[i]);
        i++;
    }
}

static void write_name(XmlWriter *writer, const char *prefix, const char *name)
{
    if (prefix[0] != '\0') {
        sink_text(&writer->out, prefix);
        sink_byte(&writer->out, ':');
    }
    sink_text(&writer->out, name);
}

static void write_attribute(XmlWriter *writer, const char *prefix, const char *name, Span value)
{
    sink_byte(&writer->out, ' ');
    write_name(writer, prefix, name);
    sink_text(&writer->out, "=\"");
    write_escaped(writer, value, true);
    sink_byte(&writer->out, '"');
    writer->attribute_count++;
}

static void declare(XmlWriter *writer, Scope *scope, const char *prefix, Span uri)
{
    if (prefix[0] != '\0')
        write_attribute(writer, "xmlns", prefix, uri);
    else
        write_attribute(writer, "", "xmlns", uri);
    scope->namespace_count++;
}

static int root_namespace_index(const XmlWriter *writer, const char *uri)
{
    for (int i = 0; i < writer->root_namespace_count; i++)
        if (writer->root_namespaces[i] == uri || text_equal(writer->root_namespaces[i], uri))
            return i;
    return -1;
}

static Vocabulary vocabulary_for(const Element *node, const Element *parent)
{
    if (node->tag == TAG_EXTENSION || node->tag == TAG_ATTRIBUTE)
        return vocabulary_of(node->uri);
    return tag_vocabulary(node->tag, parent != NULL ? parent->tag : TAG_NONE);
}

static void find_namespaces(XmlWriter *writer, const Element *node, const Element *parent,
                            size_t *nodes_left)
{
    Vocabulary vocabulary = vocabulary_for(node, parent);
    if (vocabulary < VOCABULARY_COUNT)
        writer->uses[vocabulary] |= vocabulary != VOCABULARY_PIDF || node->tag == TAG_ATTRIBUTE;
    else if (writer->root_namespace_count < MAX_ROOT_NAMESPACES &&
             root_namespace_index(writer, node->uri) < 0)
        writer->root_namespaces[writer->root_namespace_count++] = node->uri;
    for (const Element *child = node->first; child != NULL && *nodes_left > 0;
         child = child->next) {
        --*nodes_left;
        find_namespaces(writer, child, node, nodes_left);
    }
}

static void declare_root_namespaces(XmlWriter *writer, Scope *scope)
{
    char prefix[PREFIX_SIZE];
    for (int i = VOCABULARY_PIDF; i < VOCABULARY_COUNT; i++)
        if (writer->uses[i])
            declare(writer, scope, vocabularies[i].prefix, span_of(vocabularies[i].uri));
    for (int i = 0; i < writer->root_namespace_count; i++) {
        (void)snprintf(prefix, sizeof prefix, "ns%d", i + 1);
        declare(writer, scope, prefix, span_of(writer->root_namespaces[i]));
    }
}

/* Fills in the prefix; true if it is a local one that the tag has to declare. */
static bool choose_prefix(XmlWriter *writer, const Element *node, Vocabulary vocabulary,
                          char *prefix)
{
    int index = vocabulary < VOCABULARY_COUNT ? 0 : root_namespace_index(writer, node->uri);
    if (vocabulary == VOCABULARY_PIDF && node->tag != TAG_ATTRIBUTE)
        prefix[0] = '\0';
    else if (vocabulary < VOCABULARY_COUNT)
        memcpy(prefix, vocabularies[vocabulary].prefix,
               strlen(vocabularies[vocabulary].prefix) + 1);
    else if (index >= 0)
        (void)snprintf(prefix, PREFIX_SIZE, "ns%d", index + 1);
    else
        (void)snprintf(prefix, PREFIX_SIZE, "x%d", writer->attribute_count);
    return index < 0;
}

static void write_attribute_node(XmlWriter *writer, Scope *scope, const Element *attribute)
{
    char prefix[PREFIX_SIZE];
    const char *value = attribute->text != NULL ? attribute->text : "";
    const char *type_name;
    Span type_uri;
    if (choose_prefix(writer, attribute, vocabulary_for(attribute, NULL), prefix))
        declare(writer, scope, prefix, span_of(attribute->uri));
    if (attribute->tag == TAG_ATTRIBUTE && is_xsi_type(attribute) &&
        qname_split(value, &type_uri, &type_name)) {
        declare(writer, scope, "type", type_uri);
        value = text_join(writer->out.arena, "type", ":", type_name);
    }
    write_attribute(writer, prefix, element_name(attribute), span_of(value));
}

static bool is_three_dimensional(const Element *geometry)
{
    if (geometry->tag == TAG_POS_LIST_3D ||
        (geometry->tag == TAG_POS && geometry->number_count == 3))
        return true;
    for_each_child (child, geometry)
        if (tag_is_geometry(child->tag) && is_three_dimensional(child))
            return true;
    return false;
}

static const char *crs_of(const Element *shape, const Element *parent)
{
    if (parent->tag == TAG_OFFSET)
        return is_three_dimensional(shape) ? CRS_FRAME_3D : CRS_FRAME_2D;
    return is_three_dimensional(shape) ? CRS_3D : CRS_2D;
}

/* The canonical form has one CRS and one unit for each place, so the tree leaves them out. */
static void write_implied_attributes(XmlWriter *writer, const Element *element,
                                     const Element *parent)
{

    if (parent == NULL) {
        if (element_child(element, TAG_ENTITY) == NULL)
            write_attribute(writer, "", "entity", span_of(""));
    } else if (tag_is_shape(element->tag) && parent->tag != TAG_BASE) {
        write_attribute(writer, "", "srsName", span_of(crs_of(element, parent)));
    } else if (tag_is_measure(element->tag)) {
        bool is_angle = measure_is_angle(measure_of_tag(element->tag));
        write_attribute(writer, "", "uom", span_of(is_angle ? UOM_DEGREES : UOM_METRES));
    }
}

/* Up to the tag's closing bracket. Gives the first child that is no attribute. */
static const Element *write_start_tag(XmlWriter *writer, Scope *scope, const Element *element,
                                      char *prefix)
{
    Vocabulary vocabulary = vocabulary_for(element, scope->parent);
    writer->attribute_count = 0;
    bool is_local = choose_prefix(writer, element, vocabulary, prefix);
    sink_byte(&writer->out, '<');
    write_name(writer, prefix, element_name(element));
    if (is_local)
        declare(writer, scope, prefix, span_of(element->uri));
    if (prefix[0] == '\0' && scope->default_is_pidf != (vocabulary == VOCABULARY_PIDF)) {
        scope->default_is_pidf = vocabulary == VOCABULARY_PIDF;
        declare(writer, scope, "", span_of(vocabularies[vocabulary].uri));
    }
    if (scope->parent == NULL)
        declare_root_namespaces(writer, scope);

    write_implied_attributes(writer, element, scope->parent);
    const Element *child = element->first;
    for (; child != NULL && tag_is_attribute(child->tag); child = child->next)
        write_attribute_node(writer, scope, child);
    return child;
}

static void write_value(XmlWriter *writer, const Element *element)
{
    if (element->has_time)
        instant_write(&writer->out, element->time);
    else if (element->text != NULL)
        write_escaped(writer, span_of(element->text), false);
    for (int i = 0; i < element->number_count; i++) {
        if (i > 0)
            sink_byte(&writer->out, ' ');
        if (element->tag == TAG_CONFIDENCE)
            number_write_decimal(&writer->out, element->numbers[i]);
        else
            number_write(&writer->out, element->numbers[i]);
    }
}

static void break_line(XmlWriter *writer, const Scope *scope, int depth)
{
    if (!writer->style.indent || scope->in_text)
        return;
    sink_byte(&writer->out, '\n');
    for (int i = 0; i < depth; i++)
        sink_text(&writer->out, "  ");
}

static void note_most(int *most, int value)
{
    *most = value > *most ? value : *most;
}

static void write_element(XmlWriter *writer, Scope scope, const Element *element)
{
    char prefix[PREFIX_SIZE];
    const Element *child = write_start_tag(writer, &scope, element, prefix);
    bool has_value = element->has_time || element->number_count > 0 || element->text != NULL;
    scope.parent = element;
    scope.depth++;
    scope.in_text = scope.in_text || has_value || element_child(element, TAG_TEXT) != NULL;
    note_most(&writer->most_attributes, writer->attribute_count);
    note_most(&writer->most_namespaces, scope.namespace_count);
    note_most(&writer->deepest, scope.depth);

    if (child == NULL && !has_value) {
        sink_text(&writer->out, "/>");
        return;
    }
    sink_byte(&writer->out, '>');
    write_value(writer, element);
    for (; child != NULL && writer->out.length <= writer->length_limit; child = child->next) {
        break_line(writer, &scope, scope.depth);
        if (child->tag == TAG_TEXT)
            write_value(writer, child);
        else
            write_element(writer, scope, child);
    }
    break_line(writer, &scope, scope.depth - 1);
    sink_text(&writer->out, "</");
    write_name(writer, prefix, element_name(element));
    sink_byte(&writer->out, '>');
}

static XmlWriter write_document(Arena *arena, const Element *presence, XmlStyle style, size_t limit)
{
    XmlWriter writer = {.out = {.arena = arena}, .style = style, .length_limit = limit};
    /* Every node takes a byte at least, and copies can make far more nodes than the input had. */
    size_t nodes_left = limit;
    sink_reserve(&writer.out, 2048);
    find_namespaces(&writer, presence, NULL, &nodes_left);
    write_element(&writer, (Scope){0}, presence);
    return writer;
}

Span xml_write(Arena *arena, const Element *presence, XmlStyle style)
{
    XmlWriter writer = write_document(arena, presence, style, SIZE_MAX);
    return sink_span(&writer.out);
}

bool xml_fits_limits(Arena *arena, const Element *presence, XmlStyle style, Fault *fault)
{
    XmlWriter writer = write_document(arena, presence, style, MAX_DOCUMENT_BYTES);
    if (writer.out.length > MAX_DOCUMENT_BYTES)
        refuse(fault, RULE_LIMIT, 0, "the document's text would be larger than 1 MiB");
    else if (writer.deepest > MAX_NESTING)
        refuse(fault, RULE_LIMIT, 0, "the document's text would be nested more than %d deep",
               MAX_NESTING);
    else if (writer.most_attributes > MAX_ATTRIBUTES)
        refuse(fault, RULE_LIMIT, 0,
               "the document's text would have more than %d attributes on one element",
               MAX_ATTRIBUTES);
    else if (writer.most_namespaces > MAX_NAMESPACES_IN_SCOPE)
        refuse(fault, RULE_LIMIT, 0,
               "the document's text would have more than %d namespaces in scope",
               MAX_NAMESPACES_IN_SCOPE);
    else
        return true;
    fault->hint = "A value has to be readable from its own text, so that every dump restores.";
    return false;
}
