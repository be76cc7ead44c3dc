/* A name as words, and a number as a code, each in one spelling. */
#ifndef PIDFLO_FORMAT_ADDRESS_WORDS_H
#define PIDFLO_FORMAT_ADDRESS_WORDS_H

#include "core/base/array.h"
#include "format/address/letters.h"

typedef ARRAY(const char *) Words;

#define IS_ONE_OF(word, ...) text_is_one_of(word, (const char *const[]){__VA_ARGS__, NULL})

/* Folded, without punctuation, and with ordinals in digits. "" and NULL have none. */
Words words_of(Arena *arena, const char *utf8, Spelling spelling);

const char *words_join(Arena *arena, Words words, const char *separator);

/* For SAINT and its like, the short form that stands for it before the word `next`; else itself. */
const char *title_shorten(const char *word, const char *next);

/* "21ST" for 21. */
const char *ordinal_in_digits(Arena *arena, int number);
bool is_ordinal_in_digits(const char *word);

/*
 * A house number, floor or postal code, such as "12A" for "012 a". What parts two numbers stays,
 * so "12 1/2" is "12-1/2" and never "121/2". So does a minus sign at the start.
 */
const char *code_of(Arena *arena, const char *utf8);

#endif
