#include "format/storage/stored_internal.h"

enum {
    /* In the first byte, above the kind. */
    HAS_ALTITUDE = 0x10,
    CONFIDENCE_STATED = 0x20,
    PDF_SHIFT = 6,
    /* In the second, above one bit for each field of the Dynamic. */
    HAS_PERCENT = 1 << DYNAMIC_FIELD_COUNT
};

static void put_position(Sink *out, Position position)
{
    put_number(out, position.x);
    put_number(out, position.y);
    if (is_known(position.z))
        put_number(out, position.z);
}

static inline Position get_position(Cursor *cursor, bool has_altitude)
{
    Position position;
    position.x = get_number(cursor);
    position.y = get_number(cursor);
    position.z = has_altitude ? get_number(cursor) : NAN;
    return position;
}

void put_place(Sink *out, const Place *place)
{
    const Shape *shape = &place->shape;
    const ShapeTraits *traits = &shape_traits[shape->kind];
    unsigned present = is_known(place->confidence.percent) ? HAS_PERCENT : 0;
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        present |= (unsigned)is_known(place->dynamic.fields[i]) << i;
    unsigned head = shape->kind | place->confidence.pdf << PDF_SHIFT;
    if (shape_has_altitude(shape))
        head |= HAS_ALTITUDE;
    if (place->confidence.stated)
        head |= CONFIDENCE_STATED;
    sink_byte(out, head);
    sink_byte(out, present);

    for (int i = 0; i < traits->measure_count; i++)
        put_number(out, shape->measures[traits->measures[i]]);
    if (is_known(place->confidence.percent))
        put_number(out, place->confidence.percent);
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        if (is_known(place->dynamic.fields[i]))
            put_number(out, place->dynamic.fields[i]);
    if (traits->has_ring)
        put_varint(out, (uint64_t)shape->vertex_count);
    else if (shape->kind != SHAPE_NONE)
        put_position(out, shape->center);
    for (int i = 0; traits->has_ring && i < shape->vertex_count; i++)
        put_position(out, shape->vertices[i]);
}

static void get_ring(Cursor *cursor, Arena *arena, Shape *shape, bool has_altitude)
{
    uint64_t count = get_varint(cursor);
    shape->vertex_count = (int)(count <= MAX_VERTICES ? count : damage(cursor));
    if (arena == NULL)
        return;
    shape->vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++)
        shape->vertices[i] = get_position(cursor, has_altitude);
}

void get_place(Cursor *cursor, Arena *arena, Place *place)
{
    Shape *shape = &place->shape;
    unsigned head = get_byte(cursor);
    unsigned present = get_byte(cursor);
    if ((head & PLACE_KIND_MASK) >= SHAPE_KIND_COUNT || head >> PDF_SHIFT >= PDF_COUNT ||
        present >= 2 * HAS_PERCENT)
        head = present = damage(cursor);
    *shape = shape_blank((ShapeKind)(head & PLACE_KIND_MASK));
    const ShapeTraits *traits = &shape_traits[shape->kind];

    for (int i = 0; i < traits->measure_count; i++)
        shape->measures[traits->measures[i]] = get_number(cursor);
    double percent = (present & HAS_PERCENT) != 0 ? get_number(cursor) : NAN;
    place->confidence = (Confidence){(head & CONFIDENCE_STATED) != 0, percent, head >> PDF_SHIFT};
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        place->dynamic.fields[i] = (present >> i & 1) != 0 ? get_number(cursor) : NAN;
    if (traits->has_ring)
        get_ring(cursor, arena, shape, (head & HAS_ALTITUDE) != 0);
    else if (shape->kind != SHAPE_NONE)
        shape->center = get_position(cursor, (head & HAS_ALTITUDE) != 0);

    Fault fault;
    bool has_whole_shape = arena != NULL || !traits->has_ring;
    if (percent <= 0 || percent >= 100 || !dynamic_is_valid(&place->dynamic) ||
        (has_whole_shape && !shape_check(shape, &fault)))
        damage(cursor);
}

static void skip_numbers(Cursor *cursor, uint64_t count)
{
    for (; count > 0 && !cursor->is_damaged; count--)
        if ((get_long_varint(cursor) & RAW_NUMBER) == RAW_NUMBER)
            get_word(cursor);
}

void skip_place(Cursor *cursor)
{
    unsigned head = get_byte(cursor);
    unsigned present = get_byte(cursor);
    ShapeKind kind =
        (head & PLACE_KIND_MASK) < SHAPE_KIND_COUNT ? head & PLACE_KIND_MASK : damage(cursor);
    skip_numbers(cursor, shape_traits[kind].measure_count + __builtin_popcount(present));
    uint64_t positions = shape_traits[kind].has_ring ? get_varint(cursor) : kind != SHAPE_NONE;
    skip_numbers(cursor, positions * ((head & HAS_ALTITUDE) != 0 ? 3 : 2));
}
