#include "format/binary/tlv_stream.h"

#include "core/base/limits.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef union FloatBits {
    float value;
    uint32_t bits;
} FloatBits;

static uint64_t big_endian_read(const char *bytes, size_t width)
{
    uint64_t value = 0;
    for (size_t i = 0; i < width; i++)
        value = value << 8 | (uint8_t)bytes[i];
    return value;
}

void big_endian_write(Sink *out, uint64_t value, size_t width)
{
    while (width-- > 0)
        sink_byte(out, (uint8_t)(value >> (8 * width)));
}

bool tlv_check_length(size_t length, Fault *fault)
{
    return length <= MAX_TLV_BYTES ||
           fault_set(fault, FAULT_LIMIT, "TLVs take %zu bytes, and the limit is %d", length,
                     MAX_TLV_BYTES);
}

TlvStream tlv_take(TlvStream *stream, size_t length)
{
    TlvStream taken = {{stream->rest.data, length}, stream->offset};
    stream->rest.data += length;
    stream->rest.length -= length;
    stream->offset += length;
    return taken;
}

bool tlv_next(TlvStream *stream, size_t width, Tlv *tlv, Fault *fault)
{
    Span rest = stream->rest;
    tlv->offset = stream->offset;
    tlv->code = (int)big_endian_read(rest.data, rest.length < width ? rest.length : width);
    if (rest.length < 2 * width)
        return fault_set(fault, FAULT_BINARY, "truncated before its length");

    size_t length = big_endian_read(rest.data + width, width);
    tlv_take(stream, 2 * width);
    if (length > stream->rest.length)
        return fault_set(fault, FAULT_BINARY, "truncated: its length is %zu, with %zu to follow",
                         length, stream->rest.length);
    tlv->value = tlv_take(stream, length);
    return true;
}

bool tlv_blame(const Tlv *tlv, Fault *fault)
{
    Fault cause = *fault;
    return fault_set(fault, cause.kind == FAULT_LIMIT ? FAULT_LIMIT : FAULT_BINARY,
                     "code %d at offset %zu: %s", tlv->code, tlv->offset, cause.message);
}

/* The short decimal that a sender would have typed: 10.6, not 10.600000381469727. */
static double widen(float value)
{
    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG; digits++) {
        char text[32];
        if (snprintf(text, sizeof text, "%.*g", digits, (double)value) < 0)
            break;
        double decimal = strtod(text, NULL);
        if ((float)decimal == value)
            return decimal + 0.0; /* not -0 */
    }
    return value;
}

int tlv_floats(const Tlv *tlv, int least, int most, double *numbers, Fault *fault)
{
    Span value = tlv->value.rest;
    int count = (int)(value.length / TLV_FLOAT_BYTES);
    if (value.length % TLV_FLOAT_BYTES != 0 || count < least || count > most)
        return fault_set(fault, FAULT_BINARY, "length %zu is wrong for this code", value.length);
    for (int i = 0; i < count; i++, value.data += TLV_FLOAT_BYTES) {
        FloatBits number = {.bits = (uint32_t)big_endian_read(value.data, TLV_FLOAT_BYTES)};
        if (!(fabsf(number.value) <= MAX_METRES))
            return fault_set(fault, FAULT_BINARY, "number %d is out of range", i + 1);
        numbers[i] = widen(number.value);
    }
    return count;
}

bool tlv_text(Arena *arena, const Tlv *tlv, const char **text, Fault *fault)
{
    Span value = tlv->value.rest;
    if (text_valid_prefix(value.data, value.length) < value.length)
        return fault_set(fault, FAULT_BINARY, "value is not UTF-8 text");
    const char *token = text_collapse(arena, arena_copy(arena, value.data, value.length));
    *text = *token != '\0' ? token : NULL;
    return true;
}

bool tlv_put(Sink *out, int code, Span value, const char *what, Fault *fault)
{
    if (value.length > TLV_MAX_VALUE_BYTES)
        return fault_set(fault, FAULT_LIMIT, "%s takes %zu bytes, and a TLV holds at most %d", what,
                         value.length, TLV_MAX_VALUE_BYTES);
    sink_byte(out, code);
    sink_byte(out, value.length);
    sink_bytes(out, value.data, value.length);
    return true;
}

bool tlv_put_text(Sink *out, int code, const char *text, const char *what, Fault *fault)
{
    return text == NULL || tlv_put(out, code, span_of(text), what, fault);
}

bool tlv_put_floats(Sink *out, int code, const double *numbers, int count, const char *what,
                    Fault *fault)
{
    Sink value = {.arena = out->arena};
    for (int i = 0; i < count; i++)
        big_endian_write(&value, (FloatBits){.value = (float)numbers[i]}.bits, TLV_FLOAT_BYTES);
    return count == 0 || tlv_put(out, code, sink_span(&value), what, fault);
}
