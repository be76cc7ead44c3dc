#include "cli/input/archive.h"

#include "cli/base/memory.h"

#include <archive.h>
#include <archive_entry.h>

enum {
    /* A zip ends in a record that counts its entries, and then a comment. */
    ZIP_END_BYTES = 22,
    ZIP_END_COUNT_OFFSET = 10,
    TAIL_BYTES = ZIP_END_BYTES + UINT16_MAX,
    LONGEST_ZIP_DIRECTORY = 1 << 30
};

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

static Span read_and_keep_tail(Archive *archive)
{
    Span bytes = source_read(archive->outer, SIZE_MAX);
    Span added = span_from(bytes, bytes.length > TAIL_BYTES ? bytes.length - TAIL_BYTES : 0);
    size_t room = TAIL_BYTES - added.length;
    size_t kept = archive->tail_length < room ? archive->tail_length : room;
    memmove(archive->tail, archive->tail + archive->tail_length - kept, kept);
    memcpy(archive->tail + kept, added.data, added.length);
    archive->tail_length = kept + added.length;
    return bytes;
}

static la_ssize_t read_outer(struct archive *reader, void *archive, const void **buffer)
{
    Span bytes = read_and_keep_tail(archive);
    *buffer = bytes.data;
    return (la_ssize_t)bytes.length;
}

void archive_open(Archive *archive, Source *outer, bool is_compression)
{
    struct archive *reader = require_memory(archive_read_new());
    *archive = (Archive){reader, outer, reallocate(NULL, TAIL_BYTES)};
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
        archive_read_set_format_option(reader, "tar", "read_concatenated_archives", "1");
    }
    if (archive_read_open(reader, archive, NULL, read_outer, NULL) < ARCHIVE_WARN)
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

/* Read as a stream, a zip gives no sign of an entry whose header is damaged or cut off. */
static void check_zip_is_complete(Archive *archive)
{
    uint64_t limit = archive->outer->total + LONGEST_ZIP_DIRECTORY;
    while (archive->outer->total < limit && read_and_keep_tail(archive).length > 0)
        continue;
    for (size_t end = archive->tail_length; end >= ZIP_END_BYTES; end--) {
        const unsigned char *record = (unsigned char *)archive->tail + end - ZIP_END_BYTES;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        /* A larger count is in another record, and this one then has the highest value. */
        int count = record[ZIP_END_COUNT_OFFSET] | record[ZIP_END_COUNT_OFFSET + 1] << 8;
        if (count != UINT16_MAX && count > archive->entry_count)
            source_fail(&archive->status, SOURCE_DAMAGED, "some of its members cannot be found");
        return;
    }
    source_fail(&archive->status, SOURCE_CUT_OFF, "its list of members is missing");
}

bool archive_next_member(Archive *archive, Member *member)
{
    while (archive->status.state == SOURCE_OPEN) {
        struct archive_entry *entry;
        int status = archive_read_next_header(archive->reader, &entry);
        archive->entry_count += status != ARCHIVE_EOF ? 1 : 0;
        if (status == ARCHIVE_EOF) {
            archive->status.state = SOURCE_ENDED;
            if ((archive_format(archive->reader) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_ZIP)
                check_zip_is_complete(archive);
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
    free(archive->tail);
}
