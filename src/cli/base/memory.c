#include "cli/base/memory.h"

#include "cli/base/console.h"

#include <stdarg.h>

static void out_of_memory(void)
{
    stop("out of memory");
}

/* A signal ends the process where it stands, so there is nothing to look for. */
static void never_cancel(void)
{
}

const Host heap = {malloc, free, out_of_memory, never_cancel};

void *require_memory(void *block)
{
    if (block == NULL)
        out_of_memory();
    return block;
}

void *allocate_zeroed(size_t size)
{
    return require_memory(calloc(1, size));
}

void *reallocate(void *block, size_t size)
{
    return require_memory(realloc(block, size));
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_alloc(arena, size);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}
