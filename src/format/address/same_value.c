#include "format/address/same_value.h"

#include "format/address/regions.h"
#include "format/address/street_key.h"
#include "format/address/street_types.h"
#include "format/address/words.h"

/* A place's name, with N Las Vegas and Lane Co written out. */
static const char *name_of(Arena *arena, const char *value, Spelling spelling)
{
    Words words = words_of(arena, value, spelling);
    for (int i = 0; i + 1 < words.count; i++)
        words.items[i] = title_shorten(words.items[i], words.items[i + 1]);
    if (words.count > 1 && spelling == SPELLING_ENGLISH) {
        const char **first = words.items, **last = words.items + words.count - 1;
        if (direction_of(*first) != NULL)
            *first = direction_of(*first);
        if (text_equal(*last, "TWP"))
            *last = "TOWNSHIP";
        else if (IS_ONE_OF(*last, "CO", "CNTY"))
            *last = "COUNTY";
    }
    return words_join(arena, words, " ");
}

/* Whether one is the other with "City of" or the like before it. */
static bool differ_by_title(const char *a, const char *b)
{
    static const char *const titles[] = {"CITY OF ", "TOWN OF ", "VILLAGE OF ", "BOROUGH OF "};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) {
        const char *rest = text_after_nocase(strlen(a) > strlen(b) ? a : b, titles[i]);
        if (rest != NULL && text_equal(rest, strlen(a) > strlen(b) ? b : a))
            return true;
    }
    return false;
}

/* NB for NORTHBOUND. */
static bool same_travel_direction(const char *a, const char *b)
{
    static const char *const directions[] = {
        "NB", "SB", "EB", "WB", "NORTHBOUND", "SOUTHBOUND", "EASTBOUND", "WESTBOUND", NULL};
    return a[0] == b[0] && text_is_one_of(a, directions) && text_is_one_of(b, directions);
}

/* Whether one is the other with `ending` after it. */
static bool differ_by_ending(const char *a, const char *b, const char *ending)
{
    const char *rest = strlen(a) > strlen(b) ? text_after_nocase(a, b) : text_after_nocase(b, a);
    return rest != NULL && text_equal(rest, ending);
}

/* For what a table gave for two words, which is NULL for a word that it lacks. */
static bool same_entry(const char *a, const char *b)
{
    return a != NULL && a == b;
}

/* A floor, unit or room: "Apt 4B" is the kind APT and the code 4B. */
typedef struct Subaddress {
    const char *kind; /* NULL when it is not stated */
    const char *code;
} Subaddress;

/* NULL unless the word is a kind of what that field holds. */
static const char *subaddress_kind_of(const char *key, const char *word)
{
    static const struct {
        const char *key, *short_form, *long_form;
    } kinds[] = {
        {"BLD", "BLDG", "BUILDING"}, {"FLR", "FL", "FLOOR"},       {"FLR", "FLR", "FLOOR"},
        {"ROOM", "RM", "ROOM"},      {"UNIT", "APT", "APARTMENT"}, {"UNIT", "DEPT", "DEPARTMENT"},
        {"UNIT", "LOT", "LOT"},      {"UNIT", "OFC", "OFFICE"},    {"UNIT", "RM", "ROOM"},
        {"UNIT", "SPC", "SPACE"},    {"UNIT", "STE", "SUITE"},     {"UNIT", "TRLR", "TRAILER"}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (text_after_nocase(key, kinds[i].key) != NULL &&
            (text_equal(word, kinds[i].short_form) || text_equal(word, kinds[i].long_form)))
            return kinds[i].long_form;
    return NULL;
}

/* The hyphen in Apt-4 is no minus sign, and the one in Floor -1 is. */
static bool has_minus_sign(const char *text)
{
    const char *sign = strchr(text, '-');
    return sign != NULL && is_digit(sign[1]) && (sign == text || sign[-1] == ' ');
}

static Subaddress subaddress_of(Arena *arena, const char *key, const char *value)
{
    Subaddress subaddress = {0};
    Sink code = {.arena = arena};
    sink_text(&code, has_minus_sign(letters_fold(arena, value, SPELLING_ENGLISH)) ? "-" : "");
    Words words = words_of(arena, value, SPELLING_ENGLISH);
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (subaddress_kind_of(key, word) != NULL) {
            subaddress.kind = subaddress_kind_of(key, word);
        } else if (!IS_ONE_OF(word, "UNIT", "NO")) {
            sink_bytes(&code, word,
                       is_ordinal_in_digits(word) ? strspn(word, "0123456789") : strlen(word));
            sink_byte(&code, ' ');
        }
    }
    /* Room 1.10 is not room 1.1. */
    for (char *point = strchr(sink_string(&code), '.'); point != NULL; point = strchr(point, '.'))
        *point = '-';
    subaddress.code = code_of(arena, code.data);
    return subaddress;
}

