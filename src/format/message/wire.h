/* Where SIP and HTTP messages start and end in the bytes of a TCP connection. */
#ifndef PIDFLO_FORMAT_MESSAGE_WIRE_H
#define PIDFLO_FORMAT_MESSAGE_WIRE_H

#include "format/message/header.h"

#define LENGTH_UNSTATED SIZE_MAX

typedef struct WireExtent {
    size_t head_length; /* through the blank line; 0 if that has not come yet */
    size_t length;      /* of the whole message by its headers, or LENGTH_UNSTATED */
    BodyHeaders about_body;
} WireExtent;

/* Where the first whole start line is; the length if there is none. */
size_t wire_find_start(Span bytes);

/* Of the message that `bytes` starts with. */
WireExtent wire_extent(Span bytes);

/* Whether a body is XML or multipart that has not reached its end, whatever its length says. */
bool wire_body_is_open(Span body);

/* Whether it is one that has. Of any other body, neither is true. */
bool wire_body_is_closed(Span body);

#endif
