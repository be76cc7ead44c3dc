/* The stored form, as a damaged page could hold it. */
#include "exercise.h"

void fuzz_one(Arena *arena, Span input)
{
    exercise_damaged(arena, input);
}
