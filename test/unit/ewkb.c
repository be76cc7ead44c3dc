#include "check.h"
#include "places.h"

#include "core/shape/outline.h"
#include "format/common/ewkb.h"

TEST(ewkb_reads_big_endian_with_a_measure)
{
    static const char bytes[] = "\0\x60\0\0\x01\0\0\x10\xE6"
                                "\x3F\xF0\0\0\0\0\0\0\x40\0\0\0\0\0\0\0\x40\x08\0\0\0\0\0\0";
    Geometry point;
    int srid;
    Fault fault;
    if (!CHECK(ewkb_read(arena, (Span){bytes, sizeof bytes - 1}, &point, &srid, &fault)))
        return;
    CHECK(srid == 4326 && point.type == GEOMETRY_POINT && point.has_m && !point.has_z);
    CHECK(point.lines[0].points[0].x == 1 && point.lines[0].points[0].y == 2);
    CHECK(!is_known(point.lines[0].points[0].z) && point.lines[0].m[0] == 3);
}

TEST(ewkb_goes_there_and_back_and_refuses_every_truncation)
{
    Geometry collection = {.type = GEOMETRY_COLLECTION, .has_z = true};
    for (GeometryType type = GEOMETRY_POINT; type <= GEOMETRY_COLLECTION; type++)
        geometry_add_part(arena, &collection, (Geometry){.type = type});
    CHECK(geometry_is_empty(&collection));
    Shape band = random_shape(arena, SHAPE_ARCBAND, (Position){180, 10, 5}, 100);
    band.opening_angle = 360;
    geometry_add_part(arena, &collection, shape_outline(arena, &band, 4).geometry);

    Span bytes = ewkb_write(arena, &collection, 4326);
    Geometry read;
    int srid;
    Fault fault;
    CHECK(ewkb_read(arena, bytes, &read, &srid, &fault) && !geometry_is_empty(&read));
    Span again = ewkb_write(arena, &read, srid);
    CHECK(again.length == bytes.length && memcmp(again.data, bytes.data, bytes.length) == 0);
    for (size_t length = 0; length < bytes.length; length++)
        CHECK(!ewkb_read(arena, (Span){bytes.data, length}, &read, &srid, &fault));
}
