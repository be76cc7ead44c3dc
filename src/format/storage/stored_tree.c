/*
 * The tree of the stored form, written depth first. Each element is a tag byte and its value, and
 * then its children. Names that the schema knows take no bytes beyond the tag.
 */
#include "format/storage/stored_internal.h"
#include "format/tree/place_elements.h"

enum {
    HAS_CHILDREN = 0x80,
    PRIMARY_LOCATION_INFO = 0x7F,
    /* The first namespaces are spelled once, and then numbered. */
    NUMBERED_NAMESPACES = 64
};

/*
 * XML allows no control character but tab and the line ends, so a text's first byte can be one to
 * stand for a common beginning. The first match is used. The table is part of the format.
 */
static const char *const beginnings[' '] = {
    [1] = "pres:",
    [2] = "sip:",
    [3] = "sips:",
    [4] = "tel:+",
    [5] = "mac:",
    [6] = "urn:uuid:",
    [7] = "urn:gsma:imei:",
    [8] = "https://",
    [11] = "http://",
    [12] = "urn:ietf:params:xml:ns:pidf:geopriv10:",
    [14] = "urn:ietf:params:xml:ns:",
    [15] = "urn:nena:xml:ns:pidf:nenaCivicAddr",
    [16] = "true",
    [17] = "false",
    [18] = "GPS",
    [19] = "A-GPS",
    [20] = "GNSS",
    [21] = "Cell",
    [22] = "Manual",
    [23] = "Wiremap",
    [24] = "802.11",
    [25] = "Hybrid",
    [26] = "location",
    [27] = "device",
    [28] = "normal",
    [29] = "rectangular",
    [30] = "unknown",
    [31] = "open",
};

typedef struct Namespaces {
    int count;
    const char *uris[NUMBERED_NAMESPACES];
} Namespaces;

static void remember(Namespaces *namespaces, const char *uri)
{
    if (namespaces->count < NUMBERED_NAMESPACES)
        namespaces->uris[namespaces->count++] = uri;
}

typedef struct TreeWriter {
    Sink *out;
    size_t limit;
    const Location *omitted;
    const Element *omitted_stamp;
    TreeExtent extent;
    Namespaces namespaces;
} TreeWriter;

static void put_text(Sink *out, const char *text)
{
    size_t length = text != NULL ? strlen(text) : 0;
    char first = length > 0 ? text[0] : '\0';
    /* Unrolled, this is a comparison with a constant for each. */
#pragma GCC unroll 32
    for (unsigned code = 1; code < ' '; code++) {
        const char *beginning = beginnings[code];
        if (beginning == NULL || beginning[0] != first ||
            strncmp(text, beginning, strlen(beginning)) != 0)
            continue;
        size_t skipped = strlen(beginning);
        put_varint(out, length - skipped + 1);
        sink_byte(out, code);
        sink_bytes(out, text + skipped, length - skipped);
        return;
    }
    put_varint(out, length);
    if (length > 0)
        sink_bytes(out, text, length);
}

static void put_namespace(TreeWriter *writer, const char *uri)
{
    for (int i = 0; i < writer->namespaces.count; i++)
        if (writer->namespaces.uris[i] == uri || text_equal(writer->namespaces.uris[i], uri)) {
            put_varint(writer->out, (uint64_t)i + 1);
            return;
        }
    put_varint(writer->out, 0);
    put_text(writer->out, uri);
    remember(&writer->namespaces, uri);
}

static void put_value(Sink *out, const Element *node)
{
    ValueType type = tags[node->tag].type;
    if (type == VALUE_NUMBERS)
        put_varint(out, (uint64_t)node->number_count);
    else if (type == VALUE_TIME)
        sink_byte(out, node->has_time);

    for (int i = 0; i < node->number_count; i++)
        put_number(out, node->numbers[i]);
    if (node->has_time)
        put_word(out, (uint64_t)node->time);
    else if (type != VALUE_NONE && node->number_count == 0)
        put_text(out, node->text);
}

