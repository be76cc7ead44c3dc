/* Whether the scanner for plain XML reads a text as libxml2 does. The fuzzer shares this. */
#ifndef PIDFLO_SAME_SCAN_H
#define PIDFLO_SAME_SCAN_H

#include "core/base/text.h"

typedef enum ScanOutcome {
    SCAN_GAVE_UP,
    SCAN_SAME,
    SCAN_DIFFERENT
} ScanOutcome;

/*
 * Runs its vector and its portable form. Where they take the text, libxml2 must give the same tree
 * with the same line numbers, and no warning, since they can give none.
 */
ScanOutcome compare_scans(Arena *arena, Span xml);

#endif
