/* Every difference between the PostgreSQL versions that we build for, 14 to 18. */
#ifndef PIDFLO_PG_BASE_COMPAT_H
#define PIDFLO_PG_BASE_COMPAT_H

/* Symbols are hidden by default, and before 16 the server's headers do not export ours. */
#include "pg_config.h"
#if PG_VERSION_NUM < 160000
#define PGDLLEXPORT __attribute__((visibility("default")))
#endif

#include "postgres.h"

#include "fmgr.h"

#if PG_VERSION_NUM < 140000
#error "pidflo needs PostgreSQL 14 or later"
#endif

#if PG_VERSION_NUM >= 160000
#include "nodes/miscnodes.h"
#include "varatt.h"
#else
/* Without soft errors, every error is raised. */
#define errsave(context, ...)                                                                      \
    do {                                                                                           \
        (void)(context);                                                                           \
        ereport(ERROR, __VA_ARGS__);                                                               \
    } while (0)
#endif

#if PG_VERSION_NUM < 170000
#define INTERVAL_NOT_FINITE(interval) false
#endif

#if PG_VERSION_NUM >= 160000
#define pg_proc_aclcheck(function, role, mode)                                                     \
    object_aclcheck(ProcedureRelationId, function, role, mode)
#endif

#endif
