/* A row of NENA's address points, as to_jsonb gives it. */
#ifndef PIDFLO_PG_JSONB_NENA_H
#define PIDFLO_PG_JSONB_NENA_H

#include "pg/jsonb/address.h"

/* A canonical civicAddress. Columns that hold no part of an address are passed over. */
Element *address_from_nena(Arena *arena, Jsonb *row);

#endif
