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

/* Which of those it is, by iconv's name; or NULL. */
const char *charset_wide_name(Span bytes);

/* From the named encoding, whatever the bytes look like. On a fault, `utf8` is what was valid. */
bool charset_convert(Arena *arena, Span bytes, const char *encoding, Span *utf8, Fault *fault);

/* A NUL-terminated copy that any database column can hold: each byte that is not text is `?`. */
const char *charset_printable(Arena *arena, Span text);

/* Whether the text is UTF-8 of characters that XML allows. */
bool charset_check_utf8(Span text, Fault *fault);

Span charset_skip_bom(Span utf8);

#endif
