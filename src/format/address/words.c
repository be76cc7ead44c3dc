/* Users index the street key, which rests on this file. What it gives must never change. */
#include "format/address/words.h"

#include "core/base/span.h"
#include "format/address/street_types.h"

#include <stdio.h>
#include <stdlib.h>

#define DIGITS "0123456789"

static bool is_word_byte(char c)
{
    return is_folded_letter(c) || is_digit(c);
}

static bool is_lone_letter(const char *text)
{
    return is_folded_letter(text[0]) && !is_word_byte(text[1]);
}

/*
 * Writes the word at the start of `text` to `word`, and gives what follows it. A number after
 * letters is a word of its own, as in I5. But what is joined to N, S, E or W stays so, since E-470
 * is not East 470, nor Route 9W Route 9 West.
 */
static const char *take_word(const char *text, char *word)
{
    bool is_initials = is_lone_letter(text);
    if (is_one_of(text[0], "NSEW") &&
        (is_digit(text[1]) || (text[1] == '-' && is_word_byte(text[2])))) {
        *word++ = text[0];
        text += text[1] == '-' ? 2 : 1;
    } else if (strncmp(text, "MC ", 3) == 0 && is_folded_letter(text[3])) {
        word = stpcpy(word, "MC");
        text += 3;
    }
    for (;;) {
        char last = *text++;
        *word++ = last;
        bool joins_numbers = is_digit(last) && is_one_of(text[0], "/.-") && is_digit(text[1]);
        bool joins_letter = (is_digit(last) ? text[0] == '-' : is_initials && text[0] == '.') &&
                            is_lone_letter(text + 1);
        if (joins_numbers)
            *word++ = *text++;
        else if (joins_letter)
            text++;
        else if (!is_word_byte(*text) || (is_digit(*text) && !is_digit(last)))
            break;
    }
    *word = '\0';
    return text;
}

/* By the last digit, from 0 to 3. */
static const char *const ordinal_suffixes[] = {"TH", "ST", "ND", "RD"};

const char *ordinal_in_digits(Arena *arena, int number)
{
    bool takes_th = number % 10 > 3 || number / 10 % 10 == 1;
    char digits[16];
    int length = snprintf(digits, sizeof digits, "%d%s", number,
                          ordinal_suffixes[takes_th ? 0 : number % 10]);
    return arena_copy(arena, digits, (size_t)length);
}

/* Its place in the list, counted from 1; or 0. */
static int number_in(const char *word, const char *const *list)
{
    for (int i = 0; list[i] != NULL; i++)
        if (text_equal(word, list[i]))
            return i + 1;
    return 0;
}

static int small_ordinal_of(const char *word)
{
    static const char *const ordinals[] = {"FIRST",       "SECOND",     "THIRD",      "FOURTH",
                                           "FIFTH",       "SIXTH",      "SEVENTH",    "EIGHTH",
                                           "NINTH",       "TENTH",      "ELEVENTH",   "TWELFTH",
                                           "THIRTEENTH",  "FOURTEENTH", "FIFTEENTH",  "SIXTEENTH",
                                           "SEVENTEENTH", "EIGHTEENTH", "NINETEENTH", NULL};
    return number_in(word, ordinals);
}

static const char *word_at(Words words, int index)
{
    return index < words.count ? words.items[index] : "";
}

/* The ordinal under 100 that starts at `*at`, which then moves past it; or 0. */
static int take_ordinal_under_100(Words words, int *at)
{
    static const char *const tens[] = {"TWENT", "THIRT",  "FORT",  "FIFT",
                                       "SIXT",  "SEVENT", "EIGHT", "NINET"};
    const char *word = word_at(words, *at);
    int number = small_ordinal_of(word), length = 1;
    for (int i = 0; i < 8 && number == 0; i++) {
        const char *rest = word[0] == tens[i][0] ? text_after_nocase(word, tens[i]) : NULL;
        if (rest != NULL && text_equal(rest, "IETH")) {
            number = 10 * (i + 2);
        } else if (rest != NULL && rest[0] == 'Y') {
            length = rest[1] == '\0' ? 2 : 1;
            int unit = small_ordinal_of(length == 2 ? word_at(words, *at + 1) : rest + 1);
            number = unit >= 1 && unit <= 9 ? 10 * (i + 2) + unit : 0;
        }
    }
    if (number > 0)
        *at += length;
    return number;
}

