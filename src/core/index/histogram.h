/* How a sample of locations is spread over the globe and over time, for row estimates. */
#ifndef PIDFLO_CORE_INDEX_HISTOGRAM_H
#define PIDFLO_CORE_INDEX_HISTOGRAM_H

#include "core/index/search.h"

/* Centroids are taken to be spread evenly over a cell. Kept in pg_statistic as seven floats. */
typedef struct HistogramCell {
    KeyBox box;
    float share;                   /* of all rows */
    float half_width, half_height; /* of a typical footprint, in degrees */
} HistogramCell;

typedef struct Histogram {
    const HistogramCell *cells;
    int count;
} Histogram;

/*
 * Halves the sample's box until each cell holds up to `cell_rows` centroids, evenly spread. Each of
 * `rows` is a cell around one centroid; there is at least one, and they are reordered.
 */
Histogram histogram_build(Arena *arena, HistogramCell *rows, int count, int cell_rows);

/* The key has a position. */
HistogramCell histogram_row(const IndexKey *key, double share);

/* The shares of all rows whose footprint overlaps a box, and whose centroid is near a point. */
double histogram_in_box(const Histogram *histogram, const KeyBox *box);
double histogram_near(const Histogram *histogram, Position point, double metres);

/* The share whose footprint meets a multipolygon. */
double histogram_in_polygons(const Histogram *histogram, const Geometry *polygons);

/* As histogram_near, for a point that is not known, and is taken to be where the rows are. */
double histogram_near_any(const Histogram *histogram, double metres);

/* The share of times in a period, going by two or more evenly spaced quantiles. */
double histogram_in_period(const Instant *quantiles, int count, Period period);

#endif
