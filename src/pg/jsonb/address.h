/* Civic addresses as jsonb of strings, keyed by element name. */
#ifndef PIDFLO_PG_JSONB_ADDRESS_H
#define PIDFLO_PG_JSONB_ADDRESS_H

#include "pg/base/call.h"

#include "format/tree/element.h"

#include "utils/jsonb.h"

Jsonb *address_to_jsonb(Arena *arena, const Element *address);

/* What becomes of a key such as "room", which is a standard field's but for its case. */
typedef enum MiscasedKeys {
    /* For a new value, where every search for the field would miss it. */
    MISCASED_REFUSED,
    /* For matching, as pidflo_civic gives such a key to a sender's extension. */
    MISCASED_ARE_EXTENSIONS
} MiscasedKeys;

/* A canonical civicAddress. Raises an error for jsonb of any other form. */
Element *address_from_jsonb(Arena *arena, Jsonb *fields, MiscasedKeys miscased);

#endif