/* The same up to 999. */
static int take_ordinal(Words words, int *at)
{
    static const char *const units[] = {"ONE", "TWO",   "THREE", "FOUR", "FIVE",
                                        "SIX", "SEVEN", "EIGHT", "NINE", NULL};
    int hundreds = 100 * number_in(words.items[*at], units);
    if (hundreds == 0)
        return take_ordinal_under_100(words, at);
    if (text_equal(word_at(words, *at + 1), "HUNDREDTH")) {
        *at += 2;
        return hundreds;
    }
    int end = *at + (text_equal(word_at(words, *at + 2), "AND") ? 3 : 2);
    int rest =
        text_equal(word_at(words, *at + 1), "HUNDRED") ? take_ordinal_under_100(words, &end) : 0;
    if (rest == 0)
        return 0;
    *at = end;
    return hundreds + rest;
}

static bool ends_as_ordinal(const char *word, size_t length)
{
    for (int i = 0; i < 4 && length > 2; i++)
        if (memcmp(word + length - 2, ordinal_suffixes[i], 2) == 0)
            return true;
    return false;
}

bool is_ordinal_in_digits(const char *word)
{
    size_t length = strlen(word);
    return ends_as_ordinal(word, length) && strspn(word, DIGITS) == length - 2;
}

/* Some registers write 03RD so that it sorts. */
static const char *without_padding(const char *word)
{
    if (is_ordinal_in_digits(word))
        while (word[0] == '0' && is_digit(word[1]))
            word++;
    return word;
}

static void put_ordinals_in_digits(Arena *arena, Words *words)
{
    int count = 0;
    for (int at = 0; at < words->count; count++) {
        int number = take_ordinal(*words, &at);
        words->items[count] =
            number > 0 ? ordinal_in_digits(arena, number) : without_padding(words->items[at++]);
    }
    words->count = count;
}

Words words_of(Arena *arena, const char *utf8, Spelling spelling)
{
    Words words = {0};
    if (utf8 == NULL)
        return words;
    const char *text = letters_fold(arena, utf8, spelling);
    char *room = arena_alloc(arena, 2 * strlen(text));
    bool may_have_ordinal = false;
    while (*text != '\0') {
        if (is_word_byte(*text)) {
            text = take_word(text, room);
            ARRAY_APPEND(arena, &words, room);
            size_t length = strlen(room);
            may_have_ordinal |= ends_as_ordinal(room, length);
            room += length + 1;
        } else if (*text++ == '&') {
            ARRAY_APPEND(arena, &words, spelling == SPELLING_GERMAN ? "UND" : "AND");
        }
    }
    if (may_have_ordinal)
        put_ordinals_in_digits(arena, &words);
    return words;
}

const char *words_join(Arena *arena, Words words, const char *separator)
{
    Sink joined = {.arena = arena};
    for (int i = 0; i < words.count; i++) {
        sink_text(&joined, i > 0 ? separator : "");
        sink_text(&joined, words.items[i]);
    }
    return sink_string(&joined);
}

const char *title_shorten(const char *word, const char *next)
{
    static const char *const titles[][2] = {{"SAINT", "ST"},  {"SANKT", "ST"}, {"SAINTE", "STE"},
                                            {"DOCTOR", "DR"}, {"FORT", "FT"},  {"MOUNT", "MT"}};
    /* Mt View is as often Mountain View as Mount View. */
    if (text_equal(word, "MOUNT") && street_type_of(next) != NULL)
        return word;
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++)
        if (text_equal(word, titles[i][0]))
            return titles[i][1];
    return word;
}

/* Writes the digits at the start of `text`, and any decimals, without idle zeros. */
static const char *take_number(Sink *code, const char *text)
{
    while (text[0] == '0' && is_digit(text[1]))
        text++;
    size_t length = strspn(text, DIGITS);
    size_t kept = length;
    if (text[length] == '.' && is_digit(text[length + 1])) {
        size_t point = length;
        length += 1 + strspn(text + point + 1, DIGITS);
        for (size_t i = point + 1; i < length; i++)
            kept = text[i] != '0' ? i + 1 : kept;
    }
    sink_bytes(code, text, kept);
    return text + length;
}

const char *code_of(Arena *arena, const char *utf8)
{
    const char *text = skip_blanks(letters_fold(arena, utf8, SPELLING_ENGLISH));
    Sink code = {.arena = arena};
    if (text[0] == '-' && is_digit(text[1]))
        sink_byte(&code, '-');
    bool follows_number = false, follows_slash = false;
    while (*text != '\0') {
        if (is_digit(*text)) {
            if (follows_slash || follows_number)
                sink_byte(&code, follows_slash ? '/' : '-');
            text = take_number(&code, text);
            follows_number = true;
            follows_slash = false;
        } else if (is_folded_letter(*text)) {
            sink_byte(&code, (unsigned char)*text++);
            follows_number = follows_slash = false;
        } else {
            follows_slash |= *text++ == '/' && code.length > 0;
        }
    }
    return sink_string(&code);
}
