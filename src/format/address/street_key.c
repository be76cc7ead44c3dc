/* Users index this key. What it gives must never change. */
#include "format/address/street_key.h"

#include "format/address/street.h"
#include "format/address/words.h"

const char *const house_number_fields[] = {"HNP", "HNO", "HNS", "HNC", NULL};
const char *const branch_fields[] = {"RDSEC", "RDBR", "RDSUBBR", NULL};

/* NENA parts 194-03 into the prefix "194-0" and the number 3, which must meet again. */
static bool ends_in_padding(const char *prefix)
{
    size_t length = strlen(prefix), end = length;
    while (end > 0 && prefix[end - 1] == '0')
        end--;
    return end < length && (end == 0 || !is_digit(prefix[end - 1]));
}

/* Whether `code` has `part` in it, and not as a piece of a longer number. */
static bool code_has(const char *code, const char *part)
{
    for (const char *at = strstr(code, part); at != NULL && *at != '\0'; at = strstr(at + 1, part))
        if ((at == code || !is_digit(at[-1])) && !is_digit(at[strlen(part)]))
            return true;
    return part[0] == '\0';
}

const char *house_number_of(Arena *arena, const Address *address)
{
    if (address_is_in_doubt(address, house_number_fields))
        return NULL;
    const char *prefix = address_field(address, "HNP");
    const char *suffix = address_field(address, "HNS");
    const char *parts =
        text_join(arena, prefix, prefix != NULL && ends_in_padding(prefix) ? "" : " ",
                  address_field(address, "HNO"));
    parts = text_join(arena, parts, suffix != NULL && suffix[0] == '.' ? "" : " ", suffix);
    parts = parts != NULL ? code_of(arena, parts) : "";

    /* NENA's complete number may say more or less than the parts, but must not say otherwise. */
    const char *complete = address_field(address, "HNC");
    complete = complete != NULL ? code_of(arena, complete) : "";
    if (complete[0] == '\0' || code_has(parts, complete))
        return parts;
    return code_has(complete, parts) ? complete : NULL;
}

const char *milepost_of(Arena *arena, const char *value)
{
    static const char *const labels[] = {"MILEPOST", "MILEMARKER", "MILE", "MP", "MM"};
    const char *code = code_of(arena, value);
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        const char *number = text_after_nocase(code, labels[i]);
        if (number != NULL && is_digit(number[0]))
            return number;
    }
    return code;
}

const char *branch_of(Arena *arena, const Address *address, const char *value)
{
    Address road = {&(CivicEntry){"RD", value}, 1, address->country};
    Street street = street_of(arena, &road);
    Sink text = {.arena = arena};
    street_write(&text, &street, address_spelling(address));
    return sink_string(&text);
}

static void write_branches(Sink *key, const Address *address)
{
    for (const char *const *field = branch_fields; *field != NULL; field++) {
        const char *branch = address_field(address, *field);
        if (branch == NULL)
            continue;
        sink_byte(key, '|');
        sink_text(key, text_join(key->arena, *field, " ", branch_of(key->arena, address, branch)));
    }
}

const char *street_key_of(Arena *arena, const Address *address)
{
    Street street = street_of(arena, address);
    const char *number = house_number_of(arena, address);
    if (street.count == 0 || number == NULL || address_is_in_doubt(address, branch_fields) ||
        address_is_in_doubt(address, (const char *const[]){"MP", "country", NULL}))
        return NULL;
    const char *milepost = address_field(address, "MP");
    /* Along a highway, a milepost stands for the house number, which a table may fill with 0. */
    if (milepost != NULL && strpbrk(number, "123456789") == NULL)
        number = text_join(arena, "MP", " ", milepost_of(arena, milepost));

    Sink key = {.arena = arena};
    sink_text(&key, number);
    sink_byte(&key, '|');
    street_write(&key, &street, address_spelling(address));
    write_branches(&key, address);
    return sink_string(&key);
}
