/* From bytes in some character encoding to UTF-8. */
#ifndef PIDFLO_ENCODING_H
#define PIDFLO_ENCODING_H

#include "core/fault.h"
#include "core/text.h"

/*
 * The encoding is the one that a byte order mark or the pattern of zero bytes shows, else
 * `charset` (a MIME header's; may be NULL), else the XML declaration's, else UTF-8.
 * `utf8` has no byte order mark and may point into `bytes`. Bytes taken as UTF-8 are not checked.
 */
bool encoding_decode(Arena *arena, Span bytes, const char *charset, Span *utf8, Fault *fault);

/* Whether the bytes start as UTF-16 or UTF-32 do, so that ASCII cannot be looked for in them. */
bool encoding_is_wide(Span bytes);

/* Whether the text is UTF-8 of characters that XML allows. */
bool encoding_check_utf8(Span text, Fault *fault);

Span encoding_skip_bom(Span utf8);

#endif
