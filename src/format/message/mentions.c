#include "format/message/mentions.h"

/* Takes `word` off `rest`, passing over the zero bytes that UTF-16 and UTF-32 put after each. */
static bool take_word(Span *rest, const char *word)
{
    size_t at = 0;
    for (; *word != '\0'; word++) {
        if (span_at(*rest, at++) != *word)
            return false;
        for (int zeros = 0; zeros < 3 && span_at(*rest, at) == '\0'; zeros++)
            at++;
    }
    *rest = span_from(*rest, at);
    return true;
}

static bool take_any_word(Span *rest, const char *const *words)
{
    while (*words != NULL && !take_word(rest, *words))
        words++;
    return *words != NULL;
}

/* A URI in angle brackets can end in "pos>" too, so that one needs a number after it. */
static bool starts_location_tag(Span rest)
{
    static const char *const names[] = {"location-info", "civicAddress", "posList", NULL};
    static const char *const tag_ends[] = {
        ">",   "&gt;",    "&amp;gt;", "&#62;", "&#x3E;", "&#x3e;", "%3E",   "%3e",
        "=3E", "\\u003E", "\\u003e",  "\\x3e", "\\x3E",  "%253E",  "%253e", NULL};
    if (take_any_word(&rest, names))
        return take_any_word(&rest, tag_ends);
    if (!take_word(&rest, "pos") || !take_any_word(&rest, tag_ends))
        return false;
    return is_one_of(span_at(span_skip_blanks(rest), 0), "0123456789+-");
}

bool text_mentions_location(Span text)
{
    /* "location-info" at each of the three offsets that it can have in base64. */
    static const char *const in_base64[] = {"bG9jYXRpb24taW5m", "b2NhdGlvbi1pbmZv", "aW9uLWluZm8",
                                            NULL};
    /* The second letters of those words, which rule out nearly every other place. */
    static const bool is_second[256] = {
        ['o'] = true, ['i'] = true, ['G'] = true, ['2'] = true, ['W'] = true, ['\0'] = true};
    for (size_t at = 0; at + 1 < text.length; at++) {
        if (!is_second[(unsigned char)text.data[at + 1]])
            continue;
        char c = text.data[at];
        Span rest = span_from(text, at);
        if ((c == 'a' || c == 'b') && take_any_word(&rest, in_base64))
            return true;
        if ((c == 'l' || c == 'c' || c == 'p') && starts_location_tag(rest))
            return true;
    }
    return false;
}
