/*
 * A k-d tree of the sample, of which only the leaves are kept. A uniform grid would put a whole
 * town in one cell. Here each cell is halved along its longer side until it holds few rows and they
 * are evenly spread. An estimate adds up each cell's share of the rows times its share of the
 * search.
 */
#include "core/index/histogram.h"

#include <assert.h>

_Static_assert(sizeof(HistogramCell) == 7 * sizeof(float),
               "cells are stored as an array of floats");

HistogramCell histogram_row(const IndexKey *key, double share)
{
    assert(key_has_position(key));
    Extent longitude = {key->centroid.longitude.low, key->centroid.longitude.low};
    Extent latitude = {key->centroid.latitude.low, key->centroid.latitude.low};
    double wide =
        extent_width(key->footprint.longitude) + (key_box_wraps(&key->footprint) ? 360 : 0);
    return (HistogramCell){{longitude, latitude},
                           (float)share,
                           (float)(wide / 2),
                           (float)(extent_width(key->footprint.latitude) / 2)};
}

/* The root mean square of the sizes, since a footprint is met in proportion to its area. */
static HistogramCell merge(const HistogramCell *rows, int count)
{
    KeyBox box = KEY_BOX_EMPTY;
    double share = 0, wide = 0, tall = 0;
    for (int i = 0; i < count; i++) {
        box.longitude = extent_union(box.longitude, rows[i].box.longitude);
        box.latitude = extent_union(box.latitude, rows[i].box.latitude);
        share += rows[i].share;
        wide += (double)rows[i].half_width * rows[i].half_width;
        tall += (double)rows[i].half_height * rows[i].half_height;
    }
    return (HistogramCell){box, (float)share, (float)sqrt(wide / count), (float)sqrt(tall / count)};
}

static Extent *side(KeyBox *box, bool is_longitude)
{
    return is_longitude ? &box->longitude : &box->latitude;
}

/* Moves the rows that are below `limit` to the front, and counts them. */
static int partition(HistogramCell *rows, int count, bool by_longitude, double limit)
{
    int below = 0;
    for (int i = 0; i < count; i++) {
        if (side(&rows[i].box, by_longitude)->low < limit) {
            HistogramCell row = rows[i];
            rows[i] = rows[below];
            rows[below++] = row;
        }
    }
    return below;
}

/* Whether the rows crowd to one side by more than chance explains, as at the edge of a town. */
static bool is_lopsided(const HistogramCell *rows, int count, const KeyBox *region)
{
    double east = 0, north = 0;
    for (int i = 0; i < count; i++) {
        east += rows[i].box.longitude.low - extent_middle(region->longitude);
        north += rows[i].box.latitude.low - extent_middle(region->latitude);
    }
    /* An even spread has a deviation of sqrt(count / 12) widths, so 0.7 is 2.4 deviations. */
    double limit = fmax(0.1 * count, 0.7 * sqrt(count));
    return fabs(east) > limit * extent_width(region->longitude) ||
           fabs(north) > limit * extent_width(region->latitude);
}

typedef struct HistogramBuilder {
    Arena *arena;
    HistogramCell *cells;
    int count;
    int cell_rows;
} HistogramBuilder;

/* Under a metre, so the recursion is at most some fifty deep. */
#define SAME_PLACE_DEGREES 5e-6

static void divide(HistogramBuilder *builder, HistogramCell *rows, int count, KeyBox region)
{
    arena_poll(builder->arena);
    HistogramCell cell = merge(rows, count);
    double cosine = cos(extent_middle(cell.box.latitude) * RADIANS_PER_DEGREE);
    double wide = extent_width(cell.box.longitude) * cosine, tall = extent_width(cell.box.latitude);
    bool is_one_place = fmax(wide, tall) < SAME_PLACE_DEGREES;
    bool is_even = count <= builder->cell_rows / 12 + 3 || !is_lopsided(rows, count, &region);
    if (is_one_place || (count <= builder->cell_rows && is_even)) {
        /* A few scattered rows stand for their whole region. */
        if (!is_one_place || count == 1)
            cell.box = region;
        builder->cells[builder->count++] = cell;
        return;
    }
    bool by_longitude = wide > tall;
    double middle = extent_middle(*side(&cell.box, by_longitude));
    int below = partition(rows, count, by_longitude, middle);
    KeyBox lower = cell.box, upper = cell.box;
    side(&lower, by_longitude)->high = side(&upper, by_longitude)->low = (float)middle;
    divide(builder, rows, below, lower);
    divide(builder, rows + below, count - below, upper);
}

