#include "format/address/address.h"

#include "format/address/regions.h"

/* Keys are short and many start alike, so a loop here is quicker than strcmp. */
static bool same_key(const char *a, const char *b)
{
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

Address address_of(Arena *arena, const Element *civic)
{
    Address address = {0};
    address.count = civic_entries(arena, civic, &address.fields);
    const char *country = address_field(&address, "country");
    address.country = country != NULL ? country_code_of(arena, country) : NULL;
    for (int i = 1; i < address.count; i++)
        address.has_repeats |= same_key(address.fields[i].key, address.fields[i - 1].key);
    return address;
}

Spelling address_spelling(const Address *address)
{
    const char *country = address->country != NULL ? address->country : "";
    bool is_german =
        text_equal(country, "DE") || text_equal(country, "AT") || text_equal(country, "CH");
    return is_german ? SPELLING_GERMAN : SPELLING_ENGLISH;
}

const char *address_field(const Address *address, const char *key)
{
    for (int i = 0; i < address->count; i++)
        if (same_key(address->fields[i].key, key))
            return address->fields[i].value;
    return NULL;
}

bool key_is_one_of(const char *key, const char *const *keys)
{
    while (*keys != NULL && !same_key(key, *keys))
        keys++;
    return *keys != NULL;
}

bool address_is_in_doubt(const Address *address, const char *const *keys)
{
    for (int i = 1; address->has_repeats && i < address->count; i++) {
        const CivicEntry *field = &address->fields[i], *before = field - 1;
        if (text_equal(field->key, before->key) && !text_equal(field->value, before->value) &&
            key_is_one_of(field->key, keys))
            return true;
    }
    return false;
}
