/* New canonical documents of one location. */
#ifndef PIDFLO_FORMAT_TREE_BUILD_H
#define PIDFLO_FORMAT_TREE_BUILD_H

#include "core/base/fault.h"
#include "format/tree/locations.h"

/* The id of the tuple that a location without a holder is given. */
#define GIVEN_TUPLE_ID "location"

/* The content of a new location. Shapes need not be normalized. Pointers but `place` may be NULL.
 */
typedef struct Derivation {
    const Place *place;       /* with an offset, the baseline */
    const Element *addresses; /* an element whose civicAddress children are copied */

    const Shape *offset; /* makes the location relative */
    const Confidence *offset_confidence;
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

/* The location's document without its other locations. It may not be canonical: see isolate.h. */
Element *document_with_only(Arena *arena, const Location *location);

/* Whether the document has nothing that document_derive would drop, besides its place. */
bool document_is_minimal(const Location *primary);

#endif
