#include "check.h"
#include "places.h"

#include "core/geom/planar.h"
#include "core/shape/cells.h"
#include "core/shape/gaussian.h"

enum {
    DRAWS = 20000
};

/* Box and Muller's method. */
static double random_normal(void)
{
    return sqrt(-2 * log(random_between(1e-300, 1))) * cos(random_between(0, 2 * M_PI));
}

static Position random_draw(const Gaussian *gaussian)
{
    double along = gaussian->along * random_normal(), across = gaussian->across * random_normal();
    double bearing = atan2(gaussian->axis.sin, gaussian->axis.cos) + atan2(across, along);
    return geodesic_direct(gaussian->center, bearing / RADIANS_PER_DEGREE, hypot(along, across),
                           NULL);
}

static Place random_ellipse(Arena *arena, double most)
{
    Place place = place_blank();
    place.shape = random_shape(arena, SHAPE_ELLIPSE, random_place(), random_size(1, most));
    place.confidence = (Confidence){true, random_between(40, 99), PDF_NORMAL};
    return place;
}

static PreparedRegion region_of(Arena *arena, Line ring)
{
    line_close(arena, &ring);
    Geometry polygon = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
    PreparedRegion region;
    Fault fault;
    CHECK(region_prepare(arena, &polygon, &region, &fault));
    return region;
}

static PreparedRegion rectangle(Arena *arena, double west, double south, double east, double north)
{
    Line ring = {0};
    for (int i = 0; i < 4; i++)
        line_add(arena, &ring, (Position){i == 1 || i == 2 ? east : west, i < 2 ? south : north});
    return region_of(arena, ring);
}

TEST(gaussian_holds_the_stated_share_in_its_shape)
{
    for (int i = 0; i < 20; i++) {
        Place place = place_blank();
        place.shape = shape_blank(i % 2 ? SHAPE_SPHERE : SHAPE_CIRCLE);
        place.shape.radius = 100;
        place.confidence = (Confidence){true, random_between(1, 99.9), PDF_UNKNOWN};
        Gaussian gaussian;
        CHECK(gaussian_of(&place, &gaussian));
        int inside = 0;
        for (int k = 0; k < DRAWS; k++)
            inside += gaussian.along *
                          hypot(hypot(random_normal(), random_normal()), i % 2 * random_normal()) <=
                      100;
        CHECK_NEAR(100.0 * inside / DRAWS, place.confidence.percent, 1.6);
    }
}

/* The regions are random rings, which mostly cross themselves. The tolerance is 4.5 deviations. */
TEST(gaussian_mass_agrees_with_monte_carlo)
{
    for (int i = 0; i < 24; i++) {
        Place place = random_ellipse(arena, 3e5);
        Gaussian gaussian;
        if (!gaussian_of(&place, &gaussian))
            continue;
        Line ring = {0};
        Gaussian wider = {gaussian.center, 2 * gaussian.along, 2 * gaussian.across, gaussian.axis};
        for (int k = 3 + random_below(20); k > 0; k--)
            line_add(arena, &ring, random_draw(&wider));
        PreparedRegion region = region_of(arena, ring);
        line_close(arena, &ring);
        int inside = 0;
        for (int k = 0; k < DRAWS; k++)
            inside += line_passes_below(&ring, random_draw(&gaussian));
        CHECK_NEAR(gaussian_mass(arena, &gaussian, &region), (double)inside / DRAWS, 0.016);
    }
}

TEST(gaussian_mass_beyond_a_line_is_the_error_function)
{
    for (int i = 0; i < 200; i++) {
        Gaussian gaussian = {{random_between(-170, 170), random_between(-60, 60)},
                             random_size(1, 300)};
        gaussian.across = gaussian.along * random_between(0.05, 1);
        gaussian.axis = sincos_degrees(random_between(0, 360));
        double deviations = random_between(-3, 3);
        double northward =
            hypot(gaussian.along * gaussian.axis.cos, gaussian.across * gaussian.axis.sin);
        double south = geodesic_direct(gaussian.center, 0, deviations * northward, NULL).y;
        PreparedRegion region = rectangle(arena, -180, south, 180, 90);
        CHECK_NEAR(gaussian_mass(arena, &gaussian, &region), erfc(deviations / sqrt(2)) / 2, 3e-4);
    }
}

TEST(gaussian_mass_sums_to_one_over_quarters_of_the_globe)
{
    for (int i = 0; i < 300; i++) {
        Place place = random_ellipse(arena, 3e5);
        Gaussian gaussian;
        if (!gaussian_of(&place, &gaussian))
            continue;
        Position cut = random_draw(&gaussian);
        PreparedRegion quarters[] = {
            rectangle(arena, -180, -90, cut.x, cut.y), rectangle(arena, cut.x, -90, 180, cut.y),
            rectangle(arena, -180, cut.y, cut.x, 90), rectangle(arena, cut.x, cut.y, 180, 90)};
        double sum = 0;
        for (int k = 0; k < 4; k++)
            sum += gaussian_mass(arena, &gaussian, &quarters[k]);
        CHECK_NEAR(sum, 1, 5e-4);
    }
}

static bool is_in_tile(Position place, const TileShare *tile)
{
    double tiles = ldexp(1, tile->zoom);
    double down =
        0.5 - log(tan(M_PI / 4 + clamp(place.y, -85.05, 85.05) * M_PI / 360)) / (2 * M_PI);
    return floor((place.x + 180) / 360 * tiles) == tile->x && floor(down * tiles) == tile->y;
}

TEST(cells_agree_with_monte_carlo)
{
    for (int i = 0; i < 12; i++) {
        Place place = random_ellipse(arena, 1e4);
        Metrics metrics = shape_metrics(arena, &place.shape);
        Gaussian gaussian;
        if (fabs(metrics.centroid.y) > 80 || !gaussian_of(&place, &gaussian))
            continue;
        TileShare *cells;
        int count = place_cells(arena, &place, &metrics, 10 + random_below(21), &cells), inside = 0;
        const TileShare *fullest = cells;
        for (int k = 0; k < count; k++)
            fullest = cells[k].share > fullest->share ? &cells[k] : fullest;
        for (int k = 0; k < DRAWS; k++)
            inside += is_in_tile(random_draw(&gaussian), fullest);
        CHECK(count <= MAX_CELLS);
        CHECK_NEAR(fullest->share, (double)inside / DRAWS, 0.016);
    }
}
