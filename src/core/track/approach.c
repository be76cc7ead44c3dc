/*
 * The closest point of approach (CPA) of two tracks.
 *
 * The two tracks are walked side by side in Earth-centred coordinates. Between one's fix and the
 * next of either, both move along straight lines, and the least distance has a closed form. Long
 * legs are walked in pieces, as a straight line would run underground.
 */
#include "core/track/approach.h"

/* Metres. The middle of such a piece is 2 cm underground. */
#define PIECE_METRES 1000.0
/* Metres by which a later approach has to be closer, so that rounding picks no time of its own. */
#define CLOSER 1e-6

enum {
    MOST_LEG_PIECES = 4096
};

/* A track, at one straight piece of it. */
typedef struct Walker {
    const Line *track;
    int index; /* of the leg */
    Leg leg;
    Vector leg_end;
    int pieces, piece;
    double start, end; /* of the piece, like the next */
    Vector from, to;
    Vicinity vicinity;
} Walker;

static void next_piece(Walker *walker)
{
    walker->from = walker->to;
    walker->start = walker->end;
    if (walker->piece == walker->pieces) {
        walker->leg = track_leg(walker->track, ++walker->index);
        walker->leg_end = ground_vector_along(&walker->vicinity, walker->leg.to);
        Vector chord = vector_add(walker->leg_end, -1, walker->from);
        double squared = vector_dot(chord, chord);
        walker->pieces = squared <= PIECE_METRES * PIECE_METRES
                             ? 1
                             : (int)lesser(1 + sqrt(squared) / PIECE_METRES, MOST_LEG_PIECES);
        walker->piece = 0;
    }
    Leg *leg = &walker->leg;
    if (++walker->piece == walker->pieces) {
        walker->end = leg->end;
        walker->to = walker->leg_end;
    } else {
        walker->end = leg->start + (leg->end - leg->start) * walker->piece / walker->pieces;
        walker->to = ground_vector_along(&walker->vicinity, leg_position(leg, walker->end));
    }
}

/* The leg that holds a time within the track. */
static int leg_at(const Line *track, double seconds)
{
    int low = 0, high = track->count - 1;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (track->m[middle] <= seconds)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static Walker walker_at(const Line *track, double seconds)
{
    int index = leg_at(track, seconds);
    Walker walker = {track, index - 1, .end = track->m[index],
                     .vicinity = vicinity_of(track->points[index])};
    walker.to = ground_vector(&walker.vicinity, track->points[index]);
    do
        next_piece(&walker);
    while (walker.end < seconds);
    return walker;
}

static Vector walker_position(const Walker *walker, double seconds)
{
    if (seconds >= walker->end)
        return walker->to;
    return vector_add(walker->from, (seconds - walker->start) / (walker->end - walker->start),
                      vector_add(walker->to, -1, walker->from));
}

static Position position_at(const Line *track, double seconds)
{
    Leg leg = track_leg(track, leg_at(track, seconds));
    Position at = leg_position(&leg, seconds);
    at.x = longitude_near(at.x, 0);
    return at;
}

bool tracks_closest_approach(Arena *arena, const Line *a, const Line *b, Approach *approach)
{
    if (a->count == 0 || b->count == 0)
        return false;
    double now = greater(a->m[0], b->m[0]);
    double last = lesser(a->m[a->count - 1], b->m[b->count - 1]);
    if (now > last)
        return false;

    Walker first = walker_at(a, now), second = walker_at(b, now);
    Vector gap = vector_add(walker_position(&first, now), -1, walker_position(&second, now));
    double to_beat = sqrt(vector_dot(gap, gap)) - CLOSER;
    approach->seconds = now;
    for (int steps = 1; now < last && to_beat > 0; steps++) {
        while (first.end <= now)
            next_piece(&first);
        while (second.end <= now)
            next_piece(&second);
        double then = lesser(first.end, second.end);
        Vector next_gap =
            vector_add(walker_position(&first, then), -1, walker_position(&second, then));
        Vector change = vector_add(next_gap, -1, gap);
        double closing = -vector_dot(gap, change);
        if (closing > 0) {
            double share = lesser(closing / vector_dot(change, change), 1);
            Vector least = vector_add(gap, share, change);
            if (vector_dot(least, least) < to_beat * to_beat) {
                to_beat = sqrt(vector_dot(least, least)) - CLOSER;
                approach->seconds = now + share * (then - now);
            }
        }
        gap = next_gap;
        now = then;
        if (steps % 1024 == 0)
            arena_poll(arena);
    }
    approach->metres =
        geodesic_distance(position_at(a, approach->seconds), position_at(b, approach->seconds));
    return true;
}
