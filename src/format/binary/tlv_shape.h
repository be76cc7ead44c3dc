/* An offset shape as one TLV (RFC 7035 section 4.9). */
#ifndef PIDFLO_FORMAT_BINARY_TLV_SHAPE_H
#define PIDFLO_FORMAT_BINARY_TLV_SHAPE_H

#include "core/base/model.h"
#include "format/binary/tlv_stream.h"

bool tlv_is_shape(int code);

/* The shape is normalized. */
bool tlv_read_shape(Arena *arena, const Tlv *tlv, Shape *shape, Fault *fault);

bool tlv_put_shape(Sink *out, const Shape *shape, Fault *fault);

#endif
