/*
 * Ahead of a fix, the region is dead reckoning's, grown by how far the target can have strayed.
 *
 * Between two fixes, each is first drawn towards where the other one puts it, by the inverse
 * squares of their radii. A cubic Hermite curve then joins the two with their velocities. That is
 * worked out in the azimuthal projection about the earlier fix.
 */
#include "core/motion/prediction.h"

#include "core/base/text.h"
#include "core/motion/motion.h"
#include "core/shape/buffer.h"

/* Metres a second. A slower target that states no heading is at rest. */
#define STANDSTILL 0.5
/* Metres. In a choice between fixes, one that states no uncertainty may be only a cell tower. */
#define BARE_POINT_RADIUS 1000.0

const Mover movers[MOVER_COUNT] = {
    [MOVER_ROAD] = {"road", 2.7, 0.1, 10, 35, 120},
    [MOVER_FOOT] = {"foot", 0.6, 0.1, 1.5, 3, 60},
    [MOVER_SEA] = {"sea", 0.15, 0.1, 1.5, 15, 600},
};

MoverKind mover_named(const char *name)
{
    for (int i = MOVER_ROAD; i < MOVER_COUNT; i++)
        if (text_equal_nocase(name, movers[i].name))
            return (MoverKind)i;
    return MOVER_NONE;
}

static double ground_share(const Dynamic *dynamic)
{
    return is_known(dynamic->heading_elevation) ? sincos_degrees(dynamic->heading_elevation).cos
                                                : 1;
}

/*
 * A target that brakes may go on after all. With no heading, dead reckoning grows the shape by its
 * distance, so that is not counted twice.
 */
static double stray_after(const Dynamic *dynamic, double seconds, const Mover *mover)
{
    if (!is_known(dynamic->speed))
        return limit_metres(mover_stray(mover, fabs(seconds), NAN));
    double stated = fabs(motion_distance(dynamic, seconds));
    double most = greater(stated, dynamic->speed * fabs(seconds));
    double reckoned = is_known(dynamic->heading) ? most * ground_share(dynamic) : most - stated;
    return limit_metres(mover_stray(mover, fabs(seconds), reckoned));
}

/* The model is fitted to hold 95 times in 100, so it can vouch for no more. */
static void limit_confidence(Confidence *confidence)
{
    if (confidence->percent > DEFAULT_CONFIDENCE)
        *confidence = (Confidence){true, DEFAULT_CONFIDENCE, PDF_UNKNOWN};
}

bool place_predict(Arena *arena, Place *place, Position centroid, Instant time, const Mover *mover)
{
    double seconds = seconds_between(place->time, time);
    double drift = seconds != 0 ? stray_after(&place->dynamic, seconds, mover) / fabs(seconds) : 0;
    place->time = time;
    limit_confidence(&place->confidence);
    return place_advance(arena, place, centroid, seconds, drift);
}

double fix_vagueness(Fix fix, Instant time, const Mover *mover)
{
    double radius = fix.metrics->uncertainty;
    return (is_known(radius) ? radius : BARE_POINT_RADIUS) +
           mover->top_speed * fabs(seconds_between(fix.place->time, time));
}

bool fix_says_more(Fix fix, Fix other, Instant time, const Mover *mover)
{
    const Dynamic *dynamic = &fix.place->dynamic;
    double seconds = seconds_between(fix.place->time, time);
    double unguided = is_known(dynamic->heading) ? 0 : fabs(motion_distance(dynamic, seconds));
    return fix.metrics->uncertainty + unguided + stray_after(dynamic, seconds, mover) <
           other.metrics->uncertainty / 2;
}

/* One end of the gap, in the projection. */
typedef struct End {
    Vector at, velocity;
    bool has_velocity;
    double speed; /* over the ground; 0 if it is not stated */
    double radius;
    bool is_point;
    double reach; /* the radius of its prediction for the other end's time */
} End;

static Vector toward(double bearing, double length)
{
    Position offset = offset_toward(bearing, length);
    return (Vector){offset.x, offset.y, 0};
}

static Vector mix(Vector a, Vector b, double share)
{
    return vector_add(a, share, vector_add(b, -1, a));
}

/* `turn` takes a bearing there to the projection. */
static End end_of(Fix fix, Vector at, double turn, double seconds, const Mover *mover)
{
    const Dynamic *dynamic = &fix.place->dynamic;
    End end = {.at = at,
               .speed = or_zero(dynamic->speed) * ground_share(dynamic),
               .radius = or_zero(fix.metrics->uncertainty),
               .is_point = fix.place->shape.kind == SHAPE_POINT};
    bool is_headed = is_known(dynamic->speed) && is_known(dynamic->heading);
    end.has_velocity = is_headed || dynamic->speed < STANDSTILL;
    if (is_headed)
        end.velocity = toward(dynamic->heading + turn, end.speed);
    end.reach = end.radius +
                mover_stray(mover, seconds, is_known(dynamic->speed) ? end.speed * seconds : NAN);
    if (!is_headed)
        end.reach += end.speed * seconds;
    return end;
}

