#include "format/binary/civic_tlv.h"

#include "core/base/span.h"
#include "format/tree/civic.h"

#define DEFAULT_LANGUAGE "i-default"
#define DEFAULT_SCRIPT "Latn"

enum {
    SCRIPT_LETTERS = 4
};

static const uint8_t field_of_code[TLV_EXTENSION] = {
    [1] = TAG_A1,     [2] = TAG_A2,     [3] = TAG_A3,       [4] = TAG_A4,    [5] = TAG_A5,
    [6] = TAG_A6,     [16] = TAG_PRD,   [17] = TAG_POD,     [18] = TAG_STS,  [19] = TAG_HNO,
    [20] = TAG_HNS,   [21] = TAG_LMK,   [22] = TAG_LOC,     [23] = TAG_NAM,  [24] = TAG_PC,
    [25] = TAG_BLD,   [26] = TAG_UNIT,  [27] = TAG_FLR,     [28] = TAG_ROOM, [29] = TAG_PLC,
    [30] = TAG_PCN,   [31] = TAG_POBOX, [32] = TAG_ADDCODE, [33] = TAG_SEAT, [34] = TAG_RD,
    [35] = TAG_RDSEC, [36] = TAG_RDBR,  [37] = TAG_RDSUBBR, [38] = TAG_PRM,  [39] = TAG_POM,
};

bool catype_is_known(int code)
{
    return code == TLV_LANGUAGE || code == TLV_SCRIPT || code == TLV_EXTENSION ||
           (code < TLV_EXTENSION && field_of_code[code] != TAG_NONE);
}

static bool same_token(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a == b : text_equal_nocase(a, b);
}

static const char *unless_default(const char *token, const char *default_token)
{
    return same_token(token, default_token) ? NULL : token;
}

/* The script subtag of a language tag such as zh-Hant-TW, or NULL. */
static const char *script_within(const char *tag)
{
    const char *hyphen = tag != NULL ? strchr(tag, '-') : NULL;
    if (hyphen == NULL || hyphen - tag < 2 || is_digit(hyphen[1]))
        return NULL;
    return strcspn(hyphen + 1, "-") == SCRIPT_LETTERS ? hyphen + 1 : NULL;
}

/* XML has the script inside the language tag (RFC 5139 section 3.5). */
static const char *language_tag(Arena *arena, Writing writing)
{
    if (writing.script == NULL || script_within(writing.language) != NULL)
        return writing.language;
    const char *language = writing.language != NULL ? writing.language : "und";
    size_t primary = strcspn(language, "-");
    const char *start = text_join(arena, arena_copy(arena, language, primary), "-", writing.script);
    return text_join(arena, start, "", language + primary);
}

static Writing writing_of(Arena *arena, const char *tag)
{
    const char *subtag = script_within(tag);
    if (subtag == NULL || text_after_nocase(subtag, DEFAULT_SCRIPT) != NULL)
        return (Writing){unless_default(tag, DEFAULT_LANGUAGE), NULL};
    const char *primary = arena_copy(arena, tag, (size_t)(subtag - 1 - tag));
    return (Writing){text_join(arena, primary, "", subtag + SCRIPT_LETTERS),
                     arena_copy(arena, subtag, SCRIPT_LETTERS)};
}

static Element *current_version(Arena *arena, AddressReader *reader, Fault *fault)
{
    const char *tag = language_tag(arena, reader->writing);
    for (int i = 0; i < reader->count; i++)
        if (same_token(reader->versions[i].tag, tag))
            return reader->versions[i].address;
    if (reader->count == MAX_LANGUAGES) {
        fault_set(fault, FAULT_LIMIT, "address is in more than %d languages", MAX_LANGUAGES);
        return NULL;
    }
    reader->versions[reader->count].tag = tag;
    return reader->versions[reader->count++].address = element_new(arena, TAG_CIVIC_ADDRESS);
}

/* Takes a word and the blank after it. */
static Span take_word(Span *text)
{
    Span word = span_before(*text, span_count_until(*text, " \t\r\n"));
    *text = span_from(*text, word.length + 1);
    return word;
}

static bool read_field(Arena *arena, Element *address, const Tlv *tlv, Fault *fault)
{
    Span value = tlv->value.rest;
    if (tlv->code != TLV_EXTENSION)
        return civic_add_field(arena, address, field_of_code[tlv->code], value, fault);
    Span uri = take_word(&value);
    Span name = take_word(&value);
    if (name.length == 0)
        return fault_set(fault, FAULT_BINARY, "extension is not a namespace, a name and a value");
    return civic_add_extension(arena, address, uri, name, value, fault);
}

bool catype_read(Arena *arena, AddressReader *reader, const Tlv *tlv, Fault *fault)
{
    const char *text;
    if (!tlv_text(arena, tlv, &text, fault))
        return false;
    if (tlv->code == TLV_LANGUAGE) {
        reader->writing.language = unless_default(text, DEFAULT_LANGUAGE);
    } else if (tlv->code == TLV_SCRIPT) {
        reader->writing.script = unless_default(text, DEFAULT_SCRIPT);
    } else if (text != NULL) {
        Element *address = current_version(arena, reader, fault);
        return address != NULL && read_field(arena, address, tlv, fault);
    }
    return true;
}

