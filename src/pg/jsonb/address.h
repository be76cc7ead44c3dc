/* Civic addresses as jsonb of strings, keyed by element name. */
#ifndef PIDFLO_PG_JSONB_ADDRESS_H
#define PIDFLO_PG_JSONB_ADDRESS_H

#include "pg/base/call.h"

#include "format/tree/element.h"

#include "utils/jsonb.h"

Jsonb *address_to_jsonb(Arena *arena, const Element *address);

/* A canonical civicAddress. Raises an error for jsonb of any other form. */
Element *address_from_jsonb(Arena *arena, Jsonb *fields);

#endif
