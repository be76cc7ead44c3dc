/* The stored form's integers and numbers. */
#ifndef PIDFLO_FORMAT_STORAGE_VARINT_H
#define PIDFLO_FORMAT_STORAGE_VARINT_H

#include "core/base/model.h"
#include "format/common/number.h"

enum {
    LONGEST_VARINT = 10,
    PLACES_BITS = 4,
    RAW_NUMBER = 15 /* in place of a count of decimal places: eight bytes follow */
};

/* Reading past the end, or anything invalid, gives zeros and sets `is_damaged`. */
typedef struct Cursor {
    const uint8_t *at, *end;
    bool is_damaged;
} Cursor;

static inline Cursor cursor_over(Span bytes)
{
    return (Cursor){(const uint8_t *)bytes.data, (const uint8_t *)bytes.data + bytes.length, false};
}

static inline Span cursor_rest(const Cursor *cursor)
{
    return (Span){(const char *)cursor->at, (size_t)(cursor->end - cursor->at)};
}

static inline unsigned damage(Cursor *cursor)
{
    cursor->is_damaged = true;
    cursor->at = cursor->end;
    return 0;
}

static inline unsigned get_byte(Cursor *cursor)
{
    return cursor->at < cursor->end ? *cursor->at++ : damage(cursor);
}

static inline Span get_bytes(Cursor *cursor, uint64_t length)
{
    Span rest = cursor_rest(cursor);
    rest.length = length <= rest.length ? length : damage(cursor);
    cursor->at += rest.length;
    return rest;
}

static inline void put_varint(Sink *out, uint64_t value)
{
    char *start = sink_reserve(out, LONGEST_VARINT);
    char *at = start;
    for (; value >= 0x80; value >>= 7)
        *at++ = (char)(value | 0x80);
    *at++ = (char)value;
    out->length += (size_t)(at - start);
}

static inline uint64_t little_endian(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

static inline uint64_t get_varint(Cursor *cursor)
{
    uint64_t value = 0;
    for (int shift = 0; shift < 64 && cursor->at < cursor->end; shift += 7) {
        uint64_t byte = *cursor->at++;
        value |= (byte & 0x7F) << shift;
        if (byte < 0x80)
            return value;
    }
    return damage(cursor);
}

static inline void put_word(Sink *out, uint64_t word)
{
    word = little_endian(word);
    sink_bytes(out, &word, sizeof word);
}

static inline uint64_t get_word(Cursor *cursor)
{
    uint64_t word;
    if ((size_t)(cursor->end - cursor->at) < sizeof word)
        return damage(cursor);
    memcpy(&word, cursor->at, sizeof word);
    cursor->at += sizeof word;
    return little_endian(word);
}

static inline Instant get_instant(Cursor *cursor)
{
    Instant instant = (Instant)get_word(cursor);
    return instant_in_range(instant) ? instant : damage(cursor);
}

/* Senders write short decimals, which take a few bytes this way. */
static inline void put_number(Sink *out, double value)
{
    Decimal decimal;
    if (decimal_from_double(value, &decimal)) {
        uint64_t folded =
            (uint64_t)(decimal.digits < 0 ? -2 * decimal.digits - 1 : 2 * decimal.digits);
        put_varint(out, folded << PLACES_BITS | (uint64_t)decimal.places);
        return;
    }
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    sink_byte(out, RAW_NUMBER);
    put_word(out, word);
}

/* The lengths of numbers vary too much for a loop to be predicted, so this takes eight bytes. */
static inline uint64_t get_long_varint(Cursor *cursor)
{
    uint64_t word;
    if ((size_t)(cursor->end - cursor->at) < sizeof word)
        return get_varint(cursor);
    memcpy(&word, cursor->at, sizeof word);
    word = little_endian(word);
    uint64_t last_bytes = ~word & UINT64_C(0x8080808080808080);
    if (last_bytes == 0)
        return get_varint(cursor);
    cursor->at += __builtin_ctzll(last_bytes) / 8 + 1;
    word &= last_bytes ^ (last_bytes - 1);
    /* Closes the gaps between the groups of 7 bits, then of 14, then of 28. */
    word = (word & UINT64_C(0x007F007F007F007F)) | (word & UINT64_C(0x7F007F007F007F00)) >> 1;
    word = (word & UINT64_C(0x00003FFF00003FFF)) | (word & UINT64_C(0x3FFF00003FFF0000)) >> 2;
    return (word & UINT64_C(0x0FFFFFFF)) | (word & UINT64_C(0x0FFFFFFF00000000)) >> 4;
}

/* Always finite. */
static inline double get_number(Cursor *cursor)
{
    uint64_t code = get_long_varint(cursor);
    int places = (int)(code & RAW_NUMBER);
    int64_t folded = (int64_t)(code >> PLACES_BITS);
    if (places != RAW_NUMBER)
        return decimal_to_double(
            (Decimal){folded % 2 != 0 ? -(folded + 1) / 2 : folded / 2, places});
    double value;
    uint64_t word = get_word(cursor);
    memcpy(&value, &word, sizeof value);
    return isfinite(value) ? value : damage(cursor);
}

#endif
