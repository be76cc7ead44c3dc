#include "core/base/arena.h"

#include <string.h>

enum {
    FIRST_BLOCK_SIZE = 8000,
    LARGEST_BLOCK_SIZE = 1 << 20
};

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    double pieces[];
} ArenaBlock;

void arena_init(Arena *arena, const Host *host, void *initial, size_t size)
{
#ifdef ARENA_GUARDS
    /* Poison on the caller's stack would outlive the call. */
    initial = NULL;
#endif
    arena->host = host;
    arena->next = initial;
    arena->end = initial != NULL ? (char *)initial + size : NULL;
    arena->blocks = NULL;
    arena->block_size = FIRST_BLOCK_SIZE;
}

void arena_release(Arena *arena)
{
    while (arena->blocks != NULL) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->older;
        arena->host->release(block);
    }
    arena_init(arena, arena->host, NULL, 0);
}

static char *add_block(Arena *arena, size_t size)
{
    if (size > SIZE_MAX - sizeof(ArenaBlock))
        return NULL;
    ArenaBlock *block = arena->host->allocate(sizeof(ArenaBlock) + size);
    if (block == NULL)
        return NULL;
    block->older = arena->blocks;
    arena->blocks = block;
    return (char *)block->pieces;
}

void *arena_grow(Arena *arena, size_t size)
{
    /* A large piece gets a block of its own, which leaves the current one in use. */
    if (size > arena->block_size / 4)
        return add_block(arena, size);

    char *block = add_block(arena, arena->block_size);
    if (block == NULL)
        return NULL;
    ARENA_POISON(block + size, arena->block_size - size);
    arena->next = block + ((size + 8) & ~(size_t)7);
    arena->end = block + arena->block_size;
    if (arena->block_size < LARGEST_BLOCK_SIZE)
        arena->block_size *= 2;
    return block;
}

char *arena_copy(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}
