#include "cli/input/gzip.h"

#include "cli/base/memory.h"

/* False at the end. */
static bool refill(GzipSource *gzip)
{
    if (gzip->stream.avail_in == 0) {
        Span bytes = source_read(gzip->compressed, UINT32_MAX);
        gzip->stream.next_in = (const Bytef *)bytes.data;
        gzip->stream.avail_in = (uInt)bytes.length;
    }
    return gzip->stream.avail_in > 0;
}

static size_t fill_from_gzip(Source *source, char *buffer, size_t size)
{
    GzipSource *gzip = (GzipSource *)source;
    z_stream *stream = &gzip->stream;
    stream->next_out = (Bytef *)buffer;
    stream->avail_out = (uInt)size;
    while (stream->avail_out == size && source->state == SOURCE_OPEN) {
        bool has_input = refill(gzip);
        if (gzip->is_between_members && !has_input) {
            source->state = SOURCE_ENDED;
            break;
        }
        /* Tapes and some copying tools pad a file with zeros. */
        if (gzip->is_between_members && stream->next_in[0] == 0) {
            stream->next_in++;
            stream->avail_in--;
            continue;
        }
        bool is_after_member = gzip->is_between_members;
        int status = inflate(stream, Z_NO_FLUSH);
        gzip->is_between_members = status == Z_STREAM_END;
        if (status == Z_STREAM_END)
            inflateReset(stream);
        else if (status == Z_BUF_ERROR && !has_input)
            source_fail(source, SOURCE_CUT_OFF, "its gzip data ends early");
        else if (status != Z_OK && is_after_member && stream->total_out == 0)
            source_fail(source, SOURCE_CUT_OFF, "what follows its gzip data is not gzip");
        else if (status != Z_OK)
            source_fail(source, SOURCE_DAMAGED, stream->msg != NULL ? stream->msg : zError(status));
    }
    return size - stream->avail_out;
}

void gzip_open(GzipSource *gzip, Source *compressed)
{
    const int gzip_only = 16;
    *gzip = (GzipSource){{fill_from_gzip}, compressed};
    if (inflateInit2(&gzip->stream, MAX_WBITS + gzip_only) != Z_OK)
        heap.out_of_memory();
}

void gzip_close(GzipSource *gzip)
{
    inflateEnd(&gzip->stream);
    source_release(&gzip->source);
}
