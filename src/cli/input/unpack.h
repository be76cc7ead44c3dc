/* Knows a file by its content, and opens its compression and archives down to texts and captures.
 */
#ifndef PIDFLO_CLI_INPUT_UNPACK_H
#define PIDFLO_CLI_INPUT_UNPACK_H

#include "cli/input/source.h"

#include <time.h>

/* A file, or a member of an archive, whose name is then the archive's, a slash and its own. */
typedef struct Named {
    const char *name;
    time_t modified;
} Named;

typedef struct UnpackVisitor {
    void (*read_text)(void *context, const Named *file, Source *source);
    void (*read_capture)(void *context, const Named *file, Source *source);
    void (*refuse)(void *context, const Named *file, const char *reason);
    void (*begin)(void *context); /* once the checksums have been compared */
    bool (*go_on)(void *context, bool is_checking);
    void *context;
    /* These count the bytes that are read from the file, and those that come out of its packing. */
    uint64_t *file_bytes, *unpacked_bytes;
} UnpackVisitor;

/*
 * Reads the open file. A checksum comes at the end of what it covers, so a packed file that can be
 * read twice is first read for its checksums alone, and nothing of a damaged one is visited.
 */
void unpack_file(const Named *file, int descriptor, const UnpackVisitor *visitor);

#endif
