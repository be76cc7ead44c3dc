/*
 * Tables made from schema.c's when the library is loaded. Reading a document asks them about every
 * element, and a search of the lists there would be a fifth of its time.
 */
#include "format/tree/schema.h"

enum {
    RANK_KNOWN_ATTRIBUTE,
    RANK_OTHER_ATTRIBUTE,
    RANK_FIRST_CHILD,
    RANK_EXTENSION = TAG_COUNT,
    RANK_TEXT,

    NAME_BUCKETS = 256
};

uint8_t child_ranks[TAG_COUNT][TAG_COUNT];
bool allowed_children[TAG_COUNT][TAG_COUNT];

/* A hash table of the elements' names. Each chain is in the order of the tags. */
static uint8_t first_in_bucket[NAME_BUCKETS];
static uint8_t next_in_bucket[TAG_COUNT];

/* For a name that is not empty. */
static unsigned bucket_of(const char *name)
{
    return ((unsigned char)name[0] * 31U + (unsigned char)name[1]) % NAME_BUCKETS;
}

static uint8_t rank_of_unlisted(Tag parent, Tag child)
{
    if (tag_is_attribute(child))
        return child == TAG_ATTRIBUTE ? RANK_OTHER_ATTRIBUTE : RANK_KNOWN_ATTRIBUTE;
    if (parent == TAG_EXTENSION)
        return RANK_FIRST_CHILD;
    return child == TAG_TEXT ? RANK_TEXT : RANK_EXTENSION;
}

static void index_children(Tag parent)
{
    for (Tag child = 0; child < TAG_COUNT; child++)
        child_ranks[parent][child] = rank_of_unlisted(parent, child);
    if (tag_is_attribute(parent) || parent == TAG_TEXT)
        return;
    bool *allowed = allowed_children[parent];
    allowed[TAG_EXTENSION] = allowed[TAG_ATTRIBUTE] = allowed[TAG_TEXT] = true;
    const uint8_t *children = tags[parent].children;
    for (int i = 0; children[i] != TAG_NONE; i++) {
        Tag last = children[i] == TAG_POINT ? TAG_PRISM : children[i];
        for (Tag child = children[i]; child <= last; child++) {
            allowed[child] = true;
            if (!tag_is_attribute(child))
                child_ranks[parent][child] = (uint8_t)(RANK_FIRST_CHILD + i);
        }
    }
}

__attribute__((constructor)) static void index_schema(void)
{
    for (Tag parent = 0; parent < TAG_COUNT; parent++)
        index_children(parent);
    for (int tag = TAG_COUNT - 1; tag >= TAG_PRESENCE; tag--) {
        unsigned bucket = bucket_of(tags[tag].name);
        next_in_bucket[tag] = first_in_bucket[bucket];
        first_in_bucket[bucket] = (uint8_t)tag;
    }
}

Tag tag_of_child(Tag parent, const char *name)
{
    if (name[0] == '\0')
        return TAG_NONE;
    for (Tag tag = first_in_bucket[bucket_of(name)]; tag != TAG_NONE; tag = next_in_bucket[tag])
        if (tag_may_hold(parent, tag) && strcmp(name, tags[tag].name) == 0)
            return tag;
    return TAG_NONE;
}
