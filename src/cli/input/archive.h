/* zip, tar, and compression other than gzip, by libarchive. Nothing is unpacked to disk. */
#ifndef PIDFLO_CLI_INPUT_ARCHIVE_H
#define PIDFLO_CLI_INPUT_ARCHIVE_H

#include "cli/input/source.h"

#include <time.h>

typedef struct Archive {
    struct archive *reader;
    Source *outer;
    char *tail; /* the last bytes that `outer` gave */
    size_t tail_length;
    int64_t entry_count;
    Source status; /* gives no bytes: it says why the next member could not be reached */
} Archive;

typedef struct Member {
    Source source;
    Archive *archive;
    const char *name; /* lasts until the next member */
    time_t modified;
} Member;

/* With `is_compression`, it has one member, which is all that `outer` has in compressed form.
 * The archive must not move afterwards. */
void archive_open(Archive *archive, Source *outer, bool is_compression);

/* The next regular file. The caller releases its source. */
bool archive_next_member(Archive *archive, Member *member);

void archive_close(Archive *archive);

#endif
