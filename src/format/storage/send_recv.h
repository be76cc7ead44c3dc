/* Binary send and receive: a version byte, then PIDF-LO in UTF-8. */
#ifndef PIDFLO_FORMAT_STORAGE_SEND_RECV_H
#define PIDFLO_FORMAT_STORAGE_SEND_RECV_H

#include "format/common/validation.h"
#include "format/tree/element.h"

Element *document_recv(Arena *arena, Span bytes, Report *report, Fault *fault);
Span document_send(Arena *arena, const Element *presence);

#endif
