/* The locations in a canonical tree, and which of them is the primary one (RFC 5491 rule 8). */
#ifndef PIDFLO_DOCUMENT_H
#define PIDFLO_DOCUMENT_H

#include "format/element.h"

/* Where one location's parts are. From `shape` on, any may be NULL. */
typedef struct Location {
    const Element *presence;
    const Element *holder;
    const Element *geopriv;
    const Element *info;
    const Element *shape; /* for a relative location, the baseline */
    const Element *confidence;
    const Element *dynamic;
    const Element *relative;
    const Element *addresses; /* the location-info whose civicAddress elements apply */
} Location;

/* Every location, in order of priority. */
int document_locations(Arena *arena, const Element *presence, Location **locations);

/* False, with all parts NULL but `presence`, when the document has no location. */
bool document_primary(Arena *arena, const Element *presence, Location *primary);

bool location_has_position(const Location *location);

/* As stated, so the baseline of a relative location. */
Place location_stated_place(Arena *arena, const Location *location);

/* False when the location is not relative. */
bool location_relative(Arena *arena, const Location *location, Relative *relative);

/* What SQL's accessors answer for: resolved, if it is relative. */
Place location_place(Arena *arena, const Location *location);

#endif
