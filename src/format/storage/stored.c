/*
 * The stored form, which doc/internals/stored-form.md gives byte by byte. A value is a header, the
 * primary location's place, and the document's tree. Accessors and the index read only the place.
 * Where the place says all that its elements did, the tree omits them. Otherwise, as for a relative
 * location, the tree keeps them and the place is a cache.
 */
#include "format/storage/stored.h"

#include "core/base/span.h"
#include "core/shape/normalize.h"
#include "format/common/validation.h"
#include "format/storage/stored_header.h"
#include "format/storage/stored_internal.h"
#include "format/tree/build.h"
#include "format/xml/write.h"

enum {
    METRIC_COUNT = 5,

    /* No stored byte stands for 100 of text, so a shorter value is within every limit... */
    SURELY_FITS_BYTES = 8192,
    /* ...unless one element has all its attributes, each with a namespace declaration. */
    SURELY_FITS_ATTRIBUTES = 64,
    /* And no byte of text takes four stored ones. */
    NEVER_FITS_BYTES = 4 * MAX_DOCUMENT_BYTES
};

static bool has_costly_metrics(const Shape *shape)
{
    return shape->kind == SHAPE_ARCBAND || shape_has_ring(shape);
}

static void put_metrics(Sink *out, Metrics metrics)
{
    double values[METRIC_COUNT] = {metrics.centroid.x, metrics.centroid.y, metrics.centroid.z,
                                   metrics.uncertainty, metrics.vertical_uncertainty};
    unsigned present = 0;
    for (int i = 0; i < METRIC_COUNT; i++)
        present |= (unsigned)is_known(values[i]) << i;
    sink_byte(out, present);
    for (int i = 0; i < METRIC_COUNT; i++)
        if (is_known(values[i]))
            put_number(out, values[i]);
}

static Metrics get_metrics(Cursor *cursor)
{
    double values[METRIC_COUNT];
    unsigned present = get_byte(cursor);
    for (int i = 0; i < METRIC_COUNT; i++)
        values[i] = (present >> i & 1) != 0 ? get_number(cursor) : NAN;
    Metrics metrics = {{values[0], values[1], values[2]}, values[3], values[4]};
    if (!(fabs(metrics.centroid.x) <= 180 && fabs(metrics.centroid.y) <= 90) ||
        !(metrics.uncertainty >= 0) || metrics.vertical_uncertainty < 0)
        damage(cursor);
    return metrics;
}

/* Everything before the tree. */
static void put_lead(Sink *out, const Place *place, unsigned flags)
{
    if (place->has_time)
        flags |= HAS_TIME;
    if (has_costly_metrics(&place->shape))
        flags |= CACHES_METRICS;
    sink_byte(out, STORED_VERSION);
    sink_byte(out, flags);
    if (place->has_time)
        put_word(out, (uint64_t)place->time);

    Sink cache = {.arena = out->arena};
    if ((flags & CACHES_METRICS) != 0)
        put_metrics(&cache, shape_metrics(out->arena, &place->shape));
    if ((flags & CACHES_PLACE) != 0)
        put_place(&cache, place);
    if (cache.length > 0) {
        put_varint(out, cache.length);
        sink_bytes(out, cache.data, cache.length);
    }
    if ((flags & CACHES_PLACE) == 0) {
        put_place(out, place);
        return;
    }
    Place blank = place_blank();
    put_place(out, &blank);
}

/* Whether the element has nothing but values that a Place holds. */
static bool is_plain(const Element *element)
{
    if (element->tag < TAG_PRESENCE)
        return false;
    if (tags[element->tag].type != VALUE_NONE)
        return element->first == NULL && element->text == NULL;
    for_each_child (child, element)
        if (!is_plain(child) || (child->next != NULL && child->next->tag == child->tag))
            return false;
    return element->first != NULL;
}

static bool is_plain_confidence(const Element *element, const Confidence *confidence)
{
    bool has_pdf = confidence->pdf != PDF_UNKNOWN;
    return (element->number_count > 0 ||
            (element->text != NULL && text_equal(element->text, "unknown"))) &&
           (has_pdf ? element->first == element->last : element->first == NULL);
}

/* Whether the place says all that the location's elements do, so that the tree can do without. */
static bool place_replaces_elements(const Location *location, const Place *place)
{
    const Element *stamp = element_child(location->holder, TAG_TIMESTAMP);
    return location->holder != NULL && location->relative == NULL && location->timestamp == stamp &&
           location->shape == element_shape(location->info) &&
           location->confidence == element_child(location->info, TAG_CONFIDENCE) &&
           location->dynamic == element_child(location->info, TAG_DYNAMIC) &&
           (location->shape == NULL || is_plain(location->shape)) &&
           (location->dynamic == NULL || is_plain(location->dynamic)) &&
           (stamp == NULL || is_plain(stamp)) &&
           (location->confidence == NULL ||
            is_plain_confidence(location->confidence, &place->confidence));
}

