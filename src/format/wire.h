/* Binary send and receive: a version byte, then PIDF-LO in UTF-8. */
#ifndef PIDFLO_WIRE_H
#define PIDFLO_WIRE_H

#include "format/element.h"
#include "format/rules.h"

Element *wire_read(Arena *arena, Span bytes, Report *report, Fault *fault);
Span wire_write(Arena *arena, const Element *presence);

#endif
