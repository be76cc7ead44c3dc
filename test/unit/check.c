#include "check.h"

#include "heap_host.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_TESTS = 1000,
    FAILURES_SHOWN = 5
};

static struct {
    const char *name;
    TestBody body;
} tests[MAX_TESTS];
static int test_count;
static long checks, failures;
static uint64_t random_state;

void check_register(const char *name, TestBody body)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count].name = name;
    tests[test_count++].body = body;
}

bool check_true(bool holds, const char *what, const char *file, int line)
{
    checks++;
    if (!holds && ++failures <= FAILURES_SHOWN)
        printf("# %s:%d: %s\n", file, line, what);
    return holds;
}

bool check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line)
{
    bool holds = check_true(fabs(got - want) <= tolerance, what, file, line);
    if (!holds && failures <= FAILURES_SHOWN)
        printf("#   got %.17g, want %.17g within %g\n", got, want, tolerance);
    return holds;
}

bool check_text(const char *got, const char *want, const char *what, const char *file, int line)
{
    bool holds = check_true(got != NULL && strcmp(got, want) == 0, what, file, line);
    if (!holds && failures <= FAILURES_SHOWN)
        printf("#   got %s\n#   want %s\n", got != NULL ? got : "NULL", want);
    return holds;
}

/* SplitMix64, so that a seed gives the same cases on every platform. */
uint64_t random_bits(void)
{
    uint64_t bits = random_state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

double random_between(double low, double high)
{
    return low + (high - low) * ldexp((double)(random_bits() >> 11), -53);
}

int random_below(int limit)
{
    return (int)(random_bits() % (uint64_t)limit);
}

static bool run_test(TestBody body)
{
    const char *seed = getenv("SEED");
    Arena arena;
    arena_init(&arena, &heap_host, NULL, 0);
    random_state = seed != NULL ? strtoull(seed, NULL, 10) : 1;
    checks = failures = 0;
    body(&arena);
    arena_release(&arena);
    return checks > 0 && failures == 0;
}

/* Runs the tests whose name contains the argument, and reports in TAP. */
int main(int argc, char **argv)
{
    int run = 0;
    int failed = 0;
    for (int i = 0; i < test_count; i++) {
        if (argc > 1 && strstr(tests[i].name, argv[1]) == NULL)
            continue;
        bool passed = run_test(tests[i].body);
        failed += !passed;
        printf("%s %d - %s\n", passed ? "ok" : "not ok", ++run, tests[i].name);
        (void)fflush(stdout);
    }
    printf("1..%d\n", run);
    return failed > 0 || run == 0;
}
