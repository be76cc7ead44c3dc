/*
 * An export that is one XML or JSON document of any length. It is read an item at a time: an item
 * is the outermost element or value that is short enough to hold in memory.
 */
#ifndef PIDFLO_FORMAT_LOG_BULK_H
#define PIDFLO_FORMAT_LOG_BULK_H

#include "core/base/limits.h"
#include "format/log/excerpt.h"

typedef struct Bulk {
    Arena *arena;
    ExcerptSink sink;
    bool is_xml;
    int depth; /* how many elements or containers are open around the items */
    /* XML's start tags, which each item is wrapped in again for their namespaces and meaning. */
    Sink start_tags;
    size_t tag_offsets[MAX_NESTING];
    bool has_ended;
} Bulk;

/* Whether `start`, which is at least MAX_DOCUMENT_BYTES long, is all inside one such document. */
bool bulk_recognise(Arena *arena, Span start, ExcerptSink sink, Bulk *bulk);

/* Reads what `text` starts with, on line `line`. Gives its length: 0 if more text is needed. */
size_t bulk_read(Bulk *bulk, Span text, bool is_all, int64_t line);

#endif
