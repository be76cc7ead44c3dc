/*
 * The three choices that shape an R-tree.
 *
 * - A sorted build packs its leaves along a Hilbert curve (packing_order).
 * - An insert goes to the page whose sides grow least (packing_penalty). Sides are compared and not
 *   areas, as a page of points on one road has no area.
 * - A full page is split at the median of the axis along which its keys spread most, as in a k-d
 *   tree (packing_split). The axes are time, place and velocity, all weighed in metres.
 *
 * A search with no time reads every slice of time that its area is cut into, and a search with a
 * time reads all of the slice that holds it. So space comes first, and time cuts in where a place
 * has a long history. A sorted build then cuts each run of neighbouring pages by time or velocity,
 * which costs the first kind of search a few pages at most.
 */
#include "core/index/packing.h"

#include <assert.h>
#include <stdlib.h>

/*
 * The order has 64 bits: 2 for the size class, then 20 levels of one bit of time and two of place.
 * So the smallest cell is 360 / 2^20 degrees, or 38 m, and 2^37 microseconds, or 38 hours.
 */
enum {
    CURVE_LEVELS = 20,
    CURVE_TIME_SHIFT = 37
};

/* What a second between two keys, and a metre a second, count for in metres. */
typedef struct Weights {
    double time, velocity;
} Weights;

/* A metre an hour (1 / 3600), which is the proportion of the curve's cells. */
static const Weights page_weights = {.time = 2.8e-4, .velocity = 1};
/*
 * Slices serve searches for predicted positions. A second of age widens such a search by a town
 * speed of 10 m/s, and 1 m/s of velocity by 120 m over a prediction of two minutes.
 */
static const Weights slice_weights = {.time = 10, .velocity = 120};

/*
 * One cell sector among satellite fixes would stretch their page over the town, and so would one
 * aircraft among cars. So each class of size has pages of its own.
 */
typedef enum SizeClass {
    CLASS_SMALL,
    CLASS_MEDIUM,
    CLASS_LARGE,
    CLASS_NO_POSITION
} SizeClass;

/* Metres. Satellite and Wi-Fi fixes are small, and most cell sectors are no more than medium. */
#define LARGEST_SMALL 2500.0
#define LARGEST_MEDIUM (16 * LARGEST_SMALL)
/* A mover's size is its travel in this many seconds, so over 125 m/s it is not among cars. */
#define SIZE_SECONDS 20

static SizeClass size_class(const IndexKey *key)
{
    if (!key_has_position(key))
        return CLASS_NO_POSITION;
    double metres = fmax(key->reach, SIZE_SECONDS * key_top_speed(key));
    if (metres > LARGEST_MEDIUM)
        return CLASS_LARGE;
    return metres > LARGEST_SMALL ? CLASS_MEDIUM : CLASS_SMALL;
}

static double middle_time(const IndexKey *key)
{
    return key_has_time(key) ? ((double)key->time.first + (double)key->time.last) / 2
                             : (double)INSTANT_MAX;
}

static uint32_t curve_cell(double degrees)
{
    double cell = (degrees + 180) * ((1 << CURVE_LEVELS) / 360.0);
    return (uint32_t)greater(0, lesser(cell, (1 << CURVE_LEVELS) - 1));
}

/* A Hilbert curve with a bit of time before each step. Within a short history that bit is fixed. */
uint64_t packing_order(const IndexKey *key)
{
    uint64_t order = (uint64_t)size_class(key);
    if (order == CLASS_NO_POSITION)
        return UINT64_MAX;
    uint32_t x = curve_cell(key->centroid.longitude.low);
    uint32_t y = curve_cell(key->centroid.latitude.low);
    uint64_t time = (uint64_t)key->time.first >> CURVE_TIME_SHIFT;
    for (int level = CURVE_LEVELS - 1; level >= 0; level--) {
        uint32_t right = (x >> level) & 1, upper = (y >> level) & 1;
        order = order << 3 | ((time >> level) & 1) << 2 | ((3 * right) ^ upper);
        /*
         * The lower quadrants are transposed, and the right one of them is mirrored too. Masks do
         * it, as a branch here would be mispredicted half of the time.
         */
        uint32_t lower_mask = upper - 1;
        uint32_t change = ((x ^ y) ^ -right) & lower_mask;
        x ^= change;
        y ^= change;
    }
    return order << 2;
}

/* A parabola near enough to the cosine of the latitude, and never quite 0. */
static double parallel_scale(const IndexKey *key)
{
    double share = key_has_position(key) ? extent_middle(key->centroid.latitude) * (1.0 / 90) : 0;
    return 1.001 - share * share;
}

/*
 * Fixes arrive in time order, so each would move the last time of every page above it. That time is
 * moved on to the end of its step of 2^23 microseconds, which is 8.4 seconds.
 */
void packing_leave_room(IndexKey *page)
{
    Instant rounded = (Instant)((uint64_t)page->time.last | ((UINT64_C(1) << 23) - 1));
    if (key_has_time(page))
        page->time.last = rounded < INSTANT_MAX ? rounded : INSTANT_MAX;
}

void packing_newcomer(const KeyBytes *bytes, Newcomer *newcomer)
{
    IndexKey key = key_read(bytes);
    const KeyBox *at = &key.centroid;
    float velocity = (float)page_weights.velocity;
    *newcomer =
        (Newcomer){.time = key.time,
                   .has_position = key_has_position(&key),
                   .low = {at->longitude.low, at->latitude.low, key.east.low, key.north.low},
                   .high = {at->longitude.high, at->latitude.high, key.east.high, key.north.high},
                   .weights = {(float)(parallel_scale(&key) * METRES_PER_DEGREE),
                               (float)METRES_PER_DEGREE, velocity, velocity},
                   .reach = key.reach};
}

