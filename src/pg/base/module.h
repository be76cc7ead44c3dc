/* The server as the library's host: it gives memory and answers cancels. */
#ifndef PIDFLO_PG_BASE_MODULE_H
#define PIDFLO_PG_BASE_MODULE_H

#include "pg/base/compat.h"

#include "core/base/arena.h"

/*
 * An arena that starts on the stack and goes on in the current memory context:
 * `Scratch scratch; Arena *arena = scratch_arena(&scratch);`. Only a loop need release it.
 */
typedef struct Scratch {
    Arena arena;
    double initial[1024];
} Scratch;

Arena *scratch_arena(Scratch *scratch);

#endif
