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
#include "format/address/street_english.h"
#include "format/address/street_types.h"
#include "format/address/words.h"

const char *const street_fields[] = {"PRM", "PRD", "STP", "STPS", "RD", "STS", "POD", "POM", NULL};

const char *street_name_field(const Address *address)
{
    return address_field(address, "RD") != NULL ? "RD" : "A6";
}

/* In a field of its own, "N W" and "North West" can only be one direction. */
static void join_direction_field(Arena *arena, Words *words)
{
    const char *joined = words->count > 1 ? words_join(arena, *words, "") : "";
    if (direction_of(joined) != NULL) {
        words->items[0] = joined;
        words->count = 1;
    }
}

static void expand_type_field(Words *words, StreetRole role)
{
    const char **last = &words->items[words->count - 1];
    const char *type = street_type_of(*last);
    /* Before a name, Via is Spanish or Italian and no viaduct. */
    if (type != NULL && (role == ROLE_TYPE || !text_equal(*last, "VIA")))
        *last = type;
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
                   (role == ROLE_TYPE && words.count > 1);
    if (spelling == SPELLING_ENGLISH && !is_open) {
        if (role == ROLE_PRE_DIRECTION || role == ROLE_POST_DIRECTION)
            join_direction_field(arena, &words);
        else if (IS_ONE_OF(field, "STP", "STS", "POM"))
            expand_type_field(&words, role);
    }
    for (int i = 0; i < words.count; i++)
        ARRAY_APPEND(arena, street,
                     (StreetWord){words.items[i], field, is_open ? ROLE_NAME : role, is_open});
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
        street_read_english(arena, &street);
    for (int i = 0; i < street.count; i++) {
        StreetWord *word = &street.items[i];
        if (i > 0 && text_equal(word->text, "JUNIOR"))
            word->text = "JR";
        else if (i + 1 < street.count && word[1].role == ROLE_NAME)
            word->text = title_shorten(word->text, word[1].text);
    }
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