/* How much longer a side gets, and a little of its length so that the smaller page wins a tie. */
static inline float growth(float page_low, float page_high, float low, float high)
{
    float below = page_low > low ? page_low : low;
    float above = high > page_high ? high : page_high;
    return (below - low) + (above - page_high) + (page_high - page_low) * 1e-3F;
}

static inline float micros_beyond(Period page, Period added)
{
    if (page.first > page.last || added.first > added.last)
        return 0;
    Instant before = page.first - added.first, after = added.last - page.last;
    return (float)((before > 0 ? before : 0) + (after > 0 ? after : 0));
}

/* A page's key may be that of its only entry. This is rare, and kept out of the usual path. */
__attribute__((noinline)) static float penalty_of_leaf(const KeyBytes *bytes, const Newcomer *added)
{
    KeyBytes full;
    IndexKey leaf = key_read(bytes);
    key_write(&full, &leaf);
    return packing_penalty(&full, added);
}

/* An insert asks this of each entry on its way down, so its branches are easy to predict. */
float packing_penalty(const KeyBytes *bytes, const Newcomer *added)
{
    if (bytes->layout != LAYOUT_FULL)
        return penalty_of_leaf(bytes, added);
    KeyBox at = bytes->full.centroid;
    if (!key_box_is_empty(&at) != added->has_position)
        return (float)(360 * METRES_PER_DEGREE);
    float metres = micros_beyond(bytes->full.time, added->time) *
                   (float)(page_weights.time / MICROS_PER_SECOND);
    if (!added->has_position)
        return metres;

    const float low[] = {at.longitude.low, at.latitude.low, bytes->full.east.low,
                         bytes->full.north.low};
    const float high[] = {at.longitude.high, at.latitude.high, bytes->full.east.high,
                          bytes->full.north.high};
    float costs[NEWCOMER_AXES];
    for (int i = 0; i < NEWCOMER_AXES; i++)
        costs[i] = growth(low[i], high[i], added->low[i], added->high[i]) * added->weights[i];
    return (metres + 2 * growth(0, bytes->full.reach, 0, added->reach)) + (costs[0] + costs[1]) +
           (costs[2] + costs[3]);
}

enum {
    MOST_SLICES = 3
};

typedef enum SplitAxis {
    AXIS_TIME,
    AXIS_LONGITUDE,
    AXIS_LATITUDE,
    AXIS_EAST_VELOCITY,
    AXIS_NORTH_VELOCITY,
    AXIS_COUNT
} SplitAxis;

typedef struct Ranked {
    double along[AXIS_COUNT]; /* metres */
    double rank;              /* the size class, and then the place on the chosen axis */
    int position;
} Ranked;

static Ranked locate(const IndexKey *key, int position, const Weights *weights, double cosine)
{
    Ranked ranked = {.along[AXIS_TIME] = middle_time(key) * (weights->time / MICROS_PER_SECOND),
                     .rank = size_class(key),
                     .position = position};
    if (key_has_position(key)) {
        ranked.along[AXIS_LONGITUDE] =
            extent_middle(key->centroid.longitude) * METRES_PER_DEGREE * cosine;
        ranked.along[AXIS_LATITUDE] = extent_middle(key->centroid.latitude) * METRES_PER_DEGREE;
        ranked.along[AXIS_EAST_VELOCITY] = extent_middle(key->east) * weights->velocity;
        ranked.along[AXIS_NORTH_VELOCITY] = extent_middle(key->north) * weights->velocity;
    }
    return ranked;
}

static double deviation(const Ranked *ranked, int count, int axis)
{
    double mean = 0, sum = 0;
    for (int i = 0; i < count; i++)
        mean += ranked[i].along[axis];
    mean /= count;
    for (int i = 0; i < count; i++)
        sum += fabs(ranked[i].along[axis] - mean);
    return sum;
}

static void rank_on_widest_axis(Ranked *ranked, int count)
{
    int widest = 0;
    double greatest = 0;
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        double spread = deviation(ranked, count, axis);
        if (spread > greatest) {
            greatest = spread;
            widest = axis;
        }
    }
    for (int i = 0; i < count; i++)
        ranked[i].rank = ranked[i].along[widest];
}

static int compare_ranks(const void *a, const void *b)
{
    const Ranked *left = a, *right = b;
    if (left->rank != right->rank)
        return left->rank < right->rank ? -1 : 1;
    return left->position - right->position;
}

/* How many keys are in the lowest class among them. */
static int count_lowest_class(const Ranked *ranked, int count)
{
    double lowest = INFINITY;
    int found = 0;
    for (int i = 0; i < count; i++) {
        if (ranked[i].rank < lowest) {
            lowest = ranked[i].rank;
            found = 0;
        }
        found += ranked[i].rank == lowest;
    }
    return found;
}

/* Between classes if there are several. Otherwise as near the middle as makes whole pages. */
int packing_split(Arena *arena, const IndexKey *keys, int count, int run_pages, int *order)
{
    assert(count >= 2 && run_pages != 1);
    bool is_slicing = run_pages > 0 && run_pages <= MOST_SLICES;
    Ranked *ranked = ARENA_NEW(arena, Ranked, count);
    double cosine = parallel_scale(&keys[count / 2]);
    for (int i = 0; i < count; i++)
        ranked[i] = locate(&keys[i], i, is_slicing ? &slice_weights : &page_weights, cosine);
    int left = count_lowest_class(ranked, count);
    if (left == count) {
        rank_on_widest_axis(ranked, count);
        left = run_pages > 0 ? count * (run_pages / 2) / run_pages : count / 2;
    }
    qsort(ranked, (size_t)count, sizeof *ranked, compare_ranks);
    for (int i = 0; i < count; i++)
        order[i] = ranked[i].position;
    return left;
}
