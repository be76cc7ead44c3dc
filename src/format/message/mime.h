/*
 * Cuts SIP and HTTP messages, MIME bodies and logs of them into a flat run of parts.
 *
 * Lengths and boundaries are so often wrong that neither is consulted. A part starts at any line
 * that looks like a start line, a delimiter or a content header, unless that line is inside a whole
 * XML document. With right headers this finds the same documents.
 */
#ifndef PIDFLO_FORMAT_MESSAGE_MIME_H
#define PIDFLO_FORMAT_MESSAGE_MIME_H

#include "format/message/header.h"
#include "format/message/xml_sniff.h"

typedef enum PartOpening {
    OPENED_BY_NOTHING, /* the start of the text, or headers in the middle of a log */
    OPENED_BY_START_LINE,
    OPENED_BY_DELIMITER
} PartOpening;

/* A whole XML document that has been passed, which spares its reader a second search for its end.
 */
typedef struct KnownDocument {
    const char *start; /* NULL for none */
    XmlExtent extent;
} KnownDocument;

typedef struct Part {
    PartOpening opening;
    Span opening_line;
    int depth; /* how many multiparts hold it, itself included */
    Span headers;
    BodyHeaders about_body;
    Span body;
    KnownDocument last_document; /* in the body */
    bool was_chunked;            /* then `body` is the chunks joined, which may hold parts again */
    bool bad_chunks;
} Part;

/* Start with `MimeReader reader = {arena, text};`. */
typedef struct MimeReader {
    Arena *arena;
    Span rest;
    int depth;
    const char *searched_to; /* where the last search for an end tag gave up */
} MimeReader;

bool mime_next_part(MimeReader *reader, Part *part);

/* The value of the part's first header of that kind, or an empty one. */
static inline Span part_header(const Part *part, BodyHeader kind)
{
    return part->about_body.values[kind];
}

#endif
