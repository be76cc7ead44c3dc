#include "exercise.h"

#include "../unit/heap_host.h"
#include "core/index/key.h"
#include "core/motion/interpolate.h"
#include "core/motion/motion.h"
#include "core/motion/relative.h"
#include "core/shape/outline.h"
#include "core/shape/overlap.h"
#include "core/shape/solid.h"
#include "core/shape/uncertainty.h"
#include "format/binary/dhcp.h"
#include "format/binary/tlv.h"
#include "format/parse/isolate.h"
#include "format/parse/parse.h"
#include "format/storage/order.h"
#include "format/storage/stored.h"
#include "format/tree/build.h"
#include "format/tree/civic.h"
#include "format/tree/provider.h"
#include "format/xml/write.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena arena;
    arena_init(&arena, &heap_host, NULL, 0);
    fuzz_one(&arena, (Span){(const char *)data, size});
    arena_release(&arena);
    return 0;
}

void require(bool holds, const char *promise)
{
    if (holds)
        return;
    (void)fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

static bool same_content(Span a, Span b)
{
    StoredKey keys[2];
    Fault fault;
    return stored_key(a, &keys[0], &fault) && stored_key(b, &keys[1], &fault) &&
           stored_key_compare(&keys[0], &keys[1]) == 0;
}

static void require_round_trip(Arena *arena, Span stored, XmlStyle style)
{
    Fault fault;
    const Element *presence = stored_read(arena, stored, &fault);
    require(presence != NULL, "a stored value reads");
    if (presence == NULL ||
        ((style.indent || style.ascii) && !xml_fits_limits(arena, presence, style, &fault)))
        return;
    Span xml = xml_write(arena, presence, style);
    Sink again = {.arena = arena};
    presence = parse_document(arena, xml, NULL, &fault);
    bool is_read = presence != NULL && stored_write(&again, presence, &fault);
    if (!is_read || !same_content(stored, sink_span(&again)))
        (void)fprintf(stderr, "%s\n%s\n", xml.data, is_read ? "differs" : fault.message);
    require(is_read && same_content(stored, sink_span(&again)), "its text reads back equal");
}

static void require_on_globe(Position *point, void *context)
{
    require(fabs(point->x) <= 180 && fabs(point->y) <= 90, "an outline is on the globe");
}

/* A box with a corner at the centroid. */
static PreparedRegion zone_beside(Arena *arena, Position corner)
{
    static const double steps[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    Line ring = {0};
    for (int i = 0; i < 5; i++)
        line_add(arena, &ring,
                 (Position){corner.x - copysign(steps[i][0], corner.x),
                            corner.y - copysign(steps[i][1], corner.y), NAN});
    Geometry *box = ARENA_NEW(arena, Geometry, 1);
    *box = geometry_of_line(arena, GEOMETRY_POLYGON, ring);
    PreparedRegion region;
    Fault fault;
    require(region_prepare(arena, box, &region, &fault), "a box is a region");
    return region;
}

static void exercise_geometry(Arena *arena, const Summary *summary)
{
    const Shape *shape = &summary->place.shape;
    Outline outline = shape_outline(arena, shape, 8);
    geometry_each_point(&outline.geometry, require_on_globe, NULL);
    if (shape_has_altitude(shape) && !outline.needs_repair)
        shape_solid(arena, shape, &outline.geometry, 8);
    require(shape_area(arena, shape) >= 0, "an area is not negative");

    PreparedRegion region = zone_beside(arena, summary->metrics.centroid);
    double overlap = shape_overlap(arena, shape, &summary->metrics, &region);
    require(overlap >= 0 && overlap <= 1, "an overlap is a share");
    double probability = place_probability(arena, summary->place, summary->metrics, &region);
    require(!(probability < 0 || probability > 1), "a probability is a share");

    IndexKey key = key_of_place(arena, &summary->place, &summary->metrics, 0);
    require(key_has_position(&key), "an index key has the position");
}

/* Both ways of deriving give one value, and it survives as text. */
static void require_derivable(Arena *arena, Span stored, const Location *primary,
                              const Place *place)
{
    Fault fault;
    Sink quick = {.arena = arena};
    Sink slow = {.arena = arena};
    if (!stored_derive(&quick, stored, place, true, &fault)) {
        if (fault.kind != FAULT_LIMIT)
            require(false, fault.message);
        return;
    }
    Derivation derivation = {.place = place, .addresses = location_place_addresses(arena, primary)};
    const Element *derived = document_derive(arena, primary, &derivation, &fault);
    require(derived != NULL && stored_write(&slow, derived, &fault) &&
                same_content(sink_span(&quick), sink_span(&slow)),
            "the quick derivation equals the slow one");
    require_round_trip(arena, sink_span(&quick), (XmlStyle){0});
}

enum {
    DERIVATION_COUNT = 6
};

static Place derive_place(Arena *arena, const Summary *summary, size_t which)
{
    Place place = summary->place;
    Place later = place;
    later.time += 10 * MICROS_PER_SECOND;
    if (which == 0)
        place_advance(arena, &place, summary->metrics.centroid, 7.3, 0);
    else if (which == 1)
        place_advance(arena, &place, summary->metrics.centroid, -3e7, 0.5);
    else if (which == 2)
        place_to_circle(&place, &summary->metrics);
    else if (which == 3)
        place_to_2d(arena, &place);
    else if (which == 4)
        place_rescale(&place, 99.9, PDF_NORMAL);
    else if (place.has_time)
        place = place_between((Fix){&summary->place, &summary->metrics},
                              (Fix){&later, &summary->metrics}, place.time);
    return place;
}

static void exercise_location(Arena *arena, const Location *location)
{
    static const int options[] = {36, 63, 99, 123, 144};
    Fault fault;
    Relative relative;
    Sink bytes = {.arena = arena};
    const Element *address = civic_choose(location->addresses, "en");
    if (address != NULL)
        civic_line(arena, civic_overlay(arena, address, address));
    provider_name(arena, location->geopriv);
    if (location_relative(arena, location, &relative)) {
        shape_outline(arena, &relative.offset, 8);
        if (relative.reference.shape.kind != SHAPE_NONE)
            relative_advance(arena, &relative, 60, 1);
        Place place = relative_resolve(arena, &relative, NULL);
        require(shape_check(&place.shape, &fault), "a resolved shape is valid");
    }
    tlv_write(&bytes, location, &fault);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        dhcp_write(&bytes, location, options[i], &fault);
}

static void exercise_isolated(Arena *arena, const Element *presence, size_t which)
{
    Fault fault;
    Location *locations;
    Sink stored = {.arena = arena};
    size_t count = (size_t)document_locations(arena, presence, &locations);
    if (count == 0)
        return;
    const Element *alone = document_isolate(arena, &locations[which % count], &fault);
    require(alone != NULL && stored_write(&stored, alone, &fault), "a location stands alone");
    const Element *again =
        parse_again(arena, document_with_only(arena, &locations[which % count]), &fault);
    require(again != NULL && element_equal(alone, again), "isolating gives what a new parse does");
    require_round_trip(arena, sink_span(&stored), (XmlStyle){0});
}

void exercise_document(Arena *arena, const Element *presence)
{
    Fault fault;
    Summary summary;
    Location primary;
    Sink out = {.arena = arena};
    if (!stored_write(&out, presence, &fault))
        return;
    Span stored = sink_span(&out);
    const Element *decoded = stored_read(arena, stored, &fault);
    require(decoded != NULL && element_equal(presence, decoded), "the stored form loses nothing");
    require(stored_summary(arena, stored, &summary, &fault), "a stored value has a summary");

    double radius;
    require(!stored_radius(stored, &radius) || radius == summary.metrics.uncertainty,
            "the shortcut to a radius agrees");

    const char *entity, *stated = element_child_text(presence, TAG_ENTITY);
    require(stored_entity(arena, stored, &entity, &fault) &&
                (stated == NULL ? entity == NULL : entity != NULL && text_equal(entity, stated)),
            "the shortcut to the entity agrees");
    document_primary(arena, decoded, &primary);
    require(!stored_is_minimal(stored) ||
                element_equal(decoded, document_isolate(arena, &primary, &fault)),
            "a minimal document is its one location");

    /* The length picks among the variations, which keeps each run short. */
    require_round_trip(arena, stored, (XmlStyle){stored.length & 1, stored.length >> 1 & 1});
    exercise_isolated(arena, decoded, stored.length);
    exercise_location(arena, &primary);
    if (summary.place.shape.kind == SHAPE_NONE)
        return;
    exercise_geometry(arena, &summary);
    Place derived = derive_place(arena, &summary, stored.length % DERIVATION_COUNT);
    require_derivable(arena, stored, &primary, &derived);
}

void exercise_damaged(Arena *arena, Span stored)
{
    Fault fault;
    Summary summary;
    Location primary;
    StoredKey key;
    Sink out = {.arena = arena};
    stored_key(stored, &key, &fault);
    stored_summary(NULL, stored, &summary, &fault);
    if (stored_summary(arena, stored, &summary, &fault) && summary.place.shape.kind != SHAPE_NONE) {
        /* Random bytes mostly make shapes of the globe's size, which would take all the time. */
        if (!(summary.metrics.uncertainty > 1e5) || stored.length % 32 == 0)
            exercise_geometry(arena, &summary);
        Place derived = derive_place(arena, &summary, stored.length % DERIVATION_COUNT);
        stored_derive(&out, stored, &derived, true, &fault);
    }
    const Element *presence = stored_read(arena, stored, &fault);
    if (presence == NULL)
        return;
    Span xml = xml_write(arena, presence, (XmlStyle){true, true});
    require(text_valid_prefix(xml.data, xml.length) == xml.length, "text output is UTF-8");
    if (document_primary(arena, presence, &primary))
        document_isolate(arena, &primary, &fault);
    exercise_location(arena, &primary);
}
