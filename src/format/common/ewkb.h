/* PostGIS's extended well-known binary. */
#ifndef PIDFLO_FORMAT_COMMON_EWKB_H
#define PIDFLO_FORMAT_COMMON_EWKB_H

#include "core/base/text.h"
#include "core/geom/geometry.h"

/* In the machine's byte order, with a NUL after it. */
Span ewkb_write(Arena *arena, const Geometry *geometry, int srid);

/* Either byte order. Fails for curves, deep nesting and damaged bytes. */
bool ewkb_read(Arena *arena, Span bytes, Geometry *geometry, int *srid, Fault *fault);

#endif
