/* Text that is equal for two spellings of one house number and street. */
#ifndef PIDFLO_FORMAT_ADDRESS_STREET_KEY_H
#define PIDFLO_FORMAT_ADDRESS_STREET_KEY_H

#include "format/address/address.h"

/* Both lists end with NULL. House numbers start again in each section or branch of a road. */
extern const char *const house_number_fields[];
extern const char *const branch_fields[];

/* With its prefix and suffix, as one code; "" when there is none, and NULL when it is in doubt. */
const char *house_number_of(Arena *arena, const Address *address);

/* The value of MP, or of one of `branch_fields`, as the key has it. */
const char *milepost_of(Arena *arena, const char *value);
const char *branch_of(Arena *arena, const Address *address, const char *value);

/* Such as "8A|NORTH ELM STREET". NULL with no street, or if the address contradicts itself. */
const char *street_key_of(Arena *arena, const Address *address);

#endif