static bool same_subaddress(Arena *arena, const char *key, const char *a, const char *b)
{
    Subaddress one = subaddress_of(arena, key, a), other = subaddress_of(arena, key, b);
    return text_equal(one.code, other.code) &&
           (one.kind == NULL || other.kind == NULL || text_equal(one.kind, other.kind));
}

/* A US ZIP code may have four more digits, or have lost its zeros in a column of numbers. */
static bool same_zip_code(Arena *arena, const char *a, const char *b)
{
    const char *codes[] = {a, b};
    for (int i = 0; i < 2; i++) {
        if (strlen(codes[i]) == 9 && strspn(codes[i], "0123456789") == 9)
            codes[i] = text_join(arena, arena_copy(arena, codes[i], 5), "-", codes[i] + 5);
        codes[i] = code_of(arena, codes[i]);
    }
    return differ_by_ending(codes[0], codes[1], "") ||
           differ_by_ending(codes[0], codes[1], codes[0] + strcspn(codes[0], "-")) ||
           differ_by_ending(codes[0], codes[1], codes[1] + strcspn(codes[1], "-"));
}

static bool same_postal_code(Arena *arena, const char *a, const char *b)
{
    return text_equal(words_join(arena, words_of(arena, a, SPELLING_ENGLISH), ""),
                      words_join(arena, words_of(arena, b, SPELLING_ENGLISH), ""));
}

bool same_value(Arena *arena, const Address *reference, const char *key, const char *a,
                const char *b)
{
    static const char *const subaddresses[] = {"BLD",  "FLR",  "UNIT",         "UNIT_VALUE",
                                               "ROOM", "SEAT", "UNIT_PRETYPE", NULL};
    if (text_equal(a, b))
        return true;
    bool is_in_us = reference->country == NULL || text_equal(reference->country, "US");
    if (text_equal(key, "country"))
        return text_equal(country_code_of(arena, a), country_code_of(arena, b));
    if (text_equal(key, "A1") && is_in_us)
        return text_equal(us_state_code_of(arena, a), us_state_code_of(arena, b));
    if (text_equal(key, "PC"))
        return same_postal_code(arena, a, b) || (is_in_us && same_zip_code(arena, a, b));
    if (text_equal(key, "MP"))
        return text_equal(milepost_of(arena, a), milepost_of(arena, b));
    if (key_is_one_of(key, house_number_fields))
        return text_equal(code_of(arena, a), code_of(arena, b));
    if (key_is_one_of(key, subaddresses))
        return same_subaddress(arena, key, a, b);

    a = name_of(arena, a, address_spelling(reference));
    b = name_of(arena, b, address_spelling(reference));
    if (text_equal(a, b))
        return true;
    if (text_equal(key, "A2"))
        return differ_by_ending(a, b, " COUNTY") || differ_by_ending(a, b, " PARISH") ||
               differ_by_ending(a, b, " BOROUGH");
    if (text_equal(key, "A3"))
        return differ_by_title(a, b);
    if (text_equal(key, "DT"))
        return same_travel_direction(a, b);
    if (text_equal(key, "PRD") || text_equal(key, "POD"))
        return same_entry(direction_of(a), direction_of(b));
    if (text_equal(key, "STS") || text_equal(key, "STP"))
        return same_entry(street_type_of(a), street_type_of(b));
    if (key_is_one_of(key, branch_fields))
        return text_equal(branch_of(arena, reference, a), branch_of(arena, reference, b));
    return false;
}
