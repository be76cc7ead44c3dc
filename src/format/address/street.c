/*
 * Senders share a street's name among fields in different ways, and often put all of it in RD. So
 * the fields are laid end to end in the order that they are spoken, and an abbreviation is written
 * out only where its field, or else its place among the words, says what it stands for. All else
 * stays as it was written, and matches only itself.
 *
 * Users index the street key, which rests on this file. What it gives must never change.
 */
#include "format/address/street.h"

#include "core/base/span.h"
#include "format/address/street_types.h"
#include "format/address/words.h"

#include <stdlib.h>

#define IS_ONE_OF(word, ...) text_is_one_of(word, (const char *const[]){__VA_ARGS__, NULL})

const char *const street_fields[] = {"PRM", "PRD", "STP", "STPS", "RD", "STS", "POD", "POM", NULL};

const char *street_name_field(const Address *address)
{
    return address_field(address, "RD") != NULL ? "RD" : "A6";
}

static const char *or_else(const char *text, const char *fallback)
{
    return text != NULL ? text : fallback;
}

/* In a field of its own, "N W" and "North West" can only be one direction. */
static void expand_direction_field(Arena *arena, Words *words)
{
    const char *direction = direction_of(words_join(arena, *words, ""));
    if (direction != NULL) {
        words->items[0] = direction;
        words->count = 1;
    }
}

static void expand_type_field(Words *words, StreetRole role)
{
    const char **last = &words->items[words->count - 1];
    /* Before a name, Via is Spanish or Italian and no viaduct. */
    if (role == ROLE_TYPE || !text_equal(*last, "VIA"))
        *last = or_else(street_type_of(*last), *last);
}

/* Some senders take E Street apart into the direction E and the name Street. */
static bool is_letter_street(Arena *arena, const Address *address, Words direction)
{
    if (direction.count != 1 || strlen(direction.items[0]) != 1 ||
        address_field(address, "STS") != NULL)
        return false;
    Words name =
        words_of(arena, address_field(address, street_name_field(address)), SPELLING_ENGLISH);
    return name.count == 1 &&
           IS_ONE_OF(or_else(street_type_of(name.items[0]), ""), "STREET", "AVENUE", "PLACE");
}

static void add_field(Arena *arena, Street *street, const Address *address, const char *field,
                      StreetRole role)
{
    const char *value = address_field(address, field);
    if (value == NULL)
        return;
    Spelling spelling = address_spelling(address);
    Words words = words_of(arena, value, spelling);
    if (words.count == 0)
        return;
    /* Several words in STS are more than a type, as in "St NW". */
    bool is_open = text_equal(field, "RD") || text_equal(field, "A6") ||
                   (role == ROLE_TYPE && words.count > 1) ||
                   (role == ROLE_PRE_DIRECTION && is_letter_street(arena, address, words));
    if (spelling == SPELLING_ENGLISH && !is_open) {
        if (role == ROLE_PRE_DIRECTION || role == ROLE_POST_DIRECTION)
            expand_direction_field(arena, &words);
        else if (IS_ONE_OF(field, "STP", "STS", "POM"))
            expand_type_field(&words, role);
    }
    for (int i = 0; i < words.count; i++)
        ARRAY_APPEND(arena, street,
                     (StreetWord){words.items[i], field, is_open ? ROLE_NAME : role, is_open});
}

static void assign(StreetWord *word, StreetRole role, const char *in_full)
{
    word->role = role;
    word->text = in_full;
    word->is_open = false;
}

/* Its type in full, or "". */
static const char *type_of(const StreetWord *word)
{
    return or_else(street_type_of(word->text), "");
}

static bool is_number(const char *word)
{
    return word[strspn(word, "0123456789")] == '\0';
}

/* Each of the next three looks at the words before `end`, and gives where the rest end. */
static int read_post_modifier(StreetWord *words, int end)
{
    while (words[end - 1].role == ROLE_POST_MODIFIER)
        end--;
    if (end < 3 || words[end - 1].role == ROLE_POST_DIRECTION)
        return end;
    StreetWord *last = &words[end - 1];
    const char *in_full = or_else(street_type_of(last->text), last->text);
    if (!IS_ONE_OF(in_full, "EXTENSION", "EXTENDED", "BYPASS") || !last[-1].is_open ||
        (street_type_of(last[-1].text) == NULL && direction_of(last[-1].text) == NULL))
        return end;
    /* In North Park Extension, the park is the name and not its type. */
    if (end == 3 && words[0].role == ROLE_PRE_DIRECTION)
        return end;
    assign(last, ROLE_POST_MODIFIER, in_full);
    return end - 1;
}

