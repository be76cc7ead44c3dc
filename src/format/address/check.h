/* Which of an address's fields agree with a reference's, in the terms of RFC 5222 8.4.2. */
#ifndef PIDFLO_FORMAT_ADDRESS_CHECK_H
#define PIDFLO_FORMAT_ADDRESS_CHECK_H

#include "format/address/address.h"

typedef enum Verdict {
    VERDICT_VALID,
    VERDICT_INVALID,
    VERDICT_UNCHECKED,
    VERDICT_COUNT
} Verdict;

typedef ARRAY(const char *) FieldKeys;

/* Each of the address's fields is in one list, in RFC 5139's order. */
typedef struct AddressCheck {
    FieldKeys fields[VERDICT_COUNT];
} AddressCheck;

AddressCheck address_check(Arena *arena, Address address, Address reference);

#endif
