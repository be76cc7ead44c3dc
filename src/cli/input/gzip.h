/* gzip, by zlib itself: libarchive does not compare its checksum, and a changed digit would pass.
 */
#ifndef PIDFLO_CLI_INPUT_GZIP_H
#define PIDFLO_CLI_INPUT_GZIP_H

#include "cli/input/source.h"

#define ZLIB_CONST
#include <zlib.h>

typedef struct GzipSource {
    Source source;
    Source *compressed;
    z_stream stream;
    bool is_between_members; /* a file may be several, one after another */
} GzipSource;

/* It must not move afterwards. */
void gzip_open(GzipSource *gzip, Source *compressed);
void gzip_close(GzipSource *gzip);

#endif
