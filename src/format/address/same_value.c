#include "format/address/same_value.h"

#include "format/address/regions.h"
#include "format/address/street_key.h"
#include "format/address/street_types.h"
#include "format/address/words.h"

static const char *name_of(Arena *arena, const char *value, Spelling spelling)
{
    Words words = words_of(arena, value, spelling);
    for (int i = 0; i + 1 < words.count; i++)
        words.items[i] = title_shorten(words.items[i], words.items[i + 1]);
    return words_join(arena, words, " ");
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

static const char *subaddress_kind_of(const char *word)
{
    static const char *const kinds[][2] = {
        {"APT", "APARTMENT"}, {"BLDG", "BUILDING"}, {"DEPT", "DEPARTMENT"}, {"FL", "FLOOR"},
        {"LOT", "LOT"},       {"OFC", "OFFICE"},    {"RM", "ROOM"},         {"SPC", "SPACE"},
        {"STE", "SUITE"},     {"TRLR", "TRAILER"},  {"UNIT", "UNIT"}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (text_equal(word, kinds[i][0]) || text_equal(word, kinds[i][1]))
            return kinds[i][0];
    return NULL;
}

static Subaddress subaddress_of(Arena *arena, const char *value)
{
    const char *folded = letters_fold(arena, value, SPELLING_ENGLISH);
    size_t length = strspn(folded, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const char *kind = subaddress_kind_of(arena_copy(arena, folded, length));
    /* The hyphen in Apt-4 is no minus sign, and the one in Floor -1 is. */
    const char *rest = kind != NULL ? folded + length + (folded[length] == '-') : folded;
    return (Subaddress){kind, code_of(arena, rest)};
}

static bool same_subaddress(Arena *arena, const char *a, const char *b)
{
    Subaddress one = subaddress_of(arena, a), other = subaddress_of(arena, b);
    return text_equal(one.code, other.code) &&
           (one.kind == NULL || other.kind == NULL || one.kind == other.kind);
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
    if (text_is_one_of(key, house_number_fields))
        return text_equal(code_of(arena, a), code_of(arena, b));
    if (text_is_one_of(key, subaddresses))
        return same_subaddress(arena, a, b);

    a = name_of(arena, a, address_spelling(reference));
    b = name_of(arena, b, address_spelling(reference));
    if (text_equal(a, b))
        return true;
    if (text_equal(key, "A2"))
        return differ_by_ending(a, b, " COUNTY") || differ_by_ending(a, b, " PARISH");
    if (text_equal(key, "PRD") || text_equal(key, "POD"))
        return same_entry(direction_of(a), direction_of(b));
    if (text_equal(key, "STS") || text_equal(key, "STP"))
        return same_entry(street_type_of(a), street_type_of(b));
    if (text_is_one_of(key, branch_fields))
        return text_equal(branch_of(arena, reference, a), branch_of(arena, reference, b));
    return false;
}
