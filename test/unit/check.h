/* The unit tests' harness. A TEST registers itself and gets a fresh arena and a fixed seed. */
#ifndef PIDFLO_CHECK_H
#define PIDFLO_CHECK_H

#include "core/base/arena.h"

typedef void (*TestBody)(Arena *arena);

void check_register(const char *name, TestBody body);
bool check_true(bool holds, const char *what, const char *file, int line);
bool check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line);
bool check_text(const char *got, const char *want, const char *what, const char *file, int line);

#define TEST(name)                                                                                 \
    static void test_##name(Arena *arena);                                                         \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        check_register(#name, test_##name);                                                        \
    }                                                                                              \
    static void test_##name(Arena *arena)

/* Each gives whether it held. A test that makes no check fails. */
#define CHECK(condition) check_true(condition, #condition, __FILE__, __LINE__)
#define CHECK_NEAR(got, want, tolerance) check_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, want) check_text(got, want, #got, __FILE__, __LINE__)

uint64_t random_bits(void);
double random_between(double low, double high);
int random_below(int limit);

#endif
