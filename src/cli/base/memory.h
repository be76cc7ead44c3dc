/* The C library's heap. When it is exhausted, the command stops. */
#ifndef PIDFLO_CLI_BASE_MEMORY_H
#define PIDFLO_CLI_BASE_MEMORY_H

#include "core/base/arena.h"

#include <stdlib.h>

extern const Host heap;

/* These never give NULL. */
void *allocate_zeroed(size_t size);
void *reallocate(void *block, size_t size);
void *require_memory(void *block);

char *arena_printf(Arena *arena, const char *format, ...) __attribute__((format(__printf__, 2, 3)));

#endif
