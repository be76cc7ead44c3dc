/* From bytes in some character encoding to UTF-8. */
#ifndef PIDFLO_ENCODING_H
#define PIDFLO_ENCODING_H

#include "core/fault.h"
#include "core/text.h"

/*
 * The encoding is the one that a byte order mark or the pattern of zero bytes shows, else
 * `charset` (a MIME header's; may be NULL), else the XML declaration's, else UTF-8.
 * `utf8` may point into `bytes`.
 */
bool encoding_decode(Arena *arena, Span bytes, const char *charset, Span *utf8, Fault *fault);

/* Whether the bytes start as UTF-16 or UTF-32 do, so that ASCII cannot be looked for in them. */
bool encoding_is_wide(Span bytes);

#endif
