/* A double as the numeric that its shortest text would give. */
#ifndef PIDFLO_PG_JSONB_NUMERIC_H
#define PIDFLO_PG_JSONB_NUMERIC_H

#include "pg/base/compat.h"

/*
 * Writes up to 24 bytes at `at`, which is aligned for an int, and gives their end. The value is
 * finite. The cast from float8 will not do, as it keeps only 15 digits.
 */
char *numeric_put(char *at, double value);

#endif
