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
    const char *number = house_number_of(arena, &address);
    return (Side){address, street_of(arena, &address), number != NULL ? number : ""};
}

static Verdict verdict_of(bool agrees)
{
    return agrees ? VERDICT_VALID : VERDICT_INVALID;
}

/* Against the reference's field of that name, which may have several values. */
static Verdict check_value(Arena *arena, const CivicEntry *field, const Address *reference)
{
    const char *key = field->key;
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

/* Whole, or from NENA's two parts; NULL if the address has neither. */
static const char *unit_of(Arena *arena, const Address *address)
{
    const char *whole = address_field(address, "UNIT");
    const char *value = address_field(address, "UNIT_VALUE");
    if (whole != NULL || value == NULL)
        return whole;
    return text_join(arena, address_field(address, "UNIT_PRETYPE"), " ", value);
}

/* Outside any town, callers give the name of their community or of its post office. */
static Verdict check_town(Arena *arena, const CivicEntry *town, const Address *reference)
{
    Verdict verdict = check_value(arena, town, reference);
    const char *known = address_field(reference, "A3");
    if (verdict == VERDICT_VALID || (known != NULL && !text_equal_nocase(known, "Unincorporated")))
        return verdict;
    Verdict community = check_value(arena, &(CivicEntry){"A4", town->value}, reference);
    Verdict postal = check_value(arena, &(CivicEntry){"PCN", town->value}, reference);
    if (community == VERDICT_VALID || postal == VERDICT_VALID)
        return VERDICT_VALID;
    return postal == VERDICT_INVALID ? postal : verdict;
}

static Verdict check_field(Arena *arena, const CivicEntry *field, const Side *call,
                           const Side *reference, bool is_same_street)
{
    bool is_of_street = key_is_one_of(field->key, street_fields) ||
                        text_equal(field->key, street_name_field(&call->address));
    if (is_of_street && call->street.count > 0 && reference->street.count > 0)
        return verdict_of(is_same_street || street_field_agrees(arena, field, call, reference));
    if (key_is_one_of(field->key, house_number_fields) && reference->house_number[0] != '\0')
        return verdict_of(text_equal(call->house_number, reference->house_number) ||
                          check_value(arena, field, &reference->address) == VERDICT_VALID);
    if (text_equal(field->key, "A3"))
        return check_town(arena, field, &reference->address);
    Verdict verdict = check_value(arena, field, &reference->address);
    /* One side may have a unit whole, and the other in parts. */
    bool is_unit = text_equal(field->key, "UNIT") || text_equal(field->key, "UNIT_VALUE");
    const char *unit = is_unit ? unit_of(arena, &reference->address) : NULL;
    if (verdict == VERDICT_UNCHECKED && unit != NULL)
        return verdict_of(
            same_value(arena, &reference->address, "UNIT", unit_of(arena, &call->address), unit));
    return verdict;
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