static const Element *first_written(const TreeWriter *writer, const Element *node)
{
    const Location *omitted = writer->omitted;
    while (node != NULL && (node == omitted->shape || node == omitted->confidence ||
                            node == omitted->dynamic || node == writer->omitted_stamp))
        node = node->next;
    return node;
}

static void put_node(TreeWriter *writer, const Element *node, int depth)
{
    const Element *child = first_written(writer, node->first);
    unsigned code = node == writer->omitted->info ? PRIMARY_LOCATION_INFO : node->tag;
    sink_byte(writer->out, code | (child != NULL ? HAS_CHILDREN : 0));
    if (node->tag == TAG_EXTENSION || node->tag == TAG_ATTRIBUTE) {
        put_namespace(writer, node->uri);
        put_text(writer->out, node->name);
    }
    put_value(writer->out, node);

    writer->extent.attribute_count += node->tag == TAG_ATTRIBUTE;
    if (depth > writer->extent.depth)
        writer->extent.depth = depth;
    if (child == NULL)
        return;
    for (; child != NULL && writer->out->length <= writer->limit;
         child = first_written(writer, child->next))
        put_node(writer, child, depth + 1);
    sink_byte(writer->out, TAG_NONE);
}

TreeExtent put_tree(Sink *out, const Element *presence, const Location *omitted, size_t limit)
{
    static const Location nothing = {0};
    TreeWriter writer;
    writer.out = out;
    writer.limit = limit;
    writer.omitted = omitted != NULL ? omitted : &nothing;
    writer.omitted_stamp = element_child(writer.omitted->holder, TAG_TIMESTAMP);
    writer.extent = (TreeExtent){0};
    writer.namespaces.count = 0;
    put_node(&writer, presence, 1);
    return writer.extent;
}

typedef struct TreeReader {
    Cursor *cursor;
    Arena *arena;
    const Place *place; /* NULL once it has been put back */
    Namespaces namespaces;
} TreeReader;

static const char *get_text(Cursor *cursor, Arena *arena)
{
    Span bytes = get_bytes(cursor, get_varint(cursor));
    if (bytes.length == 0)
        return NULL;
    unsigned first = (unsigned char)bytes.data[0];
    Span beginning = span_of(first < ' ' && beginnings[first] != NULL ? beginnings[first] : "");
    if (beginning.length > 0)
        bytes = (Span){bytes.data + 1, bytes.length - 1};
    if (text_valid_prefix(bytes.data, bytes.length) < bytes.length)
        bytes.length = damage(cursor);

    char *text = arena_alloc(arena, beginning.length + bytes.length + 1);
    memcpy(text, beginning.data, beginning.length);
    memcpy(text + beginning.length, bytes.data, bytes.length);
    text[beginning.length + bytes.length] = '\0';
    return text;
}

static void get_name(TreeReader *reader, Element *node)
{
    uint64_t number = get_varint(reader->cursor);
    if (number > (uint64_t)reader->namespaces.count)
        number = damage(reader->cursor);
    node->uri =
        number > 0 ? reader->namespaces.uris[number - 1] : get_text(reader->cursor, reader->arena);
    if (node->uri == NULL)
        node->uri = "";
    if (number == 0)
        remember(&reader->namespaces, node->uri);
    node->name = get_text(reader->cursor, reader->arena);
    if (node->name == NULL) {
        node->name = "";
        damage(reader->cursor);
    }
}

static void get_value(TreeReader *reader, Element *node)
{
    Cursor *cursor = reader->cursor;
    ValueType type = tags[node->tag].type;
    uint64_t count = type == VALUE_NUMBERS || type == VALUE_TIME ? get_varint(cursor) : 0;
    if (count > cursor_rest(cursor).length)
        count = damage(cursor);

    if (count == 0) {
        node->text = type != VALUE_NONE ? get_text(reader->cursor, reader->arena) : NULL;
    } else if (type == VALUE_TIME) {
        node->has_time = true;
        node->time = get_instant(cursor);
    } else {
        double *numbers = ARENA_NEW(reader->arena, double, count);
        for (uint64_t i = 0; i < count; i++)
            numbers[i] = get_number(cursor);
        node->numbers = numbers;
        node->number_count = (int)count;
    }
}

