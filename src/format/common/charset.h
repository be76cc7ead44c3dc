/* From bytes in some character encoding to UTF-8. */
#ifndef PIDFLO_FORMAT_COMMON_CHARSET_H
#define PIDFLO_FORMAT_COMMON_CHARSET_H

#include "core/base/fault.h"
#include "core/base/text.h"

/*
 * The encoding is the one that a byte order mark or the pattern of zero bytes shows, else
 * `charset` (a MIME header's; may be NULL), else the XML declaration's, else UTF-8.
 * `utf8` has no byte order mark and may point into `bytes`. Bytes taken as UTF-8 are not checked.
 */
bool charset_decode(Arena *arena, Span bytes, const char *charset, Span *utf8, Fault *fault);

/* Whether the bytes start as UTF-16 or UTF-32 do, so that ASCII cannot be looked for in them. */
bool charset_is_wide(Span bytes);

/* Whether the text is UTF-8 of characters that XML allows. */
bool charset_check_utf8(Span text, Fault *fault);

Span charset_skip_bom(Span utf8);

#endif
