/* RFC 7035's binary form: a baseline, then a reference, an offset and a map if it is relative. */
#ifndef PIDFLO_FORMAT_BINARY_TLV_H
#define PIDFLO_FORMAT_BINARY_TLV_H

#include "format/binary/tlv_stream.h"
#include "format/tree/locations.h"

/* A canonical document, or NULL with a fault. `country`, which has no TLV, may be NULL. */
Element *tlv_read(Arena *arena, TlvStream stream, const char *country, Fault *fault);

bool tlv_write(Sink *out, const Location *location, Fault *fault);

#endif
