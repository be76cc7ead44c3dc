/* The roles and full forms of a street's words, by the usage of the US. */
#ifndef PIDFLO_FORMAT_ADDRESS_STREET_ENGLISH_H
#define PIDFLO_FORMAT_ADDRESS_STREET_ENGLISH_H

#include "format/address/street.h"

/* The street has an open word, which its name field gave. */
void street_read_english(Arena *arena, Street *street);

#endif
