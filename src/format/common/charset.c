#include "format/common/charset.h"

#include "format/common/validation.h"

#include <iconv.h>

#define UTF8_BOM "\xEF\xBB\xBF"

enum {
    LONGEST_NAME = 40,
    /* No encoding takes more UTF-8 bytes than this for each of its own. */
    MAX_GROWTH = 4
};

static bool starts_with(Span bytes, const char *prefix, size_t length)
{
    return bytes.length >= length && memcmp(bytes.data, prefix, length) == 0;
}

/* Text starts with a byte order mark or an ASCII character (XML 1.0 appendix F). */
const char *charset_wide_name(Span bytes)
{
    if (bytes.length < 4)
        return NULL;
    const char *b = bytes.data;
    if (b[0] != 0 && b[2] == 0 && b[3] == 0 && (b[1] == 0 || starts_with(bytes, "\xFF\xFE", 2)))
        return "UTF-32LE";
    if (b[0] == 0 && b[1] == 0 && b[3] != 0)
        return "UTF-32BE";
    if (starts_with(bytes, "\xFF\xFE", 2) || (b[0] != 0 && b[1] == 0))
        return "UTF-16LE";
    if (starts_with(bytes, "\xFE\xFF", 2) || (b[0] == 0 && b[1] != 0))
        return "UTF-16BE";
    return NULL;
}

bool charset_is_wide(Span bytes)
{
    return charset_wide_name(bytes) != NULL;
}

static const char *declared_encoding(Arena *arena, Span bytes)
{
    while (bytes.length > 0 && is_blank(*bytes.data))
        bytes = (Span){bytes.data + 1, bytes.length - 1};
    const char *end = starts_with(bytes, "<?xml", 5) ? memchr(bytes.data, '>', bytes.length) : NULL;
    if (end == NULL)
        return NULL;
    const char *at = strstr(arena_copy(arena, bytes.data, (size_t)(end - bytes.data)), "encoding");
    const char *quote = at != NULL ? strpbrk(at, "\"'") : NULL;
    return quote != NULL ? arena_copy(arena, quote + 1, strcspn(quote + 1, "\"'")) : NULL;
}

/* What to hand iconv for a label on bytes that are not wide; NULL for UTF-8. */
static const char *narrow_encoding(const char *label)
{
    /* A wide label on narrow bytes is left over from before the text was saved again. */
    static const char *const as_utf8[] = {"utf-8", "utf8",    "utf-16",   "utf-32",
                                          "ucs-",  "unicode", "us-ascii", "ascii"};
    for (size_t i = 0; label != NULL && i < sizeof as_utf8 / sizeof *as_utf8; i++)
        if (text_after_nocase(label, as_utf8[i]) != NULL)
            return NULL;
    return label;
}

static int line_at(const char *text, size_t length)
{
    int line = 1;
    for (size_t i = 0; i < length; i++)
        line += text[i] == '\n';
    return line;
}

static bool is_encoding_name(const char *name)
{
    size_t length =
        strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.:");
    return length > 0 && length <= LONGEST_NAME && name[length] == '\0';
}

bool charset_convert(Arena *arena, Span bytes, const char *encoding, Span *utf8, Fault *fault)
{
    size_t room = bytes.length * MAX_GROWTH;
    char *start = arena_alloc(arena, room + 1);
    char *out = start;
    char *in = (char *)bytes.data;
    size_t left = bytes.length;

    *utf8 = (Span){start, 0};
    if (!is_encoding_name(encoding))
        return refuse(fault, RULE_ENCODING, 1, "\"%.40s\" is not an encoding's name", encoding);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return refuse(fault, RULE_ENCODING, 1, "encoding \"%s\" is not supported", encoding);
    bool converted = iconv(converter, &in, &left, &out, &room) != (size_t)-1 &&
                     iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);

    *out = '\0';
    *utf8 = (Span){start, (size_t)(out - start)};
    return converted || refuse(fault, RULE_ENCODING, line_at(start, utf8->length),
                               "the bytes at offset %zu are not valid in encoding %s",
                               bytes.length - left, encoding);
}

bool charset_check_utf8(Span text, Fault *fault)
{
    size_t valid = text_valid_prefix(text.data, text.length);
    if (valid == text.length)
        return true;
    unsigned byte = (unsigned char)text.data[valid];
    if (byte < 0x80)
        return refuse(fault, RULE_ENCODING, line_at(text.data, valid),
                      "control character 0x%02X is not allowed in XML", byte);
    refuse(fault, RULE_ENCODING, line_at(text.data, valid),
           "byte 0x%02X at offset %zu is not valid XML in encoding UTF-8", byte, valid);
    fault->hint = "If the document was saved in a code page, save it as UTF-8, or name the "
                  "encoding in its XML declaration and pass it as bytea.";
    return false;
}

bool charset_decode(Arena *arena, Span bytes, const char *charset, Span *utf8, Fault *fault)
{
    const char *encoding = charset_wide_name(bytes);
    if (encoding == NULL && !starts_with(bytes, UTF8_BOM, strlen(UTF8_BOM)))
        encoding = narrow_encoding(charset != NULL ? charset : declared_encoding(arena, bytes));
    *utf8 = bytes;
    if (encoding != NULL && !charset_convert(arena, bytes, encoding, utf8, fault))
        return false;
    *utf8 = charset_skip_bom(*utf8);
    return true;
}

Span charset_skip_bom(Span utf8)
{
    size_t length = strlen(UTF8_BOM);
    return starts_with(utf8, UTF8_BOM, length) ? (Span){utf8.data + length, utf8.length - length}
                                               : utf8;
}

const char *charset_printable(Arena *arena, Span text)
{
    char *copy = arena_copy(arena, text.data, text.length);
    for (size_t at = 0; (at += text_valid_prefix(copy + at, text.length - at)) < text.length;)
        copy[at] = '?';
    return copy;
}
