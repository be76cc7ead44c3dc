#include "format/stored.h"

#include "format/derive.h"
#include "format/place.h"
#include "format/rules.h"
#include "format/stored_parts.h"
#include "format/xml_write.h"

enum {
    STORED_VERSION = 1,

    HAS_TIME = 0x01,
    CACHES_FIGURES = 0x02,
    CACHES_PLACE = 0x04, /* the tree holds the primary location, and the content's place is blank */
    IS_RELATIVE = 0x08,
    IS_MINIMAL = 0x10, /* see document_is_minimal */
    KNOWN_FLAGS = 0x1F,

    FIGURE_COUNT = 5,

    /* No stored byte stands for 100 of text, so a shorter value is within every limit... */
    SURELY_FITS_BYTES = 8192,
    /* ...unless one element has all its attributes, each with a namespace declaration. */
    SURELY_FITS_ATTRIBUTES = 64,
    /* And no byte of text takes four stored ones. */
    NEVER_FITS_BYTES = 4 * MAX_DOCUMENT_BYTES
};

typedef struct Header {
    unsigned flags;
    Instant time;
    Cursor cache;
    Cursor content;
} Header;

static bool refuse_damaged(Fault *fault)
{
    return fault_set(fault, FAULT_BINARY, "stored pidflo value is damaged");
}

static inline bool get_header(Span stored, Header *header, Fault *fault)
{
    Cursor cursor = cursor_over(stored);
    unsigned version = get_byte(&cursor);
    header->flags = get_byte(&cursor);
    header->time = (header->flags & HAS_TIME) != 0 ? get_instant(&cursor) : 0;
    bool has_cache = (header->flags & (CACHES_FIGURES | CACHES_PLACE)) != 0;
    header->cache = cursor_over(get_bytes(&cursor, has_cache ? get_varint(&cursor) : 0));
    header->content = cursor;
    if (version > STORED_VERSION) {
        fault_set(fault, FAULT_BINARY,
                  "stored pidflo value has format version %u, and this "
                  "pidflo reads up to %d",
                  version, STORED_VERSION);
        fault->hint = "Install a newer pidflo.";
        return false;
    }
    return (version == STORED_VERSION && header->flags <= KNOWN_FLAGS && !cursor.is_damaged) ||
           refuse_damaged(fault);
}

static bool has_costly_figures(const Shape *shape)
{
    return shape->kind == SHAPE_ARCBAND || shape_has_ring(shape);
}

static void put_figures(Sink *out, Figures figures)
{
    double values[FIGURE_COUNT] = {figures.centroid.x, figures.centroid.y, figures.centroid.z,
                                   figures.uncertainty, figures.vertical_uncertainty};
    unsigned present = 0;
    for (int i = 0; i < FIGURE_COUNT; i++)
        present |= (unsigned)is_known(values[i]) << i;
    sink_byte(out, present);
    for (int i = 0; i < FIGURE_COUNT; i++)
        if (is_known(values[i]))
            put_number(out, values[i]);
}

static Figures get_figures(Cursor *cursor)
{
    double values[FIGURE_COUNT];
    unsigned present = get_byte(cursor);
    for (int i = 0; i < FIGURE_COUNT; i++)
        values[i] = (present >> i & 1) != 0 ? get_number(cursor) : NAN;
    Figures figures = {{values[0], values[1], values[2]}, values[3], values[4]};
    if (!(fabs(figures.centroid.x) <= 180 && fabs(figures.centroid.y) <= 90) ||
        !(figures.uncertainty >= 0) || figures.vertical_uncertainty < 0)
        damage(cursor);
    return figures;
}

/* Everything before the tree. */
static void put_lead(Sink *out, const Place *place, unsigned flags)
{
    flags |=
        (place->has_time ? HAS_TIME : 0) | (has_costly_figures(&place->shape) ? CACHES_FIGURES : 0);
    sink_byte(out, STORED_VERSION);
    sink_byte(out, flags);
    if (place->has_time)
        put_word(out, (uint64_t)place->time);

    Sink cache = {.arena = out->arena};
    if ((flags & CACHES_FIGURES) != 0)
        put_figures(&cache, shape_figures(out->arena, &place->shape));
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
static bool can_lift(const Location *location, const Place *place)
{
    const Element *stamp = element_child(location->holder, TAG_TIMESTAMP);
    return location->holder != NULL && location->relative == NULL &&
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
    bool is_lifted = can_lift(&primary, &place);

    size_t start = out->length;
    put_lead(out, &place,
             is_lifted ? (document_is_minimal(&primary) ? IS_MINIMAL : 0)
                       : CACHES_PLACE | (primary.relative != NULL ? IS_RELATIVE : 0));
    TreeExtent extent = put_tree(out, presence, is_lifted ? &primary : NULL, NEVER_FITS_BYTES);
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
    bool has_figures = (header.flags & CACHES_FIGURES) != 0;
    if (has_figures)
        summary->figures = get_figures(&header.cache);
    get_timed_place(&header, (header.flags & CACHES_PLACE) != 0 ? &header.cache : &header.content,
                    arena, &summary->place);
    if (header.cache.is_damaged || header.content.is_damaged ||
        has_figures != has_costly_figures(&summary->place.shape))
        return refuse_damaged(fault);
    if (!has_figures)
        summary->figures = shape_figures(arena, &summary->place.shape);
    summary->is_relative = (header.flags & IS_RELATIVE) != 0;
    return true;
}

bool stored_radius(Span stored, double *radius)
{
    Header header;
    Fault fault;
    return get_header(stored, &header, &fault) && get_radius(&header.content, radius);
}

static bool derive_through_tree(Sink *out, Span stored, const Place *place, bool keep_address,
                                Fault *fault)
{
    Location primary;
    const Element *source = stored_read(out->arena, stored, fault);
    if (source == NULL)
        return false;
    document_primary(out->arena, source, &primary);
    Derivation derivation = {.place = place, .addresses = keep_address ? primary.addresses : NULL};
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
    Place settled = *place;
    if (!place_settle(out->arena, &settled, fault))
        return false;
    put_lead(out, &settled, IS_MINIMAL);
    Span tree = cursor_rest(&header.content);
    sink_bytes(out, tree.data, tree.length);
    return true;
}

bool stored_key(Span stored, StoredKey *key, Fault *fault)
{
    Header header;
    if (!get_header(stored, &header, fault))
        return false;
    *key = (StoredKey){(header.flags & HAS_TIME) != 0, header.time, cursor_rest(&header.content)};
    return true;
}

int stored_key_compare(const StoredKey *a, const StoredKey *b)
{
    if (a->has_time != b->has_time)
        return a->has_time ? -1 : 1;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    size_t a_length = a->content.length;
    size_t b_length = b->content.length;
    int by_bytes =
        memcmp(a->content.data, b->content.data, a_length < b_length ? a_length : b_length);
    return by_bytes != 0 ? by_bytes : (a_length > b_length) - (a_length < b_length);
}
