#include "format/address/check.h"

#include "format/address/same_value.h"
#include "format/address/street.h"
#include "format/address/street_key.h"

typedef struct Side {
    Address address;
    Street street;
    const char *house_number; /* "" when there is none, or it is in doubt */
} Side;

static Side side_of(Arena *arena, Address address)
{
    bool is_in_doubt = address_is_in_doubt(&address, house_number_fields);
    return (Side){address, street_of(arena, &address),
                  is_in_doubt ? "" : house_number_of(arena, &address)};
}

static Verdict verdict_of(bool agrees)
{
    return agrees ? VERDICT_VALID : VERDICT_INVALID;
}

/* One side may have a unit whole, and the other in NENA's two parts. */
static const char *counterpart_of(const char *key, const Address *reference)
{
    if (text_equal(key, "UNIT") && address_field(reference, key) == NULL)
        return "UNIT_VALUE";
    if (text_equal(key, "UNIT_VALUE") && address_field(reference, key) == NULL)
        return "UNIT";
    return key;
}

/* Against the reference's field of that name, which may have several values. */
static Verdict check_value(Arena *arena, const CivicEntry *field, const Address *reference)
{
    const char *key = counterpart_of(field->key, reference);
    Verdict verdict = VERDICT_UNCHECKED;
    for (int i = 0; i < reference->count && verdict != VERDICT_VALID; i++)
        if (text_equal(reference->fields[i].key, key))
            verdict = verdict_of(
                same_value(arena, reference, key, field->value, reference->fields[i].value));
    return verdict;
}

/* The words that have one of `roles`, which is a set of bits. */
static const char *street_part(Arena *arena, const Side *side, unsigned roles)
{
    Street part = {0};
    for (int i = 0; i < side->street.count; i++)
        if (roles & 1U << side->street.items[i].role)
            ARRAY_APPEND(arena, &part, side->street.items[i]);
    Sink text = {.arena = arena};
    street_write(&text, &part, address_spelling(&side->address));
    return sink_string(&text);
}

static bool same_street_part(Arena *arena, const Side *call, const Side *reference, unsigned roles)
{
    return text_equal(street_part(arena, call, roles), street_part(arena, reference, roles));
}

/* A direction or type that the reference's street does not have makes it another street. */
static bool street_field_agrees(Arena *arena, const CivicEntry *field, const Side *call,
                                const Side *reference)
{
    unsigned roles = 0;
    for (int i = 0; i < call->street.count; i++)
        if (text_equal(call->street.items[i].field, field->key))
            roles |= 1U << call->street.items[i].role;
    return same_street_part(arena, call, reference, roles) ||
           check_value(arena, field, &reference->address) == VERDICT_VALID;
}

static Verdict check_field(Arena *arena, const CivicEntry *field, const Side *call,
                           const Side *reference, bool is_same_street)
{
    bool is_of_street = text_is_one_of(field->key, street_fields) ||
                        text_equal(field->key, street_name_field(&call->address));
    if (is_of_street && call->street.count > 0 && reference->street.count > 0)
        return verdict_of(is_same_street || street_field_agrees(arena, field, call, reference));
    if (text_is_one_of(field->key, house_number_fields) && reference->house_number[0] != '\0')
        return verdict_of(text_equal(call->house_number, reference->house_number) ||
                          check_value(arena, field, &reference->address) == VERDICT_VALID);
    return check_value(arena, field, &reference->address);
}

AddressCheck address_check(Arena *arena, Address address, Address reference)
{
    /* Both are read by one country's rules, the reference's if it names one. */
    if (reference.country == NULL)
        reference.country = address.country;
    address.country = reference.country;
    Side call = side_of(arena, address), known = side_of(arena, reference);
    bool is_same_street = same_street_part(arena, &call, &known, ~0U);

    AddressCheck check = {0};
    for (int i = 0; i < address.count;) {
        const char *key = address.fields[i].key;
        Verdict verdict = VERDICT_VALID;
        /* A repeated field is valid only if each of its values is. */
        for (; i < address.count && text_equal(address.fields[i].key, key); i++) {
            /* Each value meets all of the reference's, so its memory is given back at once. */
            double initial[512];
            Arena scratch;
            arena_init(&scratch, arena->host, initial, sizeof initial);
            if (verdict == VERDICT_VALID)
                verdict = check_field(&scratch, &address.fields[i], &call, &known, is_same_street);
            arena_release(&scratch);
            arena_poll(arena);
        }
        ARRAY_APPEND(arena, &check.fields[verdict], key);
    }
    return check;
}
