/* Memory for one call: taken piece by piece, given back all at once. */
#ifndef PIDFLO_CORE_BASE_ARENA_H
#define PIDFLO_CORE_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * To AddressSanitizer a block is one object. So sanitized builds define ARENA_GUARDS, which keeps
 * all of a block poisoned but the pieces that were handed out.
 */
#ifdef ARENA_GUARDS
#include <sanitizer/asan_interface.h>
#define ARENA_POISON(start, size) __asan_poison_memory_region(start, size)
#define ARENA_UNPOISON(start, size) __asan_unpoison_memory_region(start, size)
#else
#define ARENA_POISON(start, size) ((void)0)
#define ARENA_UNPOISON(start, size) ((void)0)
#endif

/* What the program around the library provides. */
typedef struct Host {
    void *(*allocate)(size_t size); /* NULL when there is no memory */
    void (*release)(void *block);
    void (*out_of_memory)(void); /* does not return */
    void (*poll)(void);          /* does not return if the work is cancelled */
} Host;

/* For what is given back piece by piece, with `release`. Never NULL. */
static inline void *host_allocate(const Host *host, size_t size)
{
    void *block = host->allocate(size);
    if (block == NULL) {
        host->out_of_memory();
        __builtin_unreachable();
    }
    return block;
}

typedef struct Arena {
    const Host *host;
    char *next;
    char *end;
    struct ArenaBlock *blocks;
    size_t block_size;
} Arena;

/* `initial`, if given, is used first. It is aligned for a double and stays the caller's. */
void arena_init(Arena *arena, const Host *host, void *initial, size_t size);
void arena_release(Arena *arena);
void *arena_grow(Arena *arena, size_t size);

/* NULL when there is no memory: for callbacks, which must return to their library. */
static inline void *arena_try_alloc(Arena *arena, size_t size)
{
    size_t padded = (size + 8) & ~(size_t)7;
    if (padded < size || padded > (size_t)(arena->end - arena->next))
        return arena_grow(arena, size);
    void *piece = arena->next;
    arena->next += padded;
    ARENA_UNPOISON(piece, size);
    return piece;
}

/* Never NULL; not zeroed. */
static inline void *arena_alloc(Arena *arena, size_t size)
{
    void *piece = arena_try_alloc(arena, size);
    if (piece == NULL) {
        arena->host->out_of_memory();
        __builtin_unreachable();
    }
    return piece;
}

#define ARENA_NEW(arena, type, count) ((type *)arena_alloc(arena, sizeof(type) * (size_t)(count)))

/* A NUL-terminated copy. */
char *arena_copy(Arena *arena, const char *text, size_t length);

/* Long loops call this so that a cancel is answered. Hold nothing but arena memory across it. */
static inline void arena_poll(const Arena *arena)
{
    arena->host->poll();
}

#endif
