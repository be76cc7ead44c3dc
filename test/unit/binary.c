#include "check.h"

#include "core/motion/relative.h"
#include "core/shape/metrics.h"
#include "core/shape/outline.h"
#include "format/binary/dhcp.h"
#include "format/binary/rfc6225.h"
#include "format/binary/rfc6225_fields.h"
#include "format/binary/tlv.h"
#include "format/parse/parse.h"
#include "format/tree/build.h"
#include "format/xml/write.h"
#include "offsets.h"

#include <float.h>
#include <stdlib.h>

enum {
    ROUNDS = 1000
};

#define WHITE_HOUSE "484dcb98634765ed42c41440000f0001"
#define OPERA_HOUSE "4bbc49360d492e6e2ec313c00021b341"

static Span from_hex(Arena *arena, const char *hex)
{
    Sink bytes = {.arena = arena};
    for (; *hex != '\0'; hex += 2)
        sink_byte(&bytes, strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16));
    return sink_span(&bytes);
}

static bool same_bytes(Span a, Span b)
{
    return a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

static Location primary_of(Arena *arena, const Element *document)
{
    Location location;
    CHECK(document_primary(arena, document, &location));
    return location;
}

TEST(binary_fields_of_rfc_6225)
{
    Span bytes = from_hex(arena, WHITE_HOUSE);
    Geoloc fields = geoloc_unpack(bytes.data);
    CHECK_NEAR(fields.latitude.value, 38.897647, 3e-8);
    CHECK_NEAR(fields.longitude.value, -77.0366, 3e-8);
    CHECK(fields.altitude.value == 15 && fields.altitude.precision == 17);
    Sink again = {.arena = arena};
    geoloc_pack(&again, &fields);
    CHECK(same_bytes(sink_span(&again), bytes));

    /* Appendix B.2, with its longitude rounded as section 2.3 asks. */
    Sink tower = {.arena = arena};
    geoloc_pack(&tower,
                &(Geoloc){{41.87884, 18}, {-87.63602, 18}, {103, 30}, ALTITUDE_FLOORS, 0, 1});
    CHECK(same_bytes(sink_span(&tower), from_hex(arena, "4853c1f7514b50ba5b96278000670001")));
}

static void check_single(double got, double want)
{
    if (CHECK(is_known(got) == is_known(want)) && is_known(want))
        CHECK_NEAR(got, want, FLT_EPSILON * fabs(want));
}

static void check_single_position(Position got, Position want)
{
    check_single(got.x, want.x);
    check_single(got.y, want.y);
    check_single(got.z, want.z);
}

static Span random_tlvs(Arena *arena, Shape *offset, Place *reference)
{
    Place baseline = place_blank();
    *offset = random_offset(arena);
    *reference = place_blank();
    reference->shape = shape_blank(SHAPE_POINT);
    reference->shape.center = random_origin();
    reference->dynamic.orientation = random_between(0, 359);
    reference->dynamic.orientation_elevation = random_between(-90, 90);
    reference->dynamic.speed = random_between(0, 300);
    Fault fault;
    Derivation derivation = {.place = &baseline, .offset = offset, .reference = reference};
    Location location = primary_of(arena, document_derive(arena, NULL, &derivation, &fault));
    Sink bytes = {.arena = arena};
    CHECK(tlv_write(&bytes, &location, &fault));
    return sink_span(&bytes);
}

TEST(binary_tlv_keeps_single_precision)
{
    for (int round = 0; round < ROUNDS; round++) {
        Shape want;
        Place reference;
        Span bytes = random_tlvs(arena, &want, &reference);
        Fault fault;
        Location location = primary_of(arena, tlv_read(arena, (TlvStream){bytes}, NULL, &fault));
        Relative got;
        CHECK(location_relative(arena, &location, &got));
        CHECK(got.offset.kind == want.kind && got.offset.vertex_count == want.vertex_count);
        check_single_position(got.offset.center, want.center);
        for (int i = 0; i < want.vertex_count; i++)
            check_single_position(got.offset.vertices[i], want.vertices[i]);
        for (int i = 0; i < MEASURE_COUNT; i++)
            check_single(got.offset.measures[i], want.measures[i]);
        for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
            check_single(got.reference.dynamic.fields[i], reference.dynamic.fields[i]);
        CHECK(geodesic_distance(got.reference.shape.center, reference.shape.center) < 0.003);

        Sink again = {.arena = arena};
        CHECK(tlv_write(&again, &location, &fault) && same_bytes(sink_span(&again), bytes));
    }
}

static void check_in_box(Position *point, void *box_bytes)
{
    Geoloc box = geoloc_unpack(box_bytes);
    double slack = 0x1p-25;
    CHECK(fabs(point->y - box.latitude.value) <= ldexp(1, 8 - box.latitude.precision) + slack);
    CHECK(fabs(longitude_difference(point->x, box.longitude.value)) <=
          ldexp(1, 8 - box.longitude.precision) + slack);
}

TEST(binary_box_holds_its_shape)
{
    for (int round = 0; round < ROUNDS; round++) {
        Position origin = random_origin();
        origin.y = fmax(-89.9, fmin(origin.y, 89.9));
        Frame frame = frame_at(origin, &DYNAMIC_ABSENT);
        Shape offset = random_offset(arena);
        Shape shape = frame_shape_to_globe(arena, &frame, &offset);
        Sink bytes = {.arena = arena}, again = {.arena = arena};
        Shape box;
        const char *floor;
        Fault fault;
        if (!CHECK(geoloc_write(&bytes, GEOLOC_UNCERTAINTY, &shape, NULL, &fault)) ||
            !CHECK(geoloc_read(arena, sink_span(&bytes), GEOLOC_UNCERTAINTY, &box, &floor, &fault)))
            continue;
        Outline outline = shape_outline(arena, &shape, 50);
        geometry_each_point(&outline.uncut, check_in_box, bytes.data);
        CHECK(shape_is_solid(&box) == shape_is_solid(&shape));
        CHECK(geoloc_write(&again, GEOLOC_UNCERTAINTY, &box, NULL, &fault));
        CHECK(same_bytes(sink_span(&again), sink_span(&bytes)));
    }
}

static Span damaged(Arena *arena, Span bytes)
{
    char *copy = arena_copy(arena, bytes.data, bytes.length);
    for (int changes = 1 + random_below(3); changes > 0; changes--) {
        int at = random_below((int)bytes.length);
        copy[at] = (char)(random_below(2) ? random_below(256) : copy[at] ^ 1 << random_below(8));
    }
    return (Span){copy, random_below(10) ? bytes.length : (size_t)random_below((int)bytes.length)};
}

/* Dumps depend on it. */
static void check_survives_as_text(Arena *arena, const Element *document)
{
    Fault fault;
    Span xml = xml_write(arena, document, (XmlStyle){0});
    const Element *again = parse_document(arena, xml, NULL, &fault);
    if (!CHECK(again != NULL && element_equal(again, document)))
        CHECK_TEXT(xml.data, "");
}

TEST(binary_damage_is_refused_or_sound)
{
    static const char *const options[] = {
        "7b10" WHITE_HOUSE,
        "9010" OPERA_HOUSE,
        /* Two languages, a script, an extension, then a reference, a point and a map. */
        "63480241540002646503044772617a"
        "0002727580044379726c03024772280975726e3a7820622063"
        "6f061504446f6f7271084140000040a000007e03612f627f03753a78830441200000",
    };
    int read = 0, refused = 0;
    for (int round = 0; round < 10 * ROUNDS; round++) {
        Shape offset;
        Place reference;
        Fault fault;
        int source = random_below(4);
        Span bytes = damaged(arena, source < 3 ? from_hex(arena, options[source])
                                               : random_tlvs(arena, &offset, &reference));
        const Element *document = source < 3 ? dhcp_read(arena, bytes, 4, &fault)
                                             : tlv_read(arena, (TlvStream){bytes}, NULL, &fault);
        read += document != NULL;
        refused += document == NULL;
        if (document != NULL)
            check_survives_as_text(arena, document);
        else
            CHECK(fault.kind == FAULT_BINARY);
    }
    CHECK(read > ROUNDS && refused > ROUNDS);
}
