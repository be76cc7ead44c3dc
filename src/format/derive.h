/* New canonical documents of one location. */
#ifndef PIDFLO_DERIVE_H
#define PIDFLO_DERIVE_H

#include "core/fault.h"
#include "format/document.h"

/* The id of the tuple that a location without a holder is given. */
#define GIVEN_TUPLE_ID "location"

/* The content of a new location. Shapes need not be settled. Pointers but `place` may be NULL. */
typedef struct Derivation {
    const Place *place;       /* with an offset, the baseline */
    const Element *addresses; /* an element whose civicAddress children are copied */

    const Shape *offset; /* makes the location relative */
    const Place *reference;
    const Element *reference_addresses;
    const Element *map;
} Derivation;

/*
 * A document with that location, and the entity, holder, method, provider and usage rules of
 * `source`. With no source, or one without a holder, the location gets a tuple.
 */
Element *document_derive(Arena *arena, const Location *source, const Derivation *derivation,
                         Fault *fault);

/* shape_settle, and the same checks on the rest of a place. */
bool place_settle(Arena *arena, Place *place, Fault *fault);

/* A document with that location alone and as it stands, extensions and notes included. */
Element *document_isolate(Arena *arena, const Location *location, Fault *fault);

/* Whether the document has nothing that document_derive would drop, besides its place. */
bool document_is_minimal(const Location *primary);

#endif
