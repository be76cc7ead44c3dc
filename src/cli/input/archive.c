#include "cli/input/archive.h"

#include "cli/base/memory.h"

#include <archive.h>
#include <archive_entry.h>

/* libarchive tells its errors apart only by their wording. */
static void fail_as_reader(Source *source, struct archive *reader)
{
    const char *reason = archive_error_string(reader);
    Span words = span_of(reason != NULL ? reason : "truncated");
    if (span_has(words, "passphrase") || span_has(words, "encrypt"))
        source_fail(source, SOURCE_UNREADABLE,
                    "it is encrypted; unpack it with its password first");
    else if (span_has(words, "unsupported"))
        source_fail(source, SOURCE_UNREADABLE, words.data);
    else if (span_has(words, "truncated") || span_has(words, "premature") ||
             span_has(words, "no progress") || span_has(words, "failed (-5)"))
        source_fail(source, SOURCE_CUT_OFF, "its data ends early");
    else
        source_fail(source, SOURCE_DAMAGED, words.data);
}

static la_ssize_t read_outer(struct archive *reader, void *outer, const void **buffer)
{
    Span bytes = source_read(outer, SIZE_MAX);
    *buffer = bytes.data;
    return (la_ssize_t)bytes.length;
}

void archive_open(Archive *archive, Source *outer, bool is_compression)
{
    struct archive *reader = require_memory(archive_read_new());
    *archive = (Archive){reader};
    if (is_compression) {
        archive_read_support_filter_bzip2(reader);
        archive_read_support_filter_xz(reader);
        archive_read_support_filter_zstd(reader);
        archive_read_support_filter_lz4(reader);
        archive_read_support_format_raw(reader);
        archive_read_support_format_empty(reader);
    } else {
        archive_read_support_format_tar(reader);
        archive_read_support_format_zip_streamable(reader);
    }
    if (archive_read_open(reader, outer, NULL, read_outer, NULL) < ARCHIVE_WARN)
        fail_as_reader(&archive->status, reader);
}

/* A zip's wrong checksum comes as a mere warning. */
static size_t fill_from_member(Source *source, char *buffer, size_t size)
{
    struct archive *reader = ((Member *)source)->archive->reader;
    la_ssize_t length = archive_read_data(reader, buffer, size);
    if (length < 0)
        fail_as_reader(source, reader);
    else if (length == 0)
        source->state = SOURCE_ENDED;
    if (length == ARCHIVE_FATAL)
        ((Member *)source)->archive->status.state = SOURCE_ENDED;
    return length > 0 ? (size_t)length : 0;
}

bool archive_next_member(Archive *archive, Member *member)
{
    while (archive->status.state == SOURCE_OPEN) {
        struct archive_entry *entry;
        int status = archive_read_next_header(archive->reader, &entry);
        if (status == ARCHIVE_EOF) {
            archive->status.state = SOURCE_ENDED;
        } else if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
            fail_as_reader(&archive->status, archive->reader);
        } else if (archive_entry_filetype(entry) == AE_IFREG) {
            const char *name = archive_entry_pathname(entry);
            *member = (Member){
                {fill_from_member}, archive, name != NULL ? name : "?", archive_entry_mtime(entry)};
            return true;
        }
    }
    return false;
}

void archive_close(Archive *archive)
{
    archive_read_free(archive->reader);
}
