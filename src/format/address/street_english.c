/*
 * A street is read from its end: any modifier, then a direction, then a type, and last the
 * direction at its start. Most of the rules are about N, S, E and W, which are also the names of
 * streets.
 *
 * Users index the street key, which rests on this file. What it gives must never change.
 */
#include "format/address/street_english.h"

#include "format/address/street_types.h"
#include "format/address/words.h"

#include <stdlib.h>

static void assign(StreetWord *word, StreetRole role, const char *in_full)
{
    word->role = role;
    word->text = in_full;
    word->is_open = false;
}

/* Its type in full, or "". */
static const char *type_of(const StreetWord *word)
{
    const char *type = street_type_of(word->text);
    return type != NULL ? type : "";
}

/* The types that streets named for letters and numbers have, and that are seldom names. */
static bool is_grid_type(const char *type)
{
    return IS_ONE_OF(type, "STREET", "AVENUE", "PLACE", "COURT", "TERRACE", "DRIVE", "LANE", "WAY",
                     "CIRCLE", "BOULEVARD", "ROAD");
}

static bool is_highway_type(const char *type)
{
    return IS_ONE_OF(type, "ROAD", "HIGHWAY", "ROUTE");
}

static bool is_one_letter(const StreetWord *word)
{
    return word->text[1] == '\0';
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
    const char *in_full = type_of(last)[0] != '\0' ? type_of(last) : last->text;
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

/* Whether `words[at]` says who keeps the highway that follows it, as in County Road. */
static bool is_road_authority(const StreetWord *words, int at)
{
    /* St is State only where no name stands before it. */
    if (text_equal(words[at].text, "ST"))
        return at == 0 || direction_of(words[at - 1].text) != NULL;
    return IS_ONE_OF(words[at].text, "COUNTY", "CO", "CTY", "CNTY", "TRUNK", "TRK", "STATE",
                     "TOWNSHIP", "TWP", "PARISH", "MISSOURI", "MO", "WISCONSIN", "WI");
}

/* What the N or NE is that ends a street, at `words[at]`. */
static LetterReading reading_of_last_letter(const StreetWord *words, int at)
{
    const StreetWord *before = &words[at - 1];
    const char *type = type_of(before);
    /* County N, Calle N. */
    if (IS_ONE_OF(before->text, "COUNTY", "CO", "CTY", "CNTY", "TRUNK", "TRK", "CTH", "CR", "SR",
                  "MO", "CALLE", "AVENIDA", "CAMINO", "PIER"))
        return LETTER_IS_NAME;
    /* County Road N. */
    if (at > 1 && is_highway_type(type) && is_road_authority(words, at - 2))
        return LETTER_IS_NAME;
    /* Broadway N, 400 N, Avenue NE. */
    if (type[0] == '\0' || !is_one_letter(&words[at]))
        return LETTER_IS_DIRECTION;
    /* Avenue N. */
    if (at == 1 || !before[-1].is_open)
        return LETTER_IS_NAME;
    /* West Avenue N is Avenue N in one town, and West Avenue North in another. */
    if (at == 2 && !text_equal(type, "STREET") &&
        (direction_of(words[0].text) != NULL || text_equal(words[0].text, "OLD")))
        return LETTER_IN_DOUBT;
    /* Forest Road N may be the Forest Service's. */
    if (text_equal(type, "ROUTE") ||
        (is_highway_type(type) && IS_ONE_OF(before[-1].text, "TOWN", "FARM", "FOREST", "RANCH",
                                            "PRIVATE", "SERVICE", "ACCESS")))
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
        strlen(last->text) <= 2 ? reading_of_last_letter(words, end - 1) : LETTER_IS_DIRECTION;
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
    if (at + 1 == end) {
        /* E Street is not East Street, but NW Highway is Northwest Highway. */
        words[at].text = is_one_letter(&words[at]) ? words[at].text : direction;
        return 0;
    }
    /* The letter is the name in E Street Court, and part of it in E 470, E 1/2 Road and S & S. */
    const StreetWord *next = &words[at + 1];
    bool is_whole_name = at + 2 == end && (IS_ONE_OF(type_of(next), "STREET", "AVENUE") ||
                                           (end == street->count && is_number(next->text)));
    if (is_one_letter(&words[at]) &&
        (is_whole_name || strchr(next->text, '/') != NULL || text_equal(next->text, "AND")))
        return 0;
    assign(&words[at], ROLE_PRE_DIRECTION, direction);
    return at + 1;
}

/* Inside a name, a type is written out only where it can be nothing else. */
static void expand_inner_types(const Street *street, int start, int end)
{
    for (int i = start; i < end && end - start > 1; i++) {
        StreetWord *word = &street->items[i];
        const char *type = word->is_open ? type_of(word) : "";
        if (word->is_open && i + 1 < end && text_equal(word->text, "RT") &&
            is_digit(word[1].text[0]))
            type = "ROUTE";
        if (type[0] == '\0')
            continue;
        bool is_road = IS_ONE_OF(type, "AVENUE", "BOULEVARD", "EXPRESSWAY", "FREEWAY", "HIGHWAY",
                                 "LANE", "PARKWAY", "ROAD", "ROUTE", "TURNPIKE") &&
                       !text_equal(word->text, "EXPRESS");
        bool is_ave_maria =
            text_equal(word->text, "AVE") && i + 1 < end && text_equal(word[1].text, "MARIA");
        /* Before another word of the name, St is Saint or State, and Dr is Doctor. */
        if (is_road ? !is_ave_maria : is_grid_type(type) && i == end - 1)
            word->text = type;
    }
}

/* Co Rd and Cty Hwy; 42 Street, but not 42 Road, as counties number their roads in other ways. */
static void expand_before_types(Arena *arena, const Street *street)
{
    for (StreetWord *word = street->items; word + 1 < street->items + street->count; word++) {
        const char *next = word[1].text;
        if (is_digit(word->text[0])) {
            if (is_number(word->text) && strlen(word->text) <= 4 && is_grid_type(next) &&
                !text_equal(next, "ROAD"))
                word->text = ordinal_in_digits(arena, (int)strtol(word->text, NULL, 10));
        } else if (word->text[0] == 'C' && is_highway_type(next) &&
                   /* CO Highway 7 is Colorado's. */
                   (IS_ONE_OF(word->text, "CTY", "CNTY") ||
                    (text_equal(word->text, "CO") && text_equal(next, "ROAD")))) {
            word->text = "COUNTY";
        }
    }
}

/* Some senders take E Street, or County Road E, apart as if the letter were a direction. */
static bool is_misplaced_letter(const Street *street, int at)
{
    const StreetWord *words = street->items;
    if (!is_one_letter(&words[at]))
        return false;
    if (words[at].role == ROLE_PRE_DIRECTION) {
        const StreetWord *type = &words[at + 1];
        if (!type->is_open || !is_grid_type(type_of(type)))
            return false;
        /* E Street NW; but in W Avenue N the name is the last letter. */
        return at + 2 == street->count ||
               (at + 3 == street->count && direction_of(type[1].text) != NULL &&
                (!is_one_letter(type + 1) || text_equal(type_of(type), "STREET")));
    }
    const char *type = type_of(&words[at - 1]);
    return words[at - 1].is_open && (is_grid_type(type) || is_highway_type(type)) &&
           reading_of_last_letter(words, at) == LETTER_IS_NAME;
}

static void read_direction_fields(const Street *street)
{
    for (int i = 0; i < street->count; i++) {
        StreetWord *word = &street->items[i];
        if (word->role != ROLE_PRE_DIRECTION && word->role != ROLE_POST_DIRECTION)
            continue;
        if (is_misplaced_letter(street, i))
            *word = (StreetWord){word->text, word->field, ROLE_NAME, .is_open = true};
        else if (direction_of(word->text) != NULL)
            word->text = direction_of(word->text);
    }
}

/* Joins `words[at]` with the next if they are such as N and W. */
static void join_letters(Arena *arena, Street *street, int at)
{
    StreetWord *word = &street->items[at];
    if (!word->is_open || !word[1].is_open || !is_one_letter(word) || !is_one_letter(word + 1))
        return;
    const char *joined = text_join(arena, word->text, "", word[1].text);
    if (direction_of(joined) == NULL)
        return;
    word->text = joined;
    street->count--;
    memmove(word + 1, word + 2, sizeof *word * (size_t)(street->count - at - 1));
}

void street_read_english(Arena *arena, Street *street)
{
    StreetWord *words = street->items;
    /* N. W. Main St and Main St N. W., but not N E St. */
    if (street->count > 2 && is_one_letter(words) && !is_grid_type(type_of(&words[2])))
        join_letters(arena, street, 0);
    if (street->count > 3 && is_one_letter(&words[street->count - 1]) &&
        is_grid_type(type_of(&words[street->count - 3])))
        join_letters(arena, street, street->count - 2);

    read_direction_fields(street);
    int end = read_post_modifier(words, street->count);
    end = read_post_direction(arena, words, end);
    end = read_type(words, end);
    expand_inner_types(street, read_pre_direction(street, end), end);
    expand_before_types(arena, street);
}
