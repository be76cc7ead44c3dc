/* Who provided a location. */
#ifndef PIDFLO_FORMAT_TREE_PROVIDER_H
#define PIDFLO_FORMAT_TREE_PROVIDER_H

#include "format/tree/element.h"

/* RFC 7852's DataProviderString, else DataProviderID, else provided-by's own text; or NULL. */
const char *provider_name(Arena *arena, const Element *geopriv);

/* The same from RFC 7852's ProviderInfo at any depth under `holder`, as it was written. */
const char *provider_info_name(const Element *holder);

/* The text of the first element of that name at any depth among the extensions; or NULL. */
const char *extension_text(const Element *parent, const char *name);

#endif
