/* Arrays that grow in an arena. */
#ifndef PIDFLO_CORE_BASE_ARRAY_H
#define PIDFLO_CORE_BASE_ARRAY_H

#include "core/base/arena.h"

/* Start with `ARRAY(Position) points = {0};`, or give the type a name with typedef. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type takes none */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        int count;                                                                                 \
        int capacity;                                                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* Copies the items to larger memory. Their old place stays readable until the arena is released. */
void *array_enlarge(Arena *arena, const void *items, int count, int *capacity, size_t item_size);

/* Gives `items`, moved if need be to have room for one more. For a struct with its own names. */
static inline void *array_with_room(Arena *arena, void *items, int count, int *capacity,
                                    size_t item_size)
{
    return count < *capacity ? items : array_enlarge(arena, items, count, capacity, item_size);
}

/* `array` points to an ARRAY, and is evaluated several times. */
#define ARRAY_APPEND(arena, array, ...)                                                            \
    do {                                                                                           \
        (array)->items = array_with_room(arena, (array)->items, (array)->count,                    \
                                         &(array)->capacity, sizeof *(array)->items);              \
        (array)->items[(array)->count] = __VA_ARGS__;                                              \
        (array)->count++;                                                                          \
    } while (0)

#endif
