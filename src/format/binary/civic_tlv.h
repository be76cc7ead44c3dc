/* Civic addresses as TLVs: the CAtypes of RFC 4776 and RFC 6848. */
#ifndef PIDFLO_FORMAT_BINARY_CIVIC_TLV_H
#define PIDFLO_FORMAT_BINARY_CIVIC_TLV_H

#include "core/base/limits.h"
#include "format/binary/tlv_stream.h"
#include "format/tree/element.h"

enum {
    COUNTRY_BYTES = 2
};

/* What holds for the fields that follow. Each is NULL at its default: i-default, and Latn. */
typedef struct Writing {
    const char *language;
    const char *script;
} Writing;

/* One address as it is read, a version for each language. Start with all zeros. */
typedef struct AddressReader {
    Writing writing;
    int count;
    struct {
        const char *tag; /* for xml:lang, or NULL */
        Element *address;
    } versions[MAX_LANGUAGES];
} AddressReader;

bool catype_is_known(int code);
bool catype_read(Arena *arena, AddressReader *reader, const Tlv *tlv, Fault *fault);

/*
 * An element with a civicAddress for each language, or NULL when there is no field. Each also has
 * the fields that only other languages gave, and the country and floor unless they are NULL.
 */
Element *catype_addresses(Arena *arena, const AddressReader *reader, const char *country,
                          const char *floor);

/*
 * Writes the addresses under `parent`, which may be NULL, but for the country: it has no CAtype.
 * `inherited` is the language of a first address that names none, or NULL.
 */
bool catype_write(Sink *out, const Element *parent, const char *inherited, Writing *writing,
                  Fault *fault);

/* False unless the text is two ASCII letters, which `code` gets in capitals. */
bool country_code(const char *text, char code[COUNTRY_BYTES + 1]);

/* Puts the addresses' country into `country`, and fails if that already names another. */
bool catype_country(const Element *parent, const char **country, Fault *fault);

#endif