typedef enum LetterReading {
    LETTER_IS_DIRECTION,
    LETTER_IS_NAME,
    LETTER_IN_DOUBT
} LetterReading;

/* What the N is that ends a street, at `words[at]`. */
static LetterReading reading_of_last_letter(const StreetWord *words, int at)
{
    const StreetWord *before = &words[at - 1];
    const char *type = type_of(before);
    /* County N, Calle N. */
    if (!before->is_open || IS_ONE_OF(before->text, "COUNTY", "TRUNK", "CTH", "CR", "SR", "CALLE",
                                      "AVENIDA", "CAMINO", "PIER"))
        return LETTER_IS_NAME;
    /* Broadway N, 400 N. */
    if (type[0] == '\0')
        return LETTER_IS_DIRECTION;
    /* Avenue N. */
    if (at == 1 || !before[-1].is_open)
        return LETTER_IS_NAME;
    /* County Road N. */
    if (IS_ONE_OF(type, "ROAD", "HIGHWAY", "ROUTE") &&
        IS_ONE_OF(before[-1].text, "COUNTY", "CO", "CNTY", "TRUNK", "STATE", "ST", "TOWNSHIP"))
        return LETTER_IS_NAME;
    /* West Avenue N is Avenue N in one town, and West Avenue North in another. */
    if (at == 2 && !text_equal(type, "STREET") &&
        (direction_of(words[0].text) != NULL || text_equal(words[0].text, "OLD")))
        return LETTER_IN_DOUBT;
    return LETTER_IS_DIRECTION;
}

static int read_post_direction(Arena *arena, StreetWord *words, int end)
{
    if (words[end - 1].role == ROLE_POST_DIRECTION) {
        while (words[end - 1].role == ROLE_POST_DIRECTION)
            end--;
        return end;
    }
    StreetWord *last = &words[end - 1];
    const char *direction = last->is_open && end > 1 ? direction_of(last->text) : NULL;
    if (direction == NULL || !last[-1].is_open)
        return end;
    LetterReading reading =
        strlen(last->text) == 1 ? reading_of_last_letter(words, end - 1) : LETTER_IS_DIRECTION;
    if (reading == LETTER_IN_DOUBT)
        last->text = text_join(arena, last->text, "", "?");
    if (reading != LETTER_IS_DIRECTION)
        return end;
    assign(last, ROLE_POST_DIRECTION, direction);
    return end - 1;
}

static int read_type(StreetWord *words, int end)
{
    StreetWord *last = &words[end - 1];
    if (last->role == ROLE_TYPE)
        return end - 1;
    /* Publication 28 lists these as ways to write a type, but Indian Trails may be a name. */
    if (end < 2 || !last->is_open || !last[-1].is_open || street_type_of(last->text) == NULL ||
        IS_ONE_OF(last->text, "ALLEE", "ALLY", "CENT", "EXPRESS", "FORESTS", "HOLLOWS", "ISLES",
                  "LOOPS", "PARKS", "PATHS", "PIKES", "RANCHES", "SPURS", "TRACES", "TRACKS",
                  "TRAILS", "TUNNELS", "WALKS"))
        return end;
    assign(last, ROLE_TYPE, street_type_of(last->text));
    return end - 1;
}

/* The name ends at `end`. Gives where it starts. */
static int read_pre_direction(const Street *street, int end)
{
    StreetWord *words = street->items;
    int at = end > 1 && text_equal(words[0].text, "OLD") ? 1 : 0;
    if (words[at].role == ROLE_PRE_DIRECTION)
        return at + 1;
    const char *direction = words[at].is_open ? direction_of(words[at].text) : NULL;
    if (direction == NULL)
        return 0;
    bool is_one_letter = strlen(words[at].text) == 1;
    if (at + 1 == end) {
        /* E Street is not East Street, but NW Highway is Northwest Highway. */
        words[at].text = is_one_letter ? words[at].text : direction;
        return 0;
    }
    /* The letter is the name in E Street Court, and part of it in E-470. */
    const StreetWord *next = &words[at + 1];
    if (is_one_letter && at + 2 == end &&
        (IS_ONE_OF(type_of(next), "STREET", "AVENUE") ||
         (end == street->count && is_number(next->text))))
        return 0;
    assign(&words[at], ROLE_PRE_DIRECTION, direction);
    return at + 1;
}

