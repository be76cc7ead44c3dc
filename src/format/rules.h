/* What the reader refuses or warns of, each with a stable code. doc/reading.md lists them. */
#ifndef PIDFLO_RULES_H
#define PIDFLO_RULES_H

#include "core/fault.h"

typedef struct Report Report;

#endif
