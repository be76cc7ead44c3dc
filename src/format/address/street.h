/* A street's whole name as words in one spelling, however the address shared it among fields. */
#ifndef PIDFLO_FORMAT_ADDRESS_STREET_H
#define PIDFLO_FORMAT_ADDRESS_STREET_H

#include "format/address/address.h"

/* In "North Main Street West Extension", one word of each. */
typedef enum StreetRole {
    ROLE_PRE_DIRECTION,
    ROLE_NAME,
    ROLE_TYPE,
    ROLE_POST_DIRECTION,
    ROLE_POST_MODIFIER
} StreetRole;

typedef struct StreetWord {
    const char *text;
    const char *field; /* the key of the field that it came from */
    StreetRole role;
    bool is_open; /* its field does not tell its role, so its neighbours must */
} StreetWord;

typedef ARRAY(StreetWord) Street;

/* The fields that a street is read from, but for A6. The list ends with NULL. */
extern const char *const street_fields[];

/* RD, or A6 where there is no RD. */
const char *street_name_field(const Address *address);

/* It has no words if the address names no street, or gives one of its fields two values. */
Street street_of(Arena *arena, const Address *address);

/* Its words with a space between them. In German, the type is joined to the word before it. */
void street_write(Sink *sink, const Street *street, Spelling spelling);

#endif
