/* Shared by the two halves of extract.h, which call each other as one wrapping holds another. */
#ifndef PIDFLO_FORMAT_MESSAGE_EXTRACT_INTERNAL_H
#define PIDFLO_FORMAT_MESSAGE_EXTRACT_INTERNAL_H

#include "core/base/span.h"
#include "format/message/extract.h"

typedef struct Extraction {
    Arena *arena;
    const ExtractHost *host;
    Extracted *found;
    int count;
    int capacity;
} Extraction;

/* Where some bytes came from. A wrapping hands it on to what it holds. */
typedef struct Provenance {
    Extraction *extraction;
    struct Message *message;
    Span content_id;
    int rank;
    int wrappings;
    bool is_utf8;
    bool is_whole_input; /* then a fault is reported even if no location shows */
    char charset[48];    /* empty if no header gives one */
} Provenance;

void extraction_add(const Provenance *provenance, const void *location, const Fault *fault);
void extraction_refuse(const Provenance *provenance, FaultKind kind, const char *message);

/* extract.c: text that may be made of messages and parts. */
void extract_from_text(const Provenance *outer, Span text);

/* extract_body.c: the XML and JSON documents in one part's body. */
void extract_from_body(const Provenance *provenance, Span body);

#endif
