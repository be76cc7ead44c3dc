/* Bytes that are read once, from start to end: a file's, or those inside a layer of another. */
#ifndef PIDFLO_CLI_INPUT_SOURCE_H
#define PIDFLO_CLI_INPUT_SOURCE_H

#include "core/base/span.h"

typedef enum SourceState {
    SOURCE_OPEN,
    SOURCE_ENDED,
    SOURCE_CUT_OFF,   /* what it has given is right */
    SOURCE_DAMAGED,   /* what it has given may be wrong */
    SOURCE_UNREADABLE /* for want of a permission, a password or a working disk */
} SourceState;

/* An implementation has this as the first member of its own struct. */
typedef struct Source {
    /* Gives at least one byte, or else sets `state`. */
    size_t (*fill)(struct Source *source, char *buffer, size_t size);
    SourceState state;
    char reason[256];
    char *buffer;
    Span unread;
    uint64_t total;    /* of the bytes that `fill` has given */
    uint64_t *counter; /* which they are added to as well; or NULL */
} Source;

/* The first bytes, as many as it takes to know what they are. They stay unread. */
Span source_peek(Source *source);

/* The next bytes, at most `limit`; none at the end. They last until the next call. */
Span source_read(Source *source, size_t limit);

void source_fail(Source *source, SourceState state, const char *reason);

static inline bool source_has_failed(const Source *source)
{
    return source->state > SOURCE_ENDED;
}

/* Frees the buffer. */
void source_release(Source *source);

typedef struct FileSource {
    Source source;
    int descriptor;
} FileSource;

FileSource file_source(int descriptor, uint64_t *counter);

#endif
