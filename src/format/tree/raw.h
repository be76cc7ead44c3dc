/* Looking into a raw tree, whose elements have names and no tags yet. */
#ifndef PIDFLO_FORMAT_TREE_RAW_H
#define PIDFLO_FORMAT_TREE_RAW_H

#include "format/tree/element.h"

/* Whether a raw element may be one of ours: a vendor's `radius` is not. */
static inline bool may_be_known(const Element *raw)
{
    return raw->tag == TAG_EXTENSION && raw->vocabulary != VOCABULARY_FOREIGN &&
           raw->vocabulary != VOCABULARY_XML;
}

static inline bool is_named(const Element *raw, const char *name)
{
    return may_be_known(raw) && text_equal(raw->name, name);
}

/* A new raw element with the name and namespace of `tag`. */
Element *raw_element(Arena *arena, Tag tag, int line);

/* The first child of that name that may be one of ours, or NULL. */
Element *raw_child(const Element *parent, const char *name);

/* Whether a location-info holds a shape, a wrapper for one, or a relative location. */
bool raw_has_position(const Element *info);

#endif
