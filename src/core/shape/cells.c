#include "core/shape/cells.h"

#include "core/base/array.h"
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

static TileShare *only_cell(Arena *arena, Position point, int zoom)
{
    TileShare *cell = ARENA_NEW(arena, TileShare, 1);
    *cell = (TileShare){zoom, wrapped_column(column_of(point.x, zoom), zoom),
                        (int)row_of(point.y, zoom), 1};
    return cell;
}

/* What is spread over the tiles. */
typedef struct Spread {
    Arena *arena;
    bool is_normal;
    Gaussian gaussian;
    Geometry polygons;
    Bounds around;
} Spread;

typedef ARRAY(TileShare) CellArray;

/* Each tile's sweep has memory of its own, as a large ring's takes much. */
static void add_cell(const Spread *spread, CellArray *cells, TileShare cell)
{
    Arena scratch;
    double initial[1024];
    arena_init(&scratch, spread->arena->host, initial, sizeof initial);
    PreparedRegion tile = tile_region(&scratch, &cell);
    cell.share = spread->is_normal
                     ? gaussian_mass(&scratch, &spread->gaussian, &tile)
                     : polygons_share(&scratch, &spread->polygons, spread->around, &tile);
    arena_release(&scratch);
    if (cell.share >= LEAST_SHARE)
        ARRAY_APPEND(spread->arena, cells, cell);
}

/* A thin shape leaves most of its box empty, so it may fit at a finer zoom than its box does. */
static CellArray refined(const Spread *spread, CellArray cells, int zoom)
{
    while (cells.count > 0 && cells.count <= MAX_CELLS / 2 && cells.items[0].zoom < zoom) {
        CellArray finer = {0};
        for (int i = 0; i < 4 * cells.count && finer.count <= MAX_CELLS; i++) {
            TileShare cell = cells.items[i / 4];
            add_cell(spread, &finer,
                     (TileShare){cell.zoom + 1, 2 * cell.x + i % 2, 2 * cell.y + i / 2 % 2});
        }
        if (finer.count == 0 || finer.count > MAX_CELLS)
            break;
        cells = finer;
    }
    return cells;
}

int place_cells(Arena *arena, const Place *place, const Metrics *metrics, int zoom,
                TileShare **cells)
{
    Spread spread = {arena};
    spread.is_normal = gaussian_of(place, &spread.gaussian);
    spread.around =
        bounds_around(metrics->centroid,
                      spread.is_normal ? CELL_REACH * spread.gaussian.along : metrics->uncertainty);
    TileRange range = tiles_over(spread.around, zoom);
    bool is_spread = shape_is_region(&place->shape) &&
                     (range.first_x < range.last_x || range.first_y < range.last_y);
    if (is_spread && !spread.is_normal)
        spread.polygons = shape_measured_polygons(arena, &place->shape);

    CellArray found = {0};
    for (int64_t x = range.first_x; x <= range.last_x && is_spread; x++)
        for (int64_t y = range.first_y; y <= range.last_y; y++)
            add_cell(&spread, &found,
                     (TileShare){range.zoom, wrapped_column(x, range.zoom), (int)y});
    found = refined(&spread, found, zoom);
    double total = 0;
    for (int i = 0; i < found.count; i++)
        total += found.items[i].share;
    for (int i = 0; i < found.count; i++)
        found.items[i].share /= total;
    *cells = found.count > 0 ? found.items : only_cell(arena, metrics->centroid, zoom);
    return found.count > 0 ? found.count : 1;
}
