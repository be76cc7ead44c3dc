/* The scanner for plain XML, against libxml2. */
#include "exercise.h"

#include "../unit/same_scan.h"

void fuzz_one(Arena *arena, Span input)
{
    require(compare_scans(arena, input) != SCAN_DIFFERENT, "the scanner reads as libxml2 does");
}
