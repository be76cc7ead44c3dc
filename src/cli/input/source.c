#include "cli/input/source.h"

#include "cli/base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

enum {
    BUFFER_BYTES = 120 << 10, /* just under the size at which malloc maps fresh pages each time */
    PEEK_BYTES = 512          /* a tar header */
};

static void fill_at_least(Source *source, size_t wanted)
{
    if (source->buffer == NULL)
        source->buffer = reallocate(NULL, BUFFER_BYTES);
    size_t length = 0;
    while (length < wanted && source->state == SOURCE_OPEN)
        length += source->fill(source, source->buffer + length, BUFFER_BYTES - length);
    source->unread = (Span){source->buffer, length};
    source->total += length;
    if (source->counter != NULL)
        *source->counter += length;
}

Span source_peek(Source *source)
{
    if (source->buffer == NULL)
        fill_at_least(source, PEEK_BYTES);
    return source->unread;
}

Span source_read(Source *source, size_t limit)
{
    if (source->unread.length == 0)
        fill_at_least(source, 1);
    Span bytes = span_before(source->unread, limit);
    source->unread = span_from(source->unread, bytes.length);
    return bytes;
}

void source_fail(Source *source, SourceState state, const char *reason)
{
    source->state = state;
    Span words = span_trim(span_of(reason));
    (void)snprintf(source->reason, sizeof source->reason, "%.*s", (int)words.length, words.data);
}

void source_release(Source *source)
{
    free(source->buffer);
    source->buffer = NULL;
}

static size_t fill_from_file(Source *source, char *buffer, size_t size)
{
    ssize_t length;
    do
        length = read(((FileSource *)source)->descriptor, buffer, size);
    while (length < 0 && errno == EINTR);
    if (length < 0)
        source_fail(source, SOURCE_UNREADABLE, strerror(errno));
    else if (length == 0)
        source->state = SOURCE_ENDED;
    return length > 0 ? (size_t)length : 0;
}

FileSource file_source(int descriptor, uint64_t *counter)
{
    FileSource file = {{fill_from_file}, descriptor};
    file.source.counter = counter;
    return file;
}
