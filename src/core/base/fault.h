/* Why some input or argument was refused, as a value. */
#ifndef PIDFLO_CORE_BASE_FAULT_H
#define PIDFLO_CORE_BASE_FAULT_H

#include <stdarg.h>
#include <stdbool.h>

/* Each has one SQLSTATE. */
typedef enum FaultKind {
    FAULT_SYNTAX,     /* 2200M: not well-formed XML */
    FAULT_ENCODING,   /* 22021: bytes that are not text */
    FAULT_CONTENT,    /* 22P02: a document whose place or size is in doubt */
    FAULT_BINARY,     /* 22P03: bad TLV, DHCP or stored bytes */
    FAULT_ARGUMENT,   /* 22023 */
    FAULT_TIME_RANGE, /* 22008 */
    FAULT_LIMIT,      /* 54000 */
    FAULT_MEMORY      /* 53200 */
} FaultKind;

typedef struct Fault {
    FaultKind kind;
    int line;              /* 0 when no line applies */
    const char *code;      /* the validation code, or NULL */
    const char *reference; /* an RFC section, or NULL */
    const char *hint;      /* a static sentence, or NULL */
    char message[320];     /* UTF-8, lower case, no full stop */
} Fault;

/* Both return false, so that a caller can write `return fault_set(...)`. Set a hint afterwards. */
bool fault_set(Fault *fault, FaultKind kind, const char *format, ...)
    __attribute__((format(__printf__, 3, 4)));
bool fault_vset(Fault *fault, FaultKind kind, const char *format, va_list arguments)
    __attribute__((format(__printf__, 3, 0)));

#endif
