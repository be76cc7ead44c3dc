/* Signs that a document which is sound XML is nevertheless not what its sender wrote. */
#ifndef PIDFLO_FORMAT_EXTRACT_DAMAGE_H
#define PIDFLO_FORMAT_EXTRACT_DAMAGE_H

#include "format/extract/extract_internal.h"

/* Tools that print packets put a dot for each byte outside ASCII. Names have no two together. */
bool has_lost_characters(Span name);

/* The known element that a start or end tag has the name of, or TAG_NONE. */
Tag tag_of_markup(Span markup);

/* Whether the packets that an ngrep trace has the text in can be taken to follow each other. */
bool check_joins(const Provenance *provenance, Span text, Fault *fault);

/* False, with a fault that says which sign there is. Includes the above. */
bool check_undamaged(const Provenance *provenance, Span xml, Fault *fault);

#endif
