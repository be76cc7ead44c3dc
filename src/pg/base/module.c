#include "pg/base/module.h"

#include "miscadmin.h"
#include "utils/memutils.h"

PG_MODULE_MAGIC;

static void *allocate(size_t size)
{
    if (size > MaxAllocHugeSize)
        return NULL;
    return palloc_extended(size, MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM);
}

static void out_of_memory(void)
{
    ereport(ERROR, (errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory")));
}

static void poll_interrupts(void)
{
    CHECK_FOR_INTERRUPTS();
}

Arena *scratch_arena(Scratch *scratch)
{
    static const Host server = {allocate, pfree, out_of_memory, poll_interrupts};
    arena_init(&scratch->arena, &server, scratch->initial, sizeof scratch->initial);
    return &scratch->arena;
}
