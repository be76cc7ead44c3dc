/* Whole DHCP options, with code and length: RFC 4776's civic one and RFC 6225's geodetic ones. */
#ifndef PIDFLO_FORMAT_BINARY_DHCP_H
#define PIDFLO_FORMAT_BINARY_DHCP_H

#include "core/base/fault.h"
#include "format/tree/locations.h"

/* A canonical document, or NULL with a fault. `version` is 4 or 6. */
Element *dhcp_read(Arena *arena, Span bytes, int version, Fault *fault);

/* `code` is 99, 123 or 144 for DHCPv4, and 36 or 63 for DHCPv6. */
bool dhcp_write(Sink *out, const Location *location, int code, Fault *fault);

#endif
