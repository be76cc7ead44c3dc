/* An address to be compared with another: its fields, and whose spelling it follows. */
#ifndef PIDFLO_FORMAT_ADDRESS_ADDRESS_H
#define PIDFLO_FORMAT_ADDRESS_ADDRESS_H

#include "format/address/letters.h"
#include "format/tree/civic.h"

typedef struct Address {
    CivicEntry *fields;
    int count;
    const char *country; /* as country_code_of gives it; NULL when it is not stated */
    bool has_repeats;
} Address;

Address address_of(Arena *arena, const Element *civic);

Spelling address_spelling(const Address *address);

/* The field's first value, or NULL. */
const char *address_field(const Address *address, const char *key);

/* Case counts, as "hno" is an extension and no house number. The list ends with NULL. */
bool key_is_one_of(const char *key, const char *const *keys);

/* Whether one of these fields is repeated with another value. The list ends with NULL. */
bool address_is_in_doubt(const Address *address, const char *const *keys);

#endif
