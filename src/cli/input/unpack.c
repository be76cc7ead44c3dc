#include "cli/input/unpack.h"

#include "cli/base/memory.h"
#include "cli/input/archive.h"
#include "cli/input/gzip.h"
#include "core/base/array.h"

#include <unistd.h>

enum {
    MAX_ARCHIVE_DEPTH = 3,
    MAX_LAYERS = 8, /* of archives and compression together */
    MAX_DAMAGED_MEMBERS = 10000,
    LONGEST_MEMBER_NAME = 500,
    YEAR_2000 = 946684800
};

typedef enum Content {
    CONTENT_TEXT,
    CONTENT_CAPTURE,
    CONTENT_FOREIGN_CAPTURE,
    CONTENT_GZIP,
    CONTENT_COMPRESSED,
    CONTENT_ARCHIVE,
    CONTENT_FOREIGN_ARCHIVE
} Content;

typedef struct Damage {
    const char *name, *reason;
} Damage;

typedef struct Unpacking {
    const UnpackVisitor *visitor;
    Arena arena;
    bool is_checking; /* the first pass */
    ARRAY(Damage) damages;
} Unpacking;

/* How deep in packing some bytes are. */
typedef struct Depth {
    int archives, layers;
} Depth;

static Content content_of(Span start)
{
    static const struct {
        const char *magic;
        size_t offset;
        Content content;
    } signatures[] = {{"\xD4\xC3\xB2\xA1", 0, CONTENT_CAPTURE},
                      {"\xA1\xB2\xC3\xD4", 0, CONTENT_CAPTURE},
                      {"\x4D\x3C\xB2\xA1", 0, CONTENT_CAPTURE},
                      {"\xA1\xB2\x3C\x4D", 0, CONTENT_CAPTURE},
                      {"\x34\xCD\xB2\xA1", 0, CONTENT_CAPTURE},
                      {"\xA1\xB2\xCD\x34", 0, CONTENT_CAPTURE},
                      {"\x4D\x3C\x2B\x1A", 8, CONTENT_CAPTURE},
                      {"\x1A\x2B\x3C\x4D", 8, CONTENT_CAPTURE},
                      {"\x1F\x8B\x08", 0, CONTENT_GZIP},
                      {"1AY&SY", 4, CONTENT_COMPRESSED},
                      {"\xFD"
                       "7zXZ",
                       0, CONTENT_COMPRESSED},
                      {"\x28\xB5\x2F\xFD", 0, CONTENT_COMPRESSED},
                      {"\x50\x2A\x4D\x18", 0, CONTENT_COMPRESSED},
                      {"\x04\x22\x4D\x18", 0, CONTENT_COMPRESSED},
                      {"PK\x03\x04", 0, CONTENT_ARCHIVE},
                      {"PK\x07\x08PK", 0, CONTENT_ARCHIVE},
                      {"7z\xBC\xAF", 0, CONTENT_FOREIGN_ARCHIVE},
                      {"Rar!\x1A", 0, CONTENT_FOREIGN_ARCHIVE}};
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        Span magic = span_of(signatures[i].magic);
        if (span_equal(span_before(span_from(start, signatures[i].offset), magic.length), magic))
            return signatures[i].content;
    }
    /* Network Monitor's two, and Solaris's. */
    if ((span_starts(start, "GMBU") || span_starts(start, "RTSS") || span_starts(start, "snoop")) &&
        span_has_byte(span_before(start, 8), '\0'))
        return CONTENT_FOREIGN_CAPTURE;
    bool is_tar =
        span_starts(span_from(start, 257), "ustar") && span_has_byte(span_before(start, 257), '\0');
    return is_tar ? CONTENT_ARCHIVE : CONTENT_TEXT;
}

static bool go_on(const Unpacking *unpacking)
{
    return unpacking->visitor->go_on(unpacking->visitor->context, unpacking->is_checking);
}

static void refuse(const Unpacking *unpacking, const Named *file, const char *reason)
{
    if (!unpacking->is_checking)
        unpacking->visitor->refuse(unpacking->visitor->context, file, reason);
}

/* A layer fails when the one around it does, and only the outer of the two is the cause. */
static void report(Unpacking *unpacking, const Named *file, const Source *source,
                   const Source *outer)
{
    if (!source_has_failed(source) || (outer != NULL && source_has_failed(outer)))
        return;
    Arena scratch;
    arena_init(&scratch, &heap, NULL, 0);
    if (source->state == SOURCE_CUT_OFF) {
        refuse(unpacking, file,
               arena_printf(&scratch, "the file is cut off (%s); what came before was read",
                            source->reason));
    } else if (source->state == SOURCE_DAMAGED && source->fill != NULL && unpacking->is_checking) {
        if (unpacking->damages.count < MAX_DAMAGED_MEMBERS)
            ARRAY_APPEND(&unpacking->arena, &unpacking->damages,
                         (Damage){arena_printf(&unpacking->arena, "%s", file->name),
                                  arena_printf(&unpacking->arena,
                                               "the file is damaged (%s), so none of it was read",
                                               source->reason)});
    } else if (source->state == SOURCE_DAMAGED) {
        refuse(unpacking, file,
               arena_printf(&scratch, "the file is damaged (%s)%s", source->reason,
                            source->total > 0 ? ", and what was read from it may be wrong" : ""));
    } else {
        refuse(unpacking, file, source->reason);
    }
    arena_release(&scratch);
}

