/* Runs of one-byte code, one-byte length and value, as RFC 4776 and RFC 7035 have them. */
#ifndef PIDFLO_FORMAT_BINARY_TLV_STREAM_H
#define PIDFLO_FORMAT_BINARY_TLV_STREAM_H

#include "core/base/fault.h"
#include "core/base/text.h"

/* The address fields' own codes are in civic_tlv.c, and the shapes' in tlv_shape.c. */
enum {
    TLV_LANGUAGE = 0,
    TLV_EXTENSION = 40,
    TLV_REFERENCE = 111,
    TLV_REFERENCE_MISPRINT = 112, /* RFC 7035's example 5.3 */
    TLV_ORIENTATION = 123,
    TLV_SPEED = 124,
    TLV_HEADING = 125,
    TLV_MAP_TYPE = 126,
    TLV_MAP_URL = 127,
    TLV_SCRIPT = 128,
    TLV_MAP_ORIGIN = 129,
    TLV_MAP_ORIENTATION = 130,
    TLV_MAP_SCALE = 131,
    TLV_GEOLOC = 144 /* our convention: RFC 6225's option, as a TLV */
};

enum {
    TLV_MAX_VALUE_BYTES = 255,
    TLV_FLOAT_BYTES = 4,
    TLV_MAX_FLOATS = TLV_MAX_VALUE_BYTES / TLV_FLOAT_BYTES
};

/* The bytes that are left to read, and how far into the user's input they start. */
typedef struct TlvStream {
    Span rest;
    size_t offset;
} TlvStream;

typedef struct Tlv {
    int code;
    size_t offset; /* of the code */
    TlvStream value;
} Tlv;

/* The limit on a whole run, read or written. */
bool tlv_check_length(size_t length, Fault *fault);

/* Takes `length` bytes, which the stream must have. */
TlvStream tlv_take(TlvStream *stream, size_t length);

/*
 * Takes one TLV from a stream that is not empty. Its code and its length have `width` bytes each:
 * 1, or 2 in a DHCPv6 option. Like the other readers, it leaves tlv_blame to its caller.
 */
bool tlv_next(TlvStream *stream, size_t width, Tlv *tlv, Fault *fault);

/* Puts the code and the offset before a fault's message. Returns false. */
bool tlv_blame(const Tlv *tlv, Fault *fault);

/* The value as `least` to `most` numbers within MAX_METRES: how many, or 0 with a fault. */
int tlv_floats(const Tlv *tlv, int least, int most, double *numbers, Fault *fault);

/* The value with its white space collapsed; `text` is NULL when nothing is left. */
bool tlv_text(Arena *arena, const Tlv *tlv, const char **text, Fault *fault);

/* `what` names the value in the fault, when it does not fit. */
bool tlv_put(Sink *out, int code, Span value, const char *what, Fault *fault);
bool tlv_put_text(Sink *out, int code, const char *text, const char *what, Fault *fault);
bool tlv_put_floats(Sink *out, int code, const double *numbers, int count, const char *what,
                    Fault *fault);

/* Writes an unsigned number of up to 8 bytes, most significant first. */
void big_endian_write(Sink *out, uint64_t value, size_t width);

#endif
