/* What the writer and the reader of the jsonb form share. */
#ifndef PIDFLO_PG_JSONB_FORM_H
#define PIDFLO_PG_JSONB_FORM_H

#include "format/tree/schema.h"

/* `axis` counts in the XML's order. Coordinates are named, as GeoJSON has the other order. */
static inline const char *axis_key(int axis, bool in_frame)
{
    static const char *const on_globe[] = {"latitude", "longitude", "altitude"};
    static const char *const in_offset[] = {"x", "y", "z"};
    return in_frame ? in_offset[axis] : on_globe[axis];
}

static inline bool holds_coordinates(Tag tag)
{
    return tag == TAG_POS || tag == TAG_POS_LIST_2D || tag == TAG_POS_LIST_3D;
}

#endif
