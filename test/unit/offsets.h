/* Random parts of relative locations. */
#ifndef PIDFLO_OFFSETS_H
#define PIDFLO_OFFSETS_H

#include "core/base/model.h"

/* Often at or next to a pole or the antimeridian. Half have an altitude. */
Position random_origin(void);

/* Any kind, within about a kilometre. Solids have a z, and so do some points and polygons. */
Shape random_offset(Arena *arena);

#endif
