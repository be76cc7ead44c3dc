#include "core/base/text.h"

void sink_grow(Sink *sink, size_t more)
{
    size_t capacity = 2 * sink->capacity + more + 256;
    char *data = arena_alloc(sink->arena, capacity);
    if (sink->length > 0)
        memcpy(data, sink->data, sink->length);
    sink->data = data;
    sink->capacity = capacity;
}

static int ascii_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

const char *text_after_nocase(const char *text, const char *prefix)
{
    for (; *prefix != '\0'; text++, prefix++)
        if (ascii_lower(*text) != ascii_lower(*prefix))
            return NULL;
    return text;
}

bool text_equal_nocase(const char *a, const char *b)
{
    const char *rest = text_after_nocase(a, b);
    return rest != NULL && *rest == '\0';
}

bool text_is_one_of(const char *text, const char *const *words)
{
    while (*words != NULL && !text_equal_nocase(text, *words))
        words++;
    return *words != NULL;
}

bool text_starts_with_one_of(const char *text, const char *const *prefixes)
{
    while (*prefixes != NULL && text_after_nocase(text, *prefixes) == NULL)
        prefixes++;
    return *prefixes != NULL;
}

void sink_code_point(Sink *sink, uint32_t code)
{
    static const unsigned lead[] = {0, 0xC0, 0xE0, 0xF0};
    int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    sink_byte(sink, lead[trailing] | code >> 6 * trailing);
    while (trailing-- > 0)
        sink_byte(sink, 0x80 | (code >> 6 * trailing & 0x3F));
}

/* The length of the multi-byte character at `bytes`, or 0 if XML cannot hold it. */
static size_t wide_character_length(const unsigned char *bytes, size_t available)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = utf8_sequence_length(bytes[0]);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available)
        return 0;

    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    bool excluded = code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
    return code < smallest[length] || surrogate || excluded ? 0 : length;
}

enum {
    BLOCK = 32
};

/* Whether a block is all ASCII that XML allows. It has no branch, so that it is vectorized. */
static bool is_plain_block(const char *text)
{
    uint8_t odd = 0;
    for (int i = 0; i < BLOCK; i++) {
        int8_t c = (int8_t)text[i];
        odd |= (c < ' ') & (c != '\n') & (c != '\r') & (c != '\t');
    }
    return odd == 0;
}

/* Whether eight bytes are all from 0x20 to 0x7F. Adding 0x60 sets the high bit of those. */
static bool is_printable_word(const char *text)
{
    const uint64_t high_bits = UINT64_C(0x8080808080808080);
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return (~word & (word + UINT64_C(0x6060606060606060)) & high_bits) == high_bits;
}

size_t text_valid_prefix(const char *text, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = 0;
    for (size_t next_block = 0; at < length;) {
        if (at >= next_block) {
            while (length - at > BLOCK && is_plain_block(text + at))
                at += BLOCK;
            next_block = at + BLOCK;
            while (length - at >= 8 && is_printable_word(text + at))
                at += 8;
            /* The last word may overlap what has been checked. */
            if (length >= 8 && length - at < 8 && is_printable_word(text + length - 8))
                return length;
            if (at == length)
                break;
        }
        size_t step = bytes[at] >= 0x80 ? wide_character_length(bytes + at, length - at)
                                        : (size_t)(bytes[at] >= ' ' || is_blank(text[at]));
        if (step == 0)
            break;
        at += step;
    }
    return at;
}

const char *text_trim(Arena *arena, const char *text)
{
    text = skip_blanks(text);
    size_t length = strlen(text);
    if (length == 0 || !is_blank(text[length - 1]))
        return text;
    while (is_blank(text[length - 1]))
        length--;
    return arena_copy(arena, text, length);
}

const char *text_collapse(Arena *arena, const char *text)
{
    text = skip_blanks(text);
    const char *scan = text;
    while ((unsigned char)*scan > ' ')
        scan++;
    if (*scan == '\0')
        return text;

    char *collapsed = arena_alloc(arena, strlen(text) + 1);
    char *out = collapsed;
    while (*text != '\0') {
        if (!is_blank(*text))
            *out++ = *text++;
        else if (*(text = skip_blanks(text)) != '\0')
            *out++ = ' ';
    }
    *out = '\0';
    return collapsed;
}

const char *text_join(Arena *arena, const char *a, const char *separator, const char *b)
{
    if (a == NULL || b == NULL)
        return a != NULL ? a : b;
    Sink joined = {.arena = arena};
    sink_text(&joined, a);
    sink_text(&joined, separator);
    sink_text(&joined, b);
    return sink_string(&joined);
}
