/*
 * The server's pushJsonbValue and JsonbValueToJsonb would be half the time of a GeoJSON feature. So
 * this writes the form that utils/jsonb.h describes: a container is a count, an entry for each
 * child, and then the children. An object has all its keys, in order, before its values.
 */
#include "pg/jsonb/encode.h"

#include "pg/jsonb/numeric.h"

typedef struct Container {
    JEntry *entries;
    int count;
    const char *data;
} Container;

/* The child lies from `start` to `end`. Now and then an entry has its offset, not its length. */
static inline void add_entry(Container *container, JEntry type, const char *start, const char *end)
{
    if (end - container->data > JENTRY_OFFLENMASK)
        ereport(ERROR, (errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg("jsonb is too large")));
    bool has_offset = container->count % JB_OFFSET_STRIDE == 0;
    container->entries[container->count++] =
        type |
        (has_offset ? JENTRY_HAS_OFF | (JEntry)(end - container->data) : (JEntry)(end - start));
}

static inline char *put_padding(char *at)
{
    memset(at, 0, ALIGNOF_INT);
    return at + (-(uintptr_t)at & (ALIGNOF_INT - 1));
}

static inline char *put_string(char *at, Span string)
{
    memcpy(at, string.data, string.length);
    return at + string.length;
}

/* Shorter keys come first. */
static inline int compare_keys(const JsonNode *a, const JsonNode *b)
{
    if (a->key.length != b->key.length)
        return a->key.length < b->key.length ? -1 : 1;
    return memcmp(a->key.data, b->key.data, a->key.length);
}

typedef const JsonNode *Member;

static inline int compare_members(Member a, Member b)
{
    int by_key = compare_keys(a, b);
    return by_key != 0 ? by_key : a->position - b->position;
}

#define ST_SORT sort_members
#define ST_ELEMENT_TYPE Member
#define ST_COMPARE(a, b) compare_members(*(a), *(b))
#define ST_SCOPE static
#define ST_DEFINE
#include "lib/sort_template.h"

/* In the order of their keys, and only the last with each key. Gives how many that leaves. */
static int list_members(const JsonNode *object, Member *members)
{
    int count = 0, kept = 0;
    for (Member member = object->first; member != NULL; member = member->next)
        members[count++] = member;
    sort_members(members, (size_t)count);
    for (int i = 0; i < count; i++)
        if (i + 1 == count || compare_keys(members[i], members[i + 1]) != 0)
            members[kept++] = members[i];
    return kept;
}

static char *put_container(Arena *arena, char *at, const JsonNode *node);

static inline char *put_child(Arena *arena, Container *container, char *at, const JsonNode *node)
{
    char *end = at;
    if (node->type == JENTRY_ISSTRING)
        end = put_string(at, node->string);
    else if (node->type == JENTRY_ISNUMERIC)
        end = numeric_put(put_padding(at), node->number);
    else if (node->type == JENTRY_ISCONTAINER)
        end = put_container(arena, put_padding(at), node);
    add_entry(container, node->type, at, end);
    return end;
}

static inline char *start_container(Container *container, char *at, uint32 header, int entry_count)
{
    JsonbContainer *start = (JsonbContainer *)at;
    start->header = header;
    *container =
        (Container){.entries = start->children, .data = (char *)(start->children + entry_count)};
    return (char *)(start->children + entry_count);
}

static char *put_object(Arena *arena, char *at, const JsonNode *object)
{
    Member *members = ARENA_NEW(arena, Member, object->count);
    int count = list_members(object, members);
    Container container;
    at = start_container(&container, at, JB_FOBJECT | (uint32)count, 2 * count);
    for (int i = 0; i < count; i++) {
        char *end = put_string(at, members[i]->key);
        add_entry(&container, JENTRY_ISSTRING, at, end);
        at = end;
    }
    for (int i = 0; i < count; i++)
        at = put_child(arena, &container, at, members[i]);
    return at;
}

static char *put_container(Arena *arena, char *at, const JsonNode *node)
{
    if (node->is_object)
        return put_object(arena, at, node);
    Container container;
    at = start_container(&container, at, JB_FARRAY | (uint32)node->count, node->count);
    for (const JsonNode *child = node->first; child != NULL; child = child->next)
        at = put_child(arena, &container, at, child);
    return at;
}

Jsonb *jsonb_encode(Arena *arena, const JsonNode *root, size_t size)
{
    char *bytes = arena_alloc(arena, size);
    size_t length = (size_t)(put_container(arena, bytes, root) - bytes);
    Jsonb *value = palloc(VARHDRSZ + length);
    SET_VARSIZE(value, VARHDRSZ + length);
    memcpy(&value->root, bytes, length);
    return value;
}
