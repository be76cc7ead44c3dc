/* The library's host outside a server. */
#ifndef PIDFLO_HEAP_HOST_H
#define PIDFLO_HEAP_HOST_H

#include "core/base/arena.h"

#include <stdlib.h>

static inline void never_cancelled(void)
{
}

static const Host heap_host = {malloc, free, abort, never_cancelled};

#endif
