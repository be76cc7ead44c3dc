/* Users index the street key, which rests on this file. What it gives must never change. */
#include "format/address/letters.h"

#include <assert.h>

enum {
    LATIN_FIRST = 0xC0,
    LATIN_ADDITIONAL_FIRST = 0x1E00,
    COMBINING_DIAERESIS = 0x308
};

/* The letter under the accent or stroke, for each character in turn. A dot means none. */
static const char latin[] = "AAAAAA.CEEEEIIIIDNOOOOO.OUUUUY..AAAAAA.CEEEEIIIIDNOOOOO.OUUUUY.Y"
                            "AAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIII..JJKK.LLLLLLL"
                            "LLLNNNNNN.NNOOOOOO..RRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS"
                            "................................OO.............UU..............."
                            ".............AAIIOOUUUUUUUUUU.AAAA....GGKKOOOO..J...GG..NNAA...."
                            "AAAAEEEEIIIIOOOORRRRUUUUSSTT..HH......AAEEOOOOOOOOYY............";
static const char latin_additional[] =
    "AABBBBBBCCDDDDDDDDDDEEEEEEEEEEFFGGHHHHHHHHHHIIIIKKKKKKLLLLLLLLMM"
    "MMMMNNNNNNNNOOOOOOOOPPPPRRRRRRRRSSSSSSSSSSTTTTTTTTUUUUUUUUUUVVVV"
    "WWWWWWWWWWXXXXYYZZZZZZHTWY......AAAAAAAAAAAAAAAAAAAAAAAAEEEEEEEE"
    "EEEEEEEEIIIIOOOOOOOOOOOOOOOOOOOOOOOOUUUUUUUUUUUUUUYYYYYYYY......";

typedef struct Replacement {
    const char *characters;
    const char *folded;
} Replacement;

static const Replacement umlauts[] = {{"Ää", "AE"}, {"Öö", "OE"}, {"Üü", "UE"}, {NULL}};

static const Replacement replacements[] = {
    {"ßẞ", "SS"},
    {"Ææ", "AE"},
    {"Œœ", "OE"},
    {"Ĳĳ", "IJ"},
    {"Þþ", "TH"},
    {"ª", "A"},
    {"º", "O"},
    {"¼", " 1/4"},
    {"½", " 1/2"},
    {"¾", " 3/4"},
    {"⁄", "/"},
    /* Apostrophes, the Hawaiian okina, and what takes no room. */
    {"´‘’ʻʼ\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF", ""},
    {"\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "-"},
    {"\u00A0\u2002\u2003\u2007\u2009\u202F\u3000“”„«»·、。", " "},
    /* Greek vowels with an accent, its final sigma, and Russian's E with dots. */
    {"Άά", "Α"},
    {"Έέ", "Ε"},
    {"Ήή", "Η"},
    {"ΊίΪϊΐ", "Ι"},
    {"Όό", "Ο"},
    {"ΎύΫϋΰ", "Υ"},
    {"Ώώ", "Ω"},
    {"ς", "Σ"},
    {"Ёё", "Е"},
    {"ґ", "Ґ"},
    {NULL},
};

/* A whole character of UTF-8 cannot be found in the middle of another. */
static const char *replacement_of(const Replacement *table, const char *character)
{
    for (; table->characters != NULL; table++)
        if (strstr(table->characters, character) != NULL)
            return table->folded;
    return NULL;
}

/* 0 when it is not an accented Latin letter. */
static char latin_base_of(uint32_t code)
{
    char base = '.';
    if (code >= LATIN_FIRST && code - LATIN_FIRST < sizeof latin - 1)
        base = latin[code - LATIN_FIRST];
    else if (code >= LATIN_ADDITIONAL_FIRST &&
             code - LATIN_ADDITIONAL_FIRST < sizeof latin_additional - 1)
        base = latin_additional[code - LATIN_ADDITIONAL_FIRST];
    return base != '.' ? base : '\0';
}

/* Of a small Greek or Cyrillic letter; 0 for any other character. */
static uint32_t capital_of(uint32_t code)
{
    if ((code >= 0x3B1 && code <= 0x3C9) || (code >= 0x430 && code <= 0x44F))
        return code - 0x20;
    return code >= 0x450 && code <= 0x45F ? code - 0x50 : 0;
}

static void fold_ascii(Sink *folded, char c)
{
    if (c != '\'' && c != '`')
        sink_byte(folded, (unsigned char)ascii_upper(c));
}

static void fold_wide(Sink *folded, const char *character, Spelling spelling)
{
    uint32_t code = utf8_code_point(character, strlen(character));
    char previous = folded->length > 0 ? folded->data[folded->length - 1] : ' ';
    const char *replacement =
        spelling == SPELLING_GERMAN ? replacement_of(umlauts, character) : NULL;
    if (replacement == NULL)
        replacement = replacement_of(replacements, character);
    bool is_accent = code >= 0x300 && code <= 0x36F && (unsigned char)previous < 0x80;
    bool is_fullwidth_ascii = code >= 0xFF01 && code <= 0xFF5E;

    if (replacement != NULL) {
        sink_text(folded, replacement);
    } else if (is_accent) {
        if (spelling == SPELLING_GERMAN && code == COMBINING_DIAERESIS && strchr("AOU", previous))
            sink_byte(folded, 'E');
    } else if (is_fullwidth_ascii) {
        fold_ascii(folded, (char)(code - 0xFF01 + '!'));
    } else if (latin_base_of(code) != '\0') {
        fold_ascii(folded, latin_base_of(code));
    } else if (capital_of(code) != 0) {
        sink_code_point(folded, capital_of(code));
    } else {
        sink_text(folded, character);
    }
}

const char *letters_fold(Arena *arena, const char *utf8, Spelling spelling)
{
    size_t size = strlen(utf8) + 1;
    Sink folded = {.arena = arena, .data = arena_alloc(arena, size), .capacity = size};
    while (*utf8 != '\0') {
        if ((unsigned char)*utf8 < 0x80) {
            fold_ascii(&folded, *utf8++);
            continue;
        }
        char character[5] = {0};
        size_t length = strnlen(utf8, utf8_sequence_length((unsigned char)*utf8));
        assert(length > 1);
        memcpy(character, utf8, length);
        fold_wide(&folded, character, spelling);
        utf8 += length;
    }
    return sink_string(&folded);
}
