/* Whether two values of one address field are two spellings of the same. */
#ifndef PIDFLO_FORMAT_ADDRESS_SAME_VALUE_H
#define PIDFLO_FORMAT_ADDRESS_SAME_VALUE_H

#include "format/address/address.h"

/* `reference` gives the country whose rules apply. */
bool same_value(Arena *arena, const Address *reference, const char *key, const char *a,
                const char *b);

#endif
