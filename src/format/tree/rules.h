/* A location's usage rules (RFC 4119 section 2.2.2). */
#ifndef PIDFLO_FORMAT_TREE_RULES_H
#define PIDFLO_FORMAT_TREE_RULES_H

#include "format/tree/locations.h"

/* The stated expiry, else a day after its time. False with neither, or an unreadable expiry. */
bool location_retain_until(const Location *location, Instant *deadline);

/* `source` for what is made from it and `other`: it has the stricter of each of their rules. */
Location location_with_stricter_rules(Arena *arena, const Location *source, const Location *other);

#endif