/* `seconds` is from the other end to this one. */
static End drawn_towards(End end, const End *other, double seconds)
{
    Vector predicted = vector_add(other->at, seconds, other->velocity);
    double shortfall = greater(0, hypot(predicted.x - end.at.x, predicted.y - end.at.y) -
                                      end.radius - other->reach);
    /* A bare point that a region cannot reach is out by at least that much. */
    if (end.is_point && !other->is_point) {
        end.radius = shortfall;
        shortfall = 0;
    }
    double trust =
        end.radius * end.radius / (end.radius * end.radius + other->reach * other->reach);
    end.at = mix(end.at, predicted, trust);
    /* If the two regions do not meet, one of them is wrong, and the likelier is kept in reach. */
    end.radius += trust * (other->reach - end.radius) + 2 * lesser(trust, 1 - trust) * shortfall;
    if (end.has_velocity && other->has_velocity)
        end.velocity = mix(end.velocity, other->velocity, trust);
    return end;
}

/* Gives the curve's point and velocity. An end that states none leaves along the chord. */
static Vector follow_curve(const End *a, const End *b, double seconds, double share,
                           const Mover *mover, Vector *velocity)
{
    Vector chord = vector_add((Vector){0}, 1 / seconds, vector_add(b->at, -1, a->at));
    Vector leaving = a->has_velocity ? vector_add(a->velocity, -1, chord) : (Vector){0};
    Vector arriving = b->has_velocity ? vector_add(b->velocity, -1, chord) : (Vector){0};
    double weight = 1 / (1 + (seconds / mover->memory) * (seconds / mover->memory));
    double rest = 1 - share;
    *velocity = vector_add(vector_add(chord, weight * rest * (1 - 3 * share), leaving),
                           weight * share * (3 * share - 2), arriving);
    Vector swerve = vector_add(vector_add((Vector){0}, rest, leaving), -share, arriving);
    return vector_add(mix(a->at, b->at, share), weight * seconds * share * rest, swerve);
}

/* Tied at both ends, a target strays as far as it would from one fix in this much time. */
static double stray_between(const End *a, const End *b, double seconds, double share,
                            const Mover *mover)
{
    double chord_speed = hypot(b->at.x - a->at.x, b->at.y - a->at.y) / seconds;
    double speed = greater(chord_speed, greater(a->speed, b->speed));
    double free = seconds * share * (1 - share);
    return mover_stray(mover, free, speed * free);
}

Place place_estimate(Fix from, Fix to, Instant time, const Mover *mover)
{
    Place place = place_between(from, to, time);
    double seconds = seconds_between(from.place->time, to.place->time);
    double share = seconds_between(from.place->time, time) / seconds;
    Position origin = from.metrics->centroid;
    Geodesic leg = geodesic_inverse(origin, to.metrics->centroid);
    double turn = leg.length > 0 ? leg.start_bearing - leg.end_bearing : 0;
    End first = end_of(from, (Vector){0}, 0, seconds, mover);
    End second = end_of(to, toward(leg.start_bearing, leg.length), turn, seconds, mover);
    End a = drawn_towards(first, &second, -seconds), b = drawn_towards(second, &first, seconds);

    Vector velocity;
    Vector at = follow_curve(&a, &b, seconds, share, mover, &velocity);
    double bearing = atan2(at.x, at.y) / RADIANS_PER_DEGREE, bearing_there;
    Position center = geodesic_direct(origin, bearing, hypot(at.x, at.y), &bearing_there);
    center.z = place.shape.center.z;
    double stray = stray_between(&a, &b, seconds, share, mover);
    double vertical =
        place.shape.kind == SHAPE_SPHERE ? place.shape.radius : place.shape.semi_vertical;
    if (place.shape.kind == SHAPE_POINT)
        place.confidence = CONFIDENCE_UNKNOWN;
    limit_confidence(&place.confidence);
    place.shape =
        shape_around(center, a.radius + share * (b.radius - a.radius) + stray, vertical + stray);

    place.dynamic = DYNAMIC_ABSENT;
    place.dynamic.speed = lesser(hypot(velocity.x, velocity.y), MAX_SPEED);
    if (place.dynamic.speed > 0)
        place.dynamic.heading = bearing_normalize(
            atan2(velocity.x, velocity.y) / RADIANS_PER_DEGREE + bearing_there - bearing);
    return place;
}