bool stored_write(Sink *out, const Element *presence, Fault *fault)
{
    Location *locations;
    int count = document_locations(out->arena, presence, &locations);
    if (count > MAX_LOCATIONS)
        return refuse(fault, RULE_LIMIT, 0, "the document has %d locations, and the limit is %d",
                      count, MAX_LOCATIONS);
    Location primary = primary_among(presence, locations, count);
    Place place = location_place(out->arena, &primary);
    bool is_replaced = place_replaces_elements(&primary, &place);

    unsigned flags = 0;
    if (is_replaced && document_is_minimal(&primary))
        flags |= IS_MINIMAL;
    if (!is_replaced)
        flags |= CACHES_PLACE;
    if (!is_replaced && primary.relative != NULL)
        flags |= IS_RELATIVE;

    size_t start = out->length;
    put_lead(out, &place, flags);
    TreeExtent extent = put_tree(out, presence, is_replaced ? &primary : NULL, NEVER_FITS_BYTES);
    if (out->length - start < SURELY_FITS_BYTES && extent.depth <= MAX_NESTING &&
        extent.attribute_count < SURELY_FITS_ATTRIBUTES)
        return true;
    return xml_fits_limits(out->arena, presence, (XmlStyle){0}, fault);
}

static void get_timed_place(const Header *header, Cursor *cursor, Arena *arena, Place *place)
{
    get_place(cursor, arena, place);
    place->has_time = (header->flags & HAS_TIME) != 0;
    place->time = header->time;
}

Element *stored_read(Arena *arena, Span stored, Fault *fault)
{
    Header header;
    Place place;
    if (!get_header(stored, &header, fault))
        return NULL;
    get_timed_place(&header, &header.content, arena, &place);
    Element *presence =
        get_tree(&header.content, arena, (header.flags & CACHES_PLACE) == 0 ? &place : NULL);
    if (!header.content.is_damaged)
        return presence;
    refuse_damaged(fault);
    return NULL;
}

bool stored_summary(Arena *arena, Span stored, Summary *summary, Fault *fault)
{
    Header header;
    if (!get_header(stored, &header, fault))
        return false;
    bool has_metrics = (header.flags & CACHES_METRICS) != 0;
    if (has_metrics)
        summary->metrics = get_metrics(&header.cache);
    get_timed_place(&header, (header.flags & CACHES_PLACE) != 0 ? &header.cache : &header.content,
                    arena, &summary->place);
    if (header.cache.is_damaged || header.content.is_damaged ||
        has_metrics != has_costly_metrics(&summary->place.shape))
        return refuse_damaged(fault);
    if (!has_metrics)
        summary->metrics = shape_metrics(arena, &summary->place.shape);
    summary->is_relative = (header.flags & IS_RELATIVE) != 0;
    return true;
}

bool stored_radius(Span stored, double *radius)
{
    Header header;
    Fault fault;
    return get_header(stored, &header, &fault) && get_radius(&header.content, radius);
}

bool stored_entity(Arena *arena, Span stored, const char **entity, Fault *fault)
{
    Header header;
    if (!get_header(stored, &header, fault))
        return false;
    skip_place(&header.content);
    *entity = get_entity(&header.content, arena);
    return !header.content.is_damaged || refuse_damaged(fault);
}

bool stored_is_minimal(Span stored)
{
    Header header;
    Fault fault;
    return get_header(stored, &header, &fault) && (header.flags & IS_MINIMAL) != 0;
}

/* Empty if the bytes are damaged. */
static Span tree_bytes(Span stored)
{
    Header header;
    Fault fault;
    if (!get_header(stored, &header, &fault))
        return (Span){0};
    skip_place(&header.content);
    return header.content.is_damaged ? (Span){0} : cursor_rest(&header.content);
}

bool stored_differ_in_place_alone(Span a, Span b)
{
    Span tree = tree_bytes(a);
    return tree.length > 0 && span_equal(tree, tree_bytes(b));
}

static bool derive_through_tree(Sink *out, Span stored, const Place *place, bool keep_address,
                                Fault *fault)
{
    Location primary;
    const Element *source = stored_read(out->arena, stored, fault);
    if (source == NULL)
        return false;
    document_primary(out->arena, source, &primary);
    Derivation derivation = {
        .place = place,
        .addresses = keep_address ? location_place_addresses(out->arena, &primary) : NULL};
    const Element *derived = document_derive(out->arena, &primary, &derivation, fault);
    return derived != NULL && stored_write(out, derived, fault);
}

bool stored_derive(Sink *out, Span stored, const Place *place, bool keep_address, Fault *fault)
{
    Header header;
    if (!get_header(stored, &header, fault))
        return false;
    /* With a ring of MAX_VERTICES, such a document still takes under 1 MiB of text. */
    if ((header.flags & IS_MINIMAL) == 0 || stored.length > SURELY_FITS_BYTES / 4)
        return derive_through_tree(out, stored, place, keep_address, fault);

    /* The tree holds nothing of the place, so it serves the new one as it is. */
    skip_place(&header.content);
    if (header.content.is_damaged)
        return refuse_damaged(fault);
    Place normalized = *place;
    if (!place_normalize(out->arena, &normalized, fault))
        return false;
    put_lead(out, &normalized, IS_MINIMAL);
    Span tree = cursor_rest(&header.content);
    sink_bytes(out, tree.data, tree.length);
    return true;
}
