/*
 * What a message says of its call, and which of the documents after its headers are its own. In a
 * log, a message is followed by things that have nothing to do with it, and its length is often
 * wrong. So it owns only its parts, and in a part's body only what starts on the first line or
 * lies within a length that proves right.
 */
#ifndef PIDFLO_FORMAT_EXTRACT_CALL_H
#define PIDFLO_FORMAT_EXTRACT_CALL_H

#include "format/extract/extract_internal.h"
#include "format/message/mime.h"

typedef struct Call {
    struct Call *outer; /* of a message that holds this one */
    int first_entry;
    Span start_line, headers;
    BodyHeaders about_body;
    Span boundary;         /* of its outermost multipart */
    bool takes_parts;      /* more may follow */
    bool lacks_blank_line; /* after its headers */
    bool is_in_preamble;   /* before a multipart's first delimiter, where no part of it stands */
    bool is_cut_off;       /* its headers stop with no blank line and no body */
    bool is_too_short;     /* the text ends before its stated length does */
    Span stated_body;      /* empty unless `agreement` is better than AGREES_NOT */
    Agreement agreement;

    /* From its RFC 7852 parts. */
    const char *provider, *service_type, *device_type;
} Call;

/* `head` is the part that starts it, and `text` is all that `head` is in. */
Call call_begin(const Provenance *provenance, const Part *head, Span text);

/* Whether a part that a delimiter opens is the call's. A closing delimiter opens none. */
bool call_takes_part(Call *call, const Part *part);

bool call_has_boundary(const Call *call, const Part *part);

/* Whether a raw tree is one of RFC 7852's, which say more about the call that they are in. */
bool call_wants_document(const Provenance *provenance, const Element *root);
void call_note_document(const Provenance *provenance, const Element *root);

/* Gives its facts to the entries that it owns. */
void call_end(const Provenance *provenance, const Call *call);

#endif
