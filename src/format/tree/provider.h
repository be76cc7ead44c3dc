/* Who provided a location. */
#ifndef PIDFLO_FORMAT_TREE_PROVIDER_H
#define PIDFLO_FORMAT_TREE_PROVIDER_H

#include "format/tree/element.h"

/* RFC 7852's DataProviderString, else DataProviderID, else provided-by's own text; or NULL. */
const char *provider_name(Arena *arena, const Element *geopriv);

#endif
