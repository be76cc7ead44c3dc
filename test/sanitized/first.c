/*
 * Preloaded into the sanitized server, and started before any other library. If a malloc inside
 * the locale code of a library starts ASan instead, a lock stays held and the server hangs.
 */
#include <stdlib.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the sanitizer's name. */
const char *__ubsan_default_options(void);

/* UBSan reads /proc/self/environ late, when the server has written its title over it. */
const char *__ubsan_default_options(void)
{
    return getenv("UBSAN_OPTIONS");
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
