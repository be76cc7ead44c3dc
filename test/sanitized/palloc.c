/*
 * Linked into the sanitized extension with --wrap. The server cuts small chunks from shared blocks,
 * where AddressSanitizer sees no borders. A large chunk is a malloc of its own. So each of the
 * extension's chunks is made large, and the part that it did not ask for is poisoned.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include <sanitizer/asan_interface.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
void *__wrap_palloc(Size size);
void *__wrap_palloc0(Size size);
void *__wrap_palloc_extended(Size size, int flags);
void *__wrap_MemoryContextAlloc(MemoryContext context, Size size);
void *__wrap_MemoryContextAllocZero(MemoryContext context, Size size);

static void *allocate_alone(MemoryContext context, Size size, int flags)
{
    /* The server rounds a size up, which would hide an overflow of a few bytes. */
    Size padded = MAXALIGN(Max(size, ALLOCSET_SEPARATE_THRESHOLD + 1));
    char *chunk = MemoryContextAllocExtended(context, padded, flags);
    if (chunk != NULL)
        __asan_poison_memory_region(chunk + size, padded - size);
    return chunk;
}

void *__wrap_palloc(Size size)
{
    return allocate_alone(CurrentMemoryContext, size, 0);
}

void *__wrap_palloc0(Size size)
{
    return allocate_alone(CurrentMemoryContext, size, MCXT_ALLOC_ZERO);
}

void *__wrap_palloc_extended(Size size, int flags)
{
    return allocate_alone(CurrentMemoryContext, size, flags);
}

void *__wrap_MemoryContextAlloc(MemoryContext context, Size size)
{
    return allocate_alone(context, size, 0);
}

void *__wrap_MemoryContextAllocZero(MemoryContext context, Size size)
{
    return allocate_alone(context, size, MCXT_ALLOC_ZERO);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
