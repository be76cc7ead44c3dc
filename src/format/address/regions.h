/* Countries and US states by their codes. A name that is not known comes back folded. */
#ifndef PIDFLO_FORMAT_ADDRESS_REGIONS_H
#define PIDFLO_FORMAT_ADDRESS_REGIONS_H

#include "core/base/arena.h"

/* RFC 5139 asks for ISO 3166's two letters, and senders also write USA or Germany. */
const char *country_code_of(Arena *arena, const char *utf8);

/* "UT" for Utah, and for ISO 3166's US-UT. */
const char *us_state_code_of(Arena *arena, const char *utf8);

#endif