Histogram histogram_build(Arena *arena, HistogramCell *rows, int count, int cell_rows)
{
    assert(count > 0);
    HistogramBuilder builder = {arena, ARENA_NEW(arena, HistogramCell, count), 0, cell_rows};
    divide(&builder, rows, count, merge(rows, count).box);
    return (Histogram){builder.cells, builder.count};
}

/* The share of `extent` that is within `margin` of `wanted`. */
static double share_within(Extent extent, Extent wanted, double margin)
{
    double low = wanted.low - margin, high = wanted.high + margin;
    if (extent.high < low || high < extent.low)
        return 0;
    if (extent.low == extent.high)
        return 1;
    return (fmin(extent.high, high) - fmax(extent.low, low)) / extent_width(extent);
}

static double share_in_box(const Histogram *histogram, const KeyBox *box, double footprint_weight)
{
    double share = 0;
    for (int i = 0; i < histogram->count; i++) {
        const HistogramCell *cell = &histogram->cells[i];
        double tall =
            share_within(cell->box.latitude, box->latitude, cell->half_height * footprint_weight);
        if (tall > 0)
            share += cell->share * tall *
                     share_within(cell->box.longitude, box->longitude,
                                  cell->half_width * footprint_weight);
    }
    return share;
}

double histogram_in_box(const Histogram *histogram, const KeyBox *box)
{
    return share_in_box(histogram, box, 1);
}

static double box_area(const KeyBox *box)
{
    return ((double)box->longitude.high - box->longitude.low) *
           ((double)box->latitude.high - box->latitude.low);
}

static double shell_area(const Geometry *polygon)
{
    return polygon->line_count > 0 ? fabs(line_signed_area(polygon->lines)) : 0;
}

/* Each part counts for as much of its box as it fills. Very many parts are taken as one. */
double histogram_in_polygons(const Histogram *histogram, const Geometry *polygons)
{
    const int most_parts = 64;
    const double least_fill = 0.01; /* footprints reach even a line */
    int step = polygons->part_count > most_parts ? polygons->part_count : 1;
    double share = 0;
    for (int first = 0; first < polygons->part_count; first += step) {
        Geometry group = {GEOMETRY_MULTIPOLYGON, .part_count = step,
                          .parts = polygons->parts + first};
        KeyBox box = key_box_of_geometry(&group);
        double area = 0;
        for (int i = 0; i < step; i++)
            area += shell_area(&group.parts[i]);
        if (!key_box_is_empty(&box))
            share += histogram_in_box(histogram, &box) *
                     fmin(1, fmax(area / box_area(&box), least_fill));
    }
    return share;
}

/* Counts the square that has the circle's area. */
double histogram_near(const Histogram *histogram, Position point, double metres)
{
    if (!(metres >= 0))
        return 0;
    double tall = metres * (sqrt(M_PI) / 2) / METRES_PER_DEGREE;
    double wide = fmin(tall / cos(point.y * RADIANS_PER_DEGREE), 180);
    KeyBox box = {extent_around(point.x - wide, point.x + wide),
                  extent_around(point.y - tall, point.y + tall)};
    double share = share_in_box(histogram, &box, 0);
    if (fabs(point.x) + wide > 180) {
        double across = point.x - copysign(360, point.x);
        box.longitude = extent_around(across - wide, across + wide);
        share += share_in_box(histogram, &box, 0);
    }
    return share;
}

double histogram_near_any(const Histogram *histogram, double metres)
{
    int step = histogram->count / 32 + 1;
    double share = 0, weight = 0;
    for (int i = 0; i < histogram->count; i += step) {
        const HistogramCell *cell = &histogram->cells[i];
        Position middle = {extent_middle(cell->box.longitude), extent_middle(cell->box.latitude),
                           NAN};
        share += cell->share * histogram_near(histogram, middle, metres);
        weight += cell->share;
    }
    return weight > 0 ? share / weight : 0;
}

static double share_before(const Instant *quantiles, int count, Instant time)
{
    if (time <= quantiles[0])
        return 0;
    for (int i = 1; i < count; i++) {
        if (time <= quantiles[i]) {
            double part =
                (double)(time - quantiles[i - 1]) / (double)(quantiles[i] - quantiles[i - 1]);
            return (i - 1 + part) / (count - 1);
        }
    }
    return 1;
}

double histogram_in_period(const Instant *quantiles, int count, Period period)
{
    assert(count >= 2);
    if (period.first > period.last)
        return 0;
    return share_before(quantiles, count, period.last + 1) -
           share_before(quantiles, count, period.first);
}