/* Whatever the mathematics will be given has to be in range. */
static bool is_sound(Arena *arena, const Element *node, Tag parent)
{
    Fault fault;
    if (tag_is_shape(node->tag) && parent != TAG_BASE) {
        Shape shape = shape_from_element(arena, node, parent == TAG_OFFSET);
        return shape_check(&shape, &fault);
    }
    if (node->tag == TAG_DYNAMIC) {
        Dynamic dynamic = dynamic_from_element(node);
        return dynamic_is_valid(&dynamic);
    }
    if (node->tag == TAG_CONFIDENCE && node->number_count > 0)
        return node->numbers[0] > 0 && node->numbers[0] < 100;
    return true;
}

/* Puts the timestamp back before any other timestamp, which is where it was. */
static void put_back_stamp(TreeReader *reader, Element *holder, Instant time)
{
    Element *others = element_take_children(holder);
    Element *stamp = element_add(reader->arena, holder, TAG_TIMESTAMP);
    stamp->has_time = true;
    stamp->time = time;
    for_each_taken (child, others)
        element_append(holder, child);
    element_sort(holder);
}

static Element *get_node(TreeReader *reader, unsigned code, Tag parent, int depth);

static void get_children(TreeReader *reader, Element *node, int depth)
{
    bool past_attributes = false;
    for (unsigned code; (code = get_byte(reader->cursor)) != TAG_NONE;) {
        Element *child = get_node(reader, code, node->tag, depth + 1);
        if (child == NULL || (past_attributes && tag_is_attribute(child->tag))) {
            damage(reader->cursor);
            return;
        }
        past_attributes = !tag_is_attribute(child->tag);
        element_append(node, child);
    }
}

static Element *get_node(TreeReader *reader, unsigned code, Tag parent, int depth)
{
    bool is_primary = (code & ~HAS_CHILDREN) == PRIMARY_LOCATION_INFO;
    unsigned tag = is_primary ? TAG_LOCATION_INFO : code & ~HAS_CHILDREN;
    const Place *place = reader->place;
    /* An attribute or text is one level below the deepest element. */
    if (tag >= TAG_COUNT || depth > MAX_NESTING + 1 || (is_primary && place == NULL) ||
        !(parent == TAG_NONE ? tag == TAG_PRESENCE : tag_may_hold(parent, (Tag)tag)))
        return NULL;

    Element *node = element_new(reader->arena, (Tag)tag);
    if (tag == TAG_EXTENSION || tag == TAG_ATTRIBUTE)
        get_name(reader, node);
    get_value(reader, node);
    if (is_primary) {
        place_add_elements(reader->arena, node, place);
        reader->place = NULL;
    }
    if ((code & HAS_CHILDREN) != 0)
        get_children(reader, node, depth);
    if (is_primary)
        element_sort(node);
    if (tag_is_holder((Tag)tag) && place != reader->place && place->has_time)
        put_back_stamp(reader, node, place->time);
    return is_sound(reader->arena, node, parent) ? node : NULL;
}

const char *get_entity(Cursor *cursor, Arena *arena)
{
    /* Known attributes come first. */
    unsigned root = get_byte(cursor);
    if ((root & ~HAS_CHILDREN) != TAG_PRESENCE)
        damage(cursor);
    if ((root & HAS_CHILDREN) == 0 || get_byte(cursor) != TAG_ENTITY)
        return NULL;
    return get_text(cursor, arena);
}

Element *get_tree(Cursor *cursor, Arena *arena, const Place *place)
{
    TreeReader reader;
    reader.cursor = cursor;
    reader.arena = arena;
    reader.place = place;
    reader.namespaces.count = 0;
    Element *presence = get_node(&reader, get_byte(cursor), TAG_NONE, 1);
    if (presence == NULL || reader.place != NULL || cursor->at != cursor->end)
        damage(cursor);
    return presence;
}
