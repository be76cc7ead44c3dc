#include "core/base/fault.h"

#include "core/base/text.h"

#include <stdio.h>
#include <string.h>

bool fault_vset(Fault *fault, FaultKind kind, const char *format, va_list arguments)
{
    fault->kind = kind;
    fault->line = 0;
    fault->code = fault->reference = fault->hint = NULL;
    if (vsnprintf(fault->message, sizeof fault->message, format, arguments) < 0)
        fault->message[0] = '\0';

    /* A quoted value may be cut inside a character, or not be text at all. */
    char *rest = fault->message;
    size_t length = strlen(rest);
    for (size_t good; (good = text_valid_prefix(rest, length)) < length;) {
        rest[good] = '?';
        rest += good;
        length -= good;
    }
    return false;
}

bool fault_set(Fault *fault, FaultKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fault_vset(fault, kind, format, arguments);
    va_end(arguments);
    return false;
}
