/* Text without case and accents, by our own tables, so that no locale or library changes it. */
#ifndef PIDFLO_FORMAT_ADDRESS_LETTERS_H
#define PIDFLO_FORMAT_ADDRESS_LETTERS_H

#include "core/base/text.h"

/* Whose rules of spelling apply. */
typedef enum Spelling {
    SPELLING_ENGLISH, /* and that of every country that has no rules of its own here */
    SPELLING_GERMAN
} Spelling;

/*
 * Valid UTF-8 in capitals, with no accent or apostrophe, and with ASCII's blanks and punctuation.
 * German umlauts become AE, OE and UE. Letters of scripts other than Latin stay what they are.
 */
const char *letters_fold(Arena *arena, const char *utf8, Spelling spelling);

/* In folded text. */
static inline bool is_folded_letter(char c)
{
    return (c >= 'A' && c <= 'Z') || (unsigned char)c >= 0x80;
}

#endif
