/* How a location spreads over the XYZ tiles of a web map. */
#ifndef PIDFLO_CORE_SHAPE_CELLS_H
#define PIDFLO_CORE_SHAPE_CELLS_H

#include "core/shape/metrics.h"

enum {
    MAX_ZOOM = 30,
    MAX_CELLS = 256
};

typedef struct TileShare {
    int zoom, x, y;
    double share;
} TileShare;

/*
 * For a place with a position: by its Gaussian, else by its area. The shares sum to 1, at the
 * finest zoom up to `zoom` that needs no more than MAX_CELLS. Gives their number.
 */
int place_cells(Arena *arena, const Place *place, const Metrics *metrics, int zoom,
                TileShare **cells);

#endif