/* Inside a name, only those abbreviations are written out that are never anything else. */
static void expand_inner_types(const Street *street, int start, int end)
{
    for (int i = start; i < end; i++) {
        StreetWord *word = &street->items[i];
        const char *type = word->is_open && end - start > 1 ? type_of(word) : "";
        if (type[0] == '\0')
            continue;
        /* Ave 52 and Ave of the Stars, but not Ave Maria. */
        bool leads_name = i == start && strlen(word[1].text) > 2 && !is_digit(word[1].text[0]);
        bool is_road =
            IS_ONE_OF(type, "AVENUE", "BOULEVARD", "HIGHWAY", "LANE", "PARKWAY", "ROAD", "ROUTE");
        /* Before another word of the name, St is Saint or State. */
        if (is_road ? !leads_name : text_equal(type, "STREET") && i == end - 1)
            word->text = type;
    }
}

static void read_english(Arena *arena, Street *street)
{
    StreetWord *words = street->items;
    int end = read_post_modifier(words, street->count);
    end = read_post_direction(arena, words, end);
    end = read_type(words, end);
    int start = read_pre_direction(street, end);
    expand_inner_types(street, start, end);

    /* 42 Street is 42nd Street. Roads and highways are numbered in their own ways. */
    if (end - start == 1 && end < street->count && is_number(words[start].text) &&
        strlen(words[start].text) <= 4 &&
        IS_ONE_OF(words[end].text, "STREET", "AVENUE", "PLACE", "COURT", "TERRACE", "DRIVE",
                  "LANE"))
        words[start].text = ordinal_in_digits(arena, (int)strtol(words[start].text, NULL, 10));
}

static bool is_german_type(const char *word)
{
    return IS_ONE_OF(word, "STRASSE", "GASSE", "WEG", "PLATZ", "ALLEE");
}

static void read_german(Arena *arena, Street *street)
{
    for (int i = 0; i < street->count; i++) {
        StreetWord *word = &street->items[i];
        if (span_ends(span_of(word->text), "STR"))
            word->text = text_join(arena, word->text, "", "ASSE");
        if (i > 0 && i == street->count - 1 && is_german_type(word->text))
            word->role = ROLE_TYPE;
    }
}

Street street_of(Arena *arena, const Address *address)
{
    const char *name_field = street_name_field(address);
    if (address_is_in_doubt(address, street_fields) ||
        address_is_in_doubt(address, (const char *const[]){name_field, NULL}))
        return (Street){0};

    Street street = {0};
    add_field(arena, &street, address, "PRM", ROLE_NAME);
    add_field(arena, &street, address, "PRD", ROLE_PRE_DIRECTION);
    add_field(arena, &street, address, "STP", ROLE_NAME);
    add_field(arena, &street, address, "STPS", ROLE_NAME);
    int before_name = street.count;
    add_field(arena, &street, address, name_field, ROLE_NAME);
    if (street.count == before_name)
        return (Street){0};
    add_field(arena, &street, address, "STS", ROLE_TYPE);
    add_field(arena, &street, address, "POD", ROLE_POST_DIRECTION);
    add_field(arena, &street, address, "POM", ROLE_POST_MODIFIER);

    assert(street.items != NULL);
    if (address_spelling(address) == SPELLING_GERMAN)
        read_german(arena, &street);
    else
        read_english(arena, &street);
    for (StreetWord *word = street.items; word + 1 < street.items + street.count; word++)
        if (word[1].role == ROLE_NAME)
            word->text = title_shorten(word->text, word[1].text);
    return street;
}

void street_write(Sink *sink, const Street *street, Spelling spelling)
{
    for (int i = 0; i < street->count; i++) {
        const char *word = street->items[i].text;
        if (i > 0 && !(spelling == SPELLING_GERMAN && is_german_type(word)))
            sink_byte(sink, ' ');
        sink_text(sink, word);
    }
}