static void unpack(Unpacking *unpacking, const Named *file, Source *source, Depth depth);

/* It is read to its end whatever is in it, as that is where its checksum is. */
static void unpack_layer(Unpacking *unpacking, const Named *file, Source *source,
                         const Source *outer, Depth depth)
{
    depth.layers++;
    source->counter = unpacking->visitor->unpacked_bytes;
    unpack(unpacking, file, source, depth);
    while (go_on(unpacking) && source_read(source, SIZE_MAX).length > 0)
        continue;
    report(unpacking, file, source, outer);
}

/* Such as an editor's copy of a file, or the one that macOS adds of each file's attributes. */
static bool is_hidden(const char *path)
{
    const char *slash = strrchr(path, '/');
    return (slash != NULL ? slash[1] : path[0]) == '.';
}

static void unpack_archive(Unpacking *unpacking, const Named *file, Source *source, Depth depth,
                           bool is_compression)
{
    Archive archive;
    archive_open(&archive, source, is_compression);
    depth.archives += is_compression ? 0 : 1;
    for (Member member; go_on(unpacking) && archive_next_member(&archive, &member);) {
        Arena scratch;
        arena_init(&scratch, &heap, NULL, 0);
        Named inner = *file;
        if (!is_compression) {
            const char *name = member.name + (strncmp(member.name, "./", 2) == 0 ? 2 : 0);
            inner.name = arena_printf(&scratch, "%s/%.*s", file->name, LONGEST_MEMBER_NAME, name);
            /* Some programs date every member 1970 or 1980. */
            inner.modified = member.modified > YEAR_2000 ? member.modified : file->modified;
        }
        if (is_compression || !is_hidden(member.name))
            unpack_layer(unpacking, &inner, &member.source, source, depth);
        source_release(&member.source);
        arena_release(&scratch);
    }
    report(unpacking, file, &archive.status, source);
    archive_close(&archive);
}

static bool refuse_if_damaged(const Unpacking *unpacking, const Named *file)
{
    for (int i = 0; i < unpacking->damages.count && !unpacking->is_checking; i++)
        if (text_equal(unpacking->damages.items[i].name, file->name)) {
            refuse(unpacking, file, unpacking->damages.items[i].reason);
            return true;
        }
    return false;
}

static void unpack(Unpacking *unpacking, const Named *file, Source *source, Depth depth)
{
    const UnpackVisitor *visitor = unpacking->visitor;
    if (refuse_if_damaged(unpacking, file)) {
        source->state = SOURCE_ENDED;
        return;
    }
    Content content = content_of(source_peek(source));
    if (content == CONTENT_TEXT || content == CONTENT_CAPTURE) {
        if (!unpacking->is_checking)
            (content == CONTENT_TEXT ? visitor->read_text : visitor->read_capture)(visitor->context,
                                                                                   file, source);
    } else if (content == CONTENT_FOREIGN_CAPTURE) {
        refuse(unpacking, file, "the capture is neither pcap nor pcapng; convert it with editcap");
    } else if (content == CONTENT_FOREIGN_ARCHIVE) {
        refuse(unpacking, file, "the file is a 7z or RAR archive; unpack it first");
    } else if (depth.layers == MAX_LAYERS ||
               (content == CONTENT_ARCHIVE && depth.archives == MAX_ARCHIVE_DEPTH)) {
        refuse(unpacking, file,
               "archives are nested more than three deep; unpack the outer ones first");
    } else if (content == CONTENT_GZIP) {
        GzipSource gzip;
        gzip_open(&gzip, source);
        unpack_layer(unpacking, file, &gzip.source, source, depth);
        gzip_close(&gzip);
    } else {
        unpack_archive(unpacking, file, source, depth, content == CONTENT_COMPRESSED);
    }
}

void unpack_file(const Named *file, int descriptor, const UnpackVisitor *visitor)
{
    Unpacking unpacking = {visitor};
    arena_init(&unpacking.arena, &heap, NULL, 0);
    off_t start = lseek(descriptor, 0, SEEK_CUR);
    FileSource source = file_source(descriptor, visitor->file_bytes);
    if (start >= 0 && content_of(source_peek(&source.source)) >= CONTENT_GZIP) {
        uint64_t read_before = *visitor->file_bytes - source.source.total;
        unpacking.is_checking = true;
        unpack(&unpacking, file, &source.source, (Depth){0});
        unpacking.is_checking = false;
        source_release(&source.source);
        lseek(descriptor, start, SEEK_SET);
        *visitor->file_bytes = read_before;
        source = file_source(descriptor, visitor->file_bytes);
    }
    visitor->begin(visitor->context);
    unpack(&unpacking, file, &source.source, (Depth){0});
    report(&unpacking, file, &source.source, NULL);
    source_release(&source.source);
    arena_release(&unpacking.arena);
}
