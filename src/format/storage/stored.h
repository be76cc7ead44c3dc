/* The stored form. doc/internals/stored-form.md defines its bytes. */
#ifndef PIDFLO_FORMAT_STORAGE_STORED_H
#define PIDFLO_FORMAT_STORAGE_STORED_H

#include "core/shape/metrics.h"
#include "format/tree/element.h"

/* The primary location, resolved: all that scans and the index need, read without the tree. */
typedef struct Summary {
    Place place;
    Metrics metrics;
    bool is_relative;
} Summary;

/* Appends a canonical document. Fails if its text could not be read back. */
bool stored_write(Sink *out, const Element *presence, Fault *fault);

/* Everything below fails on damaged or newer bytes, and never reads outside them. */
Element *stored_read(Arena *arena, Span stored, Fault *fault);

/* With no arena, a ring's `vertices` is NULL and only its metrics are to be used. */
bool stored_summary(Arena *arena, Span stored, Summary *summary, Fault *fault);

/* A shortcut for scans: true if the primary location is a plain circle or sphere. */
bool stored_radius(Span stored, double *radius);

/* A shortcut to the entity, which is NULL if there is none. */
bool stored_entity(Arena *arena, Span stored, const char **entity, Fault *fault);

/* A shortcut: whether the document is one location and no more, as document_is_minimal has it. */
bool stored_is_minimal(Span stored);

/* A shortcut: true for two fixes with one entity, method, set of rules and so on. */
bool stored_differ_in_place_alone(Span a, Span b);

/* Appends the document derived from `stored` whose location is `place`, which is absolute. */
bool stored_derive(Sink *out, Span stored, const Place *place, bool keep_address, Fault *fault);

#endif
