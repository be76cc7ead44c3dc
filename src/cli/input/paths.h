/* The files that the command's arguments name. */
#ifndef PIDFLO_CLI_INPUT_PATHS_H
#define PIDFLO_CLI_INPUT_PATHS_H

#include "core/base/array.h"

#define STANDARD_INPUT "-"

typedef ARRAY(const char *) PathArray;

/*
 * Each once. A folder gives its files at any depth in the order of their names, without the hidden
 * ones. What cannot be listed is given as it is, so that opening it says why.
 */
PathArray paths_expand(Arena *arena, char *const *arguments, int count, bool as_absolute);

#endif
