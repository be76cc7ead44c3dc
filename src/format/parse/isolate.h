/* One location of a document as a canonical document of its own. */
#ifndef PIDFLO_FORMAT_PARSE_ISOLATE_H
#define PIDFLO_FORMAT_PARSE_ISOLATE_H

#include "format/tree/locations.h"

/* It keeps everything but the other locations, extensions and notes included. NULL with a fault. */
Element *document_isolate(Arena *arena, const Location *location, Fault *fault);

#endif
