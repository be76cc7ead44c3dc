/* The locations in a canonical tree, and which of them is the primary one (RFC 5491 rule 8). */
#ifndef PIDFLO_FORMAT_TREE_LOCATIONS_H
#define PIDFLO_FORMAT_TREE_LOCATIONS_H

#include "format/tree/element.h"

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
    const Element *addresses; /* the location-info or reference whose civicAddress elements apply */
    const Element *timestamp;
} Location;

/* Every location, in order of priority; those that do not say where come last. */
int document_locations(Arena *arena, const Element *presence, Location **locations);

/* False, with all parts NULL but `presence`, when the document has no location. */
bool document_primary(Arena *arena, const Element *presence, Location *primary);

/* The same, from what document_locations gave. */
Location primary_among(const Element *presence, const Location *locations, int count);

/* RFC 5491 3.3: locations that are over an hour apart are not parts of one place. */
bool locations_are_of_one_time(const Location *a, const Location *b);

/* Its own, its reference's or its baseline's. */
bool location_has_position(const Location *location);

/* Its `addresses`, unless they are the reference's. */
const Element *location_baseline_addresses(const Location *location);

/* The same for the target of a relative location, which is on the floor that its offset gives. */
const Element *location_resolved_addresses(Arena *arena, const Location *location);

/* Those that go with location_place: the resolved ones if that is resolved. */
const Element *location_place_addresses(Arena *arena, const Location *location);

/* By a position, an address or an offset; motion alone does not. */
bool location_says_where(const Location *location);

/* The element that a holder's geopriv elements stand under. */
const Element *holder_geoprivs(const Element *holder);

/* RFC 3863 4.2.3: it has an unknown element marked mustUnderstand, and so gives no location. */
bool geopriv_is_ignored(const Element *geopriv);

/* A holder's, or a stray one that is kept as an extension. */
bool is_timestamp(const Element *element);

bool relative_has_offset(const Element *relative);

/* As stated, so the baseline of a relative location. */
Place location_stated_place(Arena *arena, const Location *location);

/* False when the location is not relative. */
bool location_relative(Arena *arena, const Location *location, Relative *relative);

/* What SQL's accessors answer for: resolved, if it is relative. */
Place location_place(Arena *arena, const Location *location);

#endif
