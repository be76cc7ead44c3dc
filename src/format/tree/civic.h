/* Civic addresses (RFC 5139, RFC 6848) as canonical elements. */
#ifndef PIDFLO_FORMAT_TREE_CIVIC_H
#define PIDFLO_FORMAT_TREE_CIVIC_H

#include "core/base/fault.h"
#include "format/tree/element.h"

/* Adds RFC 5139's field `tag`, or the address's TAG_LANG, unless the value is blank. */
bool civic_add_field(Arena *arena, Element *address, Tag tag, Span value, Fault *fault);

/* The same for an RFC 6848 extension. Both check their text. Call element_sort after the last. */
bool civic_add_extension(Arena *arena, Element *address, Span uri, Span name, Span value,
                         Fault *fault);

/* Refuses a key that is a standard field's but for its case. */
bool civic_check_case(const char *key, Fault *fault);

/* Adds the field that civic_entries would give this key. */
bool civic_add_keyed(Arena *arena, Element *address, const char *key, Span value, Fault *fault);

bool civic_has_fields(const Element *address);

/* The address under a location-info or reference in that language, else the first; or NULL. */
Element *civic_choose(const Element *parent, const char *language);

/* A new address: `base` with the fields of `over` laid over it. Either may be NULL, not both. */
Element *civic_overlay(Arena *arena, const Element *base, const Element *over);

typedef struct CivicEntry {
    const char *key;
    const char *value;
} CivicEntry;

/* The fields that have a value. Entries with the same key are adjacent, in document order. */
int civic_entries(Arena *arena, const Element *address, CivicEntry **entries);

/* One readable line, or NULL when the address has no field. */
const char *civic_line(Arena *arena, const Element *address);

#endif
