/* How a sample of locations is spread over the globe and over time, for row estimates. */
#ifndef PIDFLO_INDEX_DENSITY_H
#define PIDFLO_INDEX_DENSITY_H

#include "core/index_search.h"

/* Centroids are taken to be spread evenly over a cell. Kept in pg_statistic as seven floats. */
typedef struct DensityCell {
    KeyBox box;
    float share;                   /* of all rows */
    float half_width, half_height; /* of a typical footprint, in degrees */
} DensityCell;

typedef struct Density {
    const DensityCell *cells;
    int count;
} Density;

/*
 * Halves the sample's box until each cell holds up to `cell_rows` centroids, evenly spread. Each of
 * `rows` is a cell around one centroid; there is at least one, and they are reordered.
 */
Density density_build(Arena *arena, DensityCell *rows, int count, int cell_rows);

/* The key has a position. */
DensityCell density_row(const IndexKey *key, double share);

/* The shares of all rows whose footprint overlaps a box, and whose centroid is near a point. */
double density_in_box(const Density *density, const KeyBox *box);
double density_near(const Density *density, Position point, double metres);

/* The share whose footprint meets a multipolygon. */
double density_in_polygons(const Density *density, const Geometry *polygons);

/* As density_near, for a point that is not known, and is taken to be where the rows are. */
double density_near_any(const Density *density, double metres);

/* The share of times in a period, going by two or more evenly spaced quantiles. */
double density_in_period(const Instant *quantiles, int count, Period period);

#endif
