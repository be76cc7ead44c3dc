/* Between UTF-8, as the library has it, and the database's encoding. */
#ifndef PIDFLO_PG_BASE_ENCODING_H
#define PIDFLO_PG_BASE_ENCODING_H

#include "pg/base/compat.h"

#include "core/base/text.h"

/* These raise an error for a character that the other encoding lacks. */
text *text_from_utf8(const char *utf8);
char *server_from_utf8(const char *utf8);
Span utf8_from_server(const char *data, size_t length);
Span utf8_from_text(const text *value);

/* For messages, where an error would hide the one being reported: such a character becomes `?`. */
char *message_from_utf8(const char *utf8);

/*
 * For input whose faults are results, not errors. A character that Unicode lacks becomes a byte
 * that is not UTF-8, so that the parser refuses the document that holds it and no other.
 */
Span document_from_server(const char *data, size_t length);
Span document_from_text(const text *value);
bool document_lost_character(Span document);

bool server_can_hold(const char *utf8);

#endif
