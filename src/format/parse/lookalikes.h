/* Raw XML of other standards that resembles PIDF-LO. */
#ifndef PIDFLO_FORMAT_PARSE_LOOKALIKES_H
#define PIDFLO_FORMAT_PARSE_LOOKALIKES_H

#include "core/base/fault.h"
#include "format/tree/element.h"

/* The envelope in which RCS messaging pushes a location (GSMA RCC.07). */
bool is_rcs_push(const Element *raw);

/* Renames its parts, in place, to those of the presence that it is modelled on. */
void rcs_push_to_presence(Arena *arena, Element *push);

/* Refuses a bare shape that is written as ST_AsGML and ST_AsKML write theirs. */
bool check_not_from_gis(const Element *bare_parts, Fault *fault);

/* Whether a vendor's namespace looks like a slip of the pen for one of ours. */
bool is_near_known_namespace(const char *uri);

#endif
