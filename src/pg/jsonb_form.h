/* What the writer and the reader of the jsonb form share. */
#ifndef PIDFLO_JSONB_FORM_H
#define PIDFLO_JSONB_FORM_H

#include "format/tags.h"

/* On the globe and in a frame, in the XML's order. Named, as GeoJSON has the other order. */
static const char *const axis_keys[2][3] = {{"latitude", "longitude", "altitude"}, {"x", "y", "z"}};

static inline bool holds_coordinates(Tag tag)
{
    return tag == TAG_POS || tag == TAG_POS_LIST_2D || tag == TAG_POS_LIST_3D;
}

#endif
