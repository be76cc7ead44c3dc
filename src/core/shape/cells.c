#include "core/shape/cells.h"

#include "core/shape/gaussian.h"
#include "core/shape/overlap.h"

/* Standard deviations. Under two ten-thousandths of the mass lie outside such a box. */
#define CELL_REACH 4.0
/* Tiles with less are left out. */
#define LEAST_SHARE 1e-6

/* Both ends are included. Columns run on past the antimeridian. */
typedef struct TileRange {
    int zoom;
    int64_t first_x, last_x, first_y, last_y;
} TileRange;

static int64_t column_of(double longitude, int zoom)
{
    return (int64_t)floor(ldexp((longitude + 180) / 360, zoom));
}

/* The map ends at 85 degrees, so its first and last rows stand for all up to the poles. */
static int64_t row_of(double latitude, int zoom)
{
    double down = (1 - asinh(tan(latitude * RADIANS_PER_DEGREE)) / M_PI) / 2;
    return (int64_t)clamp(floor(ldexp(down, zoom)), 0, ldexp(1, zoom) - 1);
}

static double top_of_row(int64_t row, int zoom)
{
    if (row == 0 || row == INT64_C(1) << zoom)
        return row == 0 ? 90 : -90;
    return atan(sinh(M_PI * (1 - ldexp((double)row, 1 - zoom)))) / RADIANS_PER_DEGREE;
}

static TileRange tiles_over(Bounds box, int zoom)
{
    for (;; zoom--) {
        TileRange range = {zoom, column_of(box.west, zoom), column_of(box.east, zoom),
                           row_of(box.north, zoom), row_of(box.south, zoom)};
        if (range.last_x - range.first_x >= INT64_C(1) << zoom)
            range.last_x = range.first_x + (INT64_C(1) << zoom) - 1;
        if ((range.last_x - range.first_x + 1) * (range.last_y - range.first_y + 1) <= MAX_CELLS)
            return range;
    }
}

static int wrapped_column(int64_t x, int zoom)
{
    return (int)((uint64_t)x & ((UINT64_C(1) << zoom) - 1));
}

static PreparedRegion tile_region(Arena *arena, const TileShare *tile)
{
    double west = ldexp(360.0 * tile->x, -tile->zoom) - 180, east = west + ldexp(360, -tile->zoom);
    double north = top_of_row(tile->y, tile->zoom), south = top_of_row(tile->y + 1, tile->zoom);
    Position corners[] = {{west, south}, {east, south}, {east, north}, {west, north}};
    Line ring = {0};
    for (int i = 0; i <= 4; i++)
        line_add(arena, &ring, corners[i % 4]);
    Geometry polygon = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
    PreparedRegion region;
    Fault fault;
    region_prepare(arena, &polygon, &region, &fault);
    return region;
}

/* A circle's box serves for the first look, but would leave most of a thin shape's tiles empty. */
static Bounds bounds_of_polygons(const Geometry *rings, Bounds around)
{
    Bounds box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    double middle = (around.west + around.east) / 2;
    for (const Line *ring = rings->lines; ring < rings->lines + rings->line_count; ring++)
        for (const Position *point = ring->points; point < ring->points + ring->count; point++) {
            double x = middle + longitude_difference(middle, point->x);
            box = bounds_union(box, (Bounds){x, point->y, x, point->y});
        }
    return box;
}

static TileShare *only_cell(Arena *arena, Position point, int zoom)
{
    TileShare *cell = ARENA_NEW(arena, TileShare, 1);
    *cell = (TileShare){zoom, wrapped_column(column_of(point.x, zoom), zoom),
                        (int)row_of(point.y, zoom), 1};
    return cell;
}

int place_cells(Arena *arena, const Place *place, const Metrics *metrics, int zoom,
                TileShare **cells)
{
    Gaussian gaussian;
    bool is_normal = gaussian_of(place, &gaussian);
    Bounds around = bounds_around(metrics->centroid,
                                  is_normal ? CELL_REACH * gaussian.along : metrics->uncertainty);
    TileRange range = tiles_over(around, zoom);
    bool is_in_one_tile = range.first_x == range.last_x && range.first_y == range.last_y;
    Geometry polygons = {0};
    if (!is_normal && !is_in_one_tile && shape_is_region(&place->shape))
        polygons = shape_measured_polygons(arena, &place->shape);
    if (is_in_one_tile || (!is_normal && polygons.part_count == 0)) {
        *cells = only_cell(arena, metrics->centroid, zoom);
        return 1;
    }
    if (!is_normal) {
        Geometry rings = geometry_rings(arena, &polygons);
        range = tiles_over(bounds_of_polygons(&rings, around), zoom);
    }

    int count = 0;
    double total = 0;
    *cells = ARENA_NEW(arena, TileShare,
                       (range.last_x - range.first_x + 1) * (range.last_y - range.first_y + 1));
    for (int64_t x = range.first_x; x <= range.last_x; x++)
        for (int64_t y = range.first_y; y <= range.last_y; y++) {
            /* Each tile's sweep has memory of its own, as a large ring's takes much. */
            Arena scratch;
            double initial[1024];
            arena_init(&scratch, arena->host, initial, sizeof initial);
            TileShare cell = {range.zoom, wrapped_column(x, range.zoom), (int)y};
            PreparedRegion tile = tile_region(&scratch, &cell);
            cell.share = is_normal ? gaussian_mass(&scratch, &gaussian, &tile)
                                   : polygons_share(&scratch, &polygons, around, &tile);
            arena_release(&scratch);
            if (cell.share >= LEAST_SHARE) {
                (*cells)[count++] = cell;
                total += cell.share;
            }
        }
    for (int i = 0; i < count; i++)
        (*cells)[i].share /= total;
    if (count == 0)
        *cells = only_cell(arena, metrics->centroid, zoom);
    return count > 0 ? count : 1;
}
