#include "core/base/array.h"

#include <string.h>

void *array_enlarge(Arena *arena, const void *items, int count, int *capacity, size_t item_size)
{
    /* Most arrays stay tiny, such as the rings of each face of a solid, so the first has two. */
    *capacity = 2 * count + 2;
    void *larger = arena_alloc(arena, (size_t)*capacity * item_size);
    if (count > 0)
        memcpy(larger, items, (size_t)count * item_size);
    return larger;
}