Element *catype_addresses(Arena *arena, const AddressReader *reader, const char *country,
                          const char *floor)
{
    Element *common = element_new(arena, TAG_CIVIC_ADDRESS);
    if (country != NULL)
        element_add_text(arena, common, TAG_COUNTRY, country);
    if (floor != NULL)
        element_add_text(arena, common, TAG_FLR, floor);
    /* A field that one language leaves out does not depend on language (RFC 4776 section 3.4). */
    for (int i = reader->count - 1; i >= 0; i--) {
        arena_poll(arena);
        element_sort(reader->versions[i].address);
        common = civic_overlay(arena, common, reader->versions[i].address);
    }
    if (common->first == NULL)
        return NULL;

    Element *parent = element_new(arena, TAG_LOCATION_INFO);
    for (int i = 0; i < reader->count; i++) {
        arena_poll(arena);
        Element *address = civic_overlay(arena, common, reader->versions[i].address);
        if (reader->versions[i].tag != NULL)
            element_add_text(arena, address, TAG_LANG, reader->versions[i].tag);
        element_sort(address);
        element_append(parent, address);
    }
    if (reader->count == 0)
        element_add_copy(arena, parent, common);
    return parent;
}

static bool put_token(Sink *out, int code, const char *from, const char *to, const char *otherwise,
                      Fault *fault)
{
    return same_token(from, to) ||
           tlv_put_text(out, code, to != NULL ? to : otherwise, "the language", fault);
}

static bool change_writing(Sink *out, Writing *writing, Writing next, Fault *fault)
{
    Writing last = *writing;
    *writing = next;
    return put_token(out, TLV_LANGUAGE, last.language, next.language, DEFAULT_LANGUAGE, fault) &&
           put_token(out, TLV_SCRIPT, last.script, next.script, DEFAULT_SCRIPT, fault);
}

static bool put_extension(Sink *out, const Element *extension, Fault *fault)
{
    if (strpbrk(extension->uri, " \t\r\n") != NULL)
        return fault_set(fault, FAULT_ARGUMENT, "no TLV holds the namespace \"%s\": it has a blank",
                         extension->uri);
    const char *key = text_join(out->arena, extension->uri, " ", extension->name);
    return tlv_put_text(out, TLV_EXTENSION, text_join(out->arena, key, " ", extension->text),
                        extension->name, fault);
}

/* In the order of their codes, as RFC 4776 asks. Only an extension with plain text has a form. */
static bool put_fields(Sink *out, const Element *address, Fault *fault)
{
    for (int code = 0; code < TLV_EXTENSION; code++)
        for_each_tagged (field, address, field_of_code[code])
            if (!tlv_put_text(out, code, field->text, element_name(field), fault))
                return false;
    for_each_tagged (extension, address, TAG_EXTENSION)
        if (extension->text != NULL && !put_extension(out, extension, fault))
            return false;
    return true;
}

static const char *language_of(const Element *parent, const Element *address, const char *inherited)
{
    const char *tag = element_child_text(address, TAG_LANG);
    return tag == NULL && address == element_child(parent, TAG_CIVIC_ADDRESS) ? inherited : tag;
}

/* Two addresses in one language would be read back as one, with their fields mixed. */
static bool check_languages(const Element *parent, const char *inherited, Fault *fault)
{
    const char *seen[MAX_LANGUAGES];
    int count = 0;
    for_each_tagged (address, parent, TAG_CIVIC_ADDRESS) {
        if (count == MAX_LANGUAGES)
            return fault_set(fault, FAULT_LIMIT, "location has more than %d addresses", count);
        seen[count] = unless_default(language_of(parent, address, inherited), DEFAULT_LANGUAGE);
        for (int i = 0; i < count; i++)
            if (same_token(seen[i], seen[count]))
                return fault_set(fault, FAULT_ARGUMENT,
                                 "location has two addresses in one language, and TLVs hold one");
        count++;
    }
    return true;
}

bool catype_write(Sink *out, const Element *parent, const char *inherited, Writing *writing,
                  Fault *fault)
{
    if (!check_languages(parent, inherited, fault))
        return false;
    for_each_tagged (address, parent, TAG_CIVIC_ADDRESS) {
        Writing next = writing_of(out->arena, language_of(parent, address, inherited));
        if (!change_writing(out, writing, next, fault) || !put_fields(out, address, fault))
            return false;
    }
    return true;
}

bool country_code(const char *text, char code[COUNTRY_BYTES + 1])
{
    for (int i = 0; i < COUNTRY_BYTES; i++) {
        code[i] = ascii_upper(text[i]);
        if (code[i] < 'A' || code[i] > 'Z')
            return false;
    }
    code[COUNTRY_BYTES] = '\0';
    return text[COUNTRY_BYTES] == '\0';
}

bool catype_country(const Element *parent, const char **country, Fault *fault)
{
    for_each_tagged (address, parent, TAG_CIVIC_ADDRESS) {
        const char *own = element_child_text(address, TAG_COUNTRY);
        if (*country == NULL)
            *country = own;
        else if (own != NULL && !same_token(own, *country))
            return fault_set(fault, FAULT_ARGUMENT,
                             "location is in both \"%s\" and \"%s\", and a binary form has one "
                             "country",
                             *country, own);
    }
    return true;
}
