/* The library's faults as the server's errors. */
#ifndef PIDFLO_PG_BASE_ERRORS_H
#define PIDFLO_PG_BASE_ERRORS_H

#include "pg/base/compat.h"

#include "core/base/fault.h"

void raise_fault(const Fault *fault) __attribute__((noreturn));

/* Raises, unless `context` asks for soft errors. */
void save_fault(const Fault *fault, struct Node *context);

#endif
