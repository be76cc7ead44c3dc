/*
 * Regions that hold a real target, which steers and brakes. doc/internals/models.md gives the
 * model, and how often it holds on recorded tracks.
 */
#ifndef PIDFLO_CORE_MOTION_PREDICTION_H
#define PIDFLO_CORE_MOTION_PREDICTION_H

#include "core/motion/interpolate.h"

/* How freely a kind of target moves. Metres and seconds. */
typedef struct Mover {
    const char *name;
    double acceleration;   /* in any direction */
    double velocity_error; /* the share by which what it states is off from the start */
    double speed_change;   /* how much faster than stated it may go, for long */
    double top_speed;      /* assumed where none is stated */
    double memory;         /* the gap between fixes at which their velocities count by half */
} Mover;

typedef enum MoverKind {
    MOVER_NONE,
    MOVER_ROAD,
    MOVER_FOOT,
    MOVER_SEA,
    MOVER_COUNT
} MoverKind;

/* MOVER_NONE never strays. */
extern const Mover movers[MOVER_COUNT];

/* MOVER_NONE for an unknown name. */
MoverKind mover_named(const char *name);

/*
 * Metres that the target may be from its dead reckoning. `reckoned` is how far that goes, and is
 * NaN with no stated speed.
 */
static inline double mover_stray(const Mover *mover, double seconds, double reckoned)
{
    if (!is_known(reckoned))
        return mover->top_speed * seconds;
    return lesser(mover->acceleration * seconds * seconds / 2 + mover->velocity_error * reckoned,
                  mover->speed_change * seconds + reckoned);
}

/* As place_advance, and it sets the time. The place has one. */
bool place_predict(Arena *arena, Place *place, Position centroid, Instant time, const Mover *mover);

/* How little a fix says about `time`, in metres, whatever motion it states. */
double fix_vagueness(Fix fix, Instant time, const Mover *mover);

/* Whether its prediction for `time` is under half the other fix's size at its own time. */
bool fix_says_more(Fix fix, Fix other, Instant time, const Mover *mover);

/* A circle or solid for a `time` between two fixes that are not at one instant. */
Place place_estimate(Fix from, Fix to, Instant time, const Mover *mover);

#endif
