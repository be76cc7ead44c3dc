/* What every fuzz target holds its results to. A broken promise aborts. */
#ifndef PIDFLO_EXERCISE_H
#define PIDFLO_EXERCISE_H

#include "format/tree/element.h"

/* Each target defines this; exercise.c calls it with a fresh arena. */
void fuzz_one(Arena *arena, Span input);

void require(bool holds, const char *promise);

/* A canonical document, if it can be stored, survives every round trip and function. */
void exercise_document(Arena *arena, const Element *presence);

/* Bytes that may be damaged: whatever can be read from them is safe to compute with. */
void exercise_damaged(Arena *arena, Span stored);

#endif
