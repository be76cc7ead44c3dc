/* The stored form. doc/stored-form.md defines its bytes. */
#ifndef PIDFLO_STORED_H
#define PIDFLO_STORED_H

#include "core/figures.h"
#include "format/element.h"

/* The primary location, resolved: all that scans and the index need, read without the tree. */
typedef struct Summary {
    Place place;
    Figures figures;
    bool is_relative;
} Summary;

/* Appends a canonical document. Fails if its text could not be read back. */
bool stored_write(Sink *out, const Element *presence, Fault *fault);

/* Everything below fails on damaged or newer bytes, and never reads outside them. */
Element *stored_read(Arena *arena, Span stored, Fault *fault);

/* With no arena, a ring's `vertices` is NULL and only its figures are to be used. */
bool stored_summary(Arena *arena, Span stored, Summary *summary, Fault *fault);

/* A shortcut for scans: true if the primary location is a plain circle or sphere. */
bool stored_radius(Span stored, double *radius);

/* Appends the document derived from `stored` whose location is `place`, which is absolute. */
bool stored_derive(Sink *out, Span stored, const Place *place, bool keep_address, Fault *fault);

/* What equality, order and hash see: no version and no cached figure. */
typedef struct StoredKey {
    bool has_time;
    Instant time;
    Span content;
} StoredKey;

bool stored_key(Span stored, StoredKey *key, Fault *fault);

/* By time, with none last, then by content. */
int stored_key_compare(const StoredKey *a, const StoredKey *b);

#endif
