/* The start of a stored value, which says where its other sections are. */
#ifndef PIDFLO_FORMAT_STORAGE_STORED_HEADER_H
#define PIDFLO_FORMAT_STORAGE_STORED_HEADER_H

#include "format/storage/varint.h"

enum {
    STORED_VERSION = 1
};

/* The flags. */
enum {
    HAS_TIME = 0x01,
    CACHES_METRICS = 0x02,
    CACHES_PLACE = 0x04, /* the tree holds the primary location, and the content's place is blank */
    IS_RELATIVE = 0x08,
    IS_MINIMAL = 0x10, /* see document_is_minimal */
    KNOWN_FLAGS = 0x1F
};

typedef struct Header {
    unsigned flags;
    Instant time;
    Cursor cache;
    Cursor content;
} Header;

static inline bool refuse_damaged(Fault *fault)
{
    return fault_set(fault, FAULT_BINARY, "stored pidflo value is damaged");
}

static inline bool get_header(Span stored, Header *header, Fault *fault)
{
    Cursor cursor = cursor_over(stored);
    unsigned version = get_byte(&cursor);
    header->flags = get_byte(&cursor);
    header->time = (header->flags & HAS_TIME) != 0 ? get_instant(&cursor) : 0;
    bool has_cache = (header->flags & (CACHES_METRICS | CACHES_PLACE)) != 0;
    header->cache = cursor_over(get_bytes(&cursor, has_cache ? get_varint(&cursor) : 0));
    header->content = cursor;
    if (version > STORED_VERSION) {
        fault_set(fault, FAULT_BINARY,
                  "stored pidflo value has format version %u, and this "
                  "pidflo reads up to %d",
                  version, STORED_VERSION);
        fault->hint = "Install a newer pidflo.";
        return false;
    }
    return (version == STORED_VERSION && header->flags <= KNOWN_FLAGS && !cursor.is_damaged) ||
           refuse_damaged(fault);
}

#endif
