/* RFC 7035: between an offset in a reference's frame and a place on the globe. */
#ifndef PIDFLO_CORE_MOTION_RELATIVE_H
#define PIDFLO_CORE_MOTION_RELATIVE_H

#include "core/motion/frame.h"

/* The frame's motion and orientation: the baseline's, with the reference's laid over it. */
Dynamic relative_dynamic(const Relative *relative);

/* Its own, else the one beside the baseline. */
Confidence relative_offset_confidence(const Relative *relative);

/* If neither it nor the offset states one, a region has the baseline's, up to the default. */
Confidence relative_reference_confidence(const Relative *relative);

/*
 * The target's place, whose shape passes shape_check. `anchor`, if not NULL, stands for the
 * reference's position. With neither, the shape is the baseline's, which may be SHAPE_NONE.
 */
Place relative_resolve(Arena *arena, const Relative *relative, const Shape *anchor);

/* The frame that relative_resolve works in. False when it has no origin. */
bool relative_frame(Arena *arena, const Relative *relative, const Shape *anchor, Frame *frame);

/*
 * `target` as an offset from `reference`, with a baseline around both. False when either has no
 * position, or the reference's frame does not reach the target.
 */
bool relative_between(Arena *arena, const Place *target, const Place *reference,
                      Relative *relative);

#endif
