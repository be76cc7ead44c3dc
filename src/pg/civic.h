/* Civic addresses as jsonb of strings, keyed by element name. */
#ifndef PIDFLO_PG_CIVIC_H
#define PIDFLO_PG_CIVIC_H

#include "pg/jsonb_build.h"

#include "format/element.h"

/* Adds the object for a civicAddress as the builder's next value. */
void address_to_json(JsonBuilder *json, Arena *arena, const Element *address);

/* A canonical civicAddress. Raises an error for jsonb of any other form. */
Element *address_from_jsonb(Arena *arena, Jsonb *fields);

#endif
