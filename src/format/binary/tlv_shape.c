#include "format/binary/tlv_shape.h"

#include "core/shape/normalize.h"

enum {
    CODE_POINT = 113,
    CODE_CIRCLE = 115,
    CODE_POLYGON_3D = 120,
    CODE_PRISM = 121,
    CODE_LAST = 122
};

/* The measures follow a centre, and precede a ring. */
typedef struct Layout {
    ShapeKind kind;
    int dimensions;
} Layout;

/* By code, from CODE_POINT. */
static const Layout layouts[] = {
    {SHAPE_POINT, 2},   {SHAPE_POINT, 3},     {SHAPE_CIRCLE, 2},  {SHAPE_SPHERE, 3},
    {SHAPE_ELLIPSE, 2}, {SHAPE_ELLIPSOID, 3}, {SHAPE_POLYGON, 2}, {SHAPE_POLYGON, 3},
    {SHAPE_PRISM, 3},   {SHAPE_ARCBAND, 2},
};

/* The order is the XML's, except that an ellipsoid's vertical axis comes last. */
static Measure measure_at(ShapeKind kind, int index)
{
    if (kind != SHAPE_ELLIPSOID)
        return shape_traits[kind].measures[index];
    return index < 3 ? shape_traits[SHAPE_ELLIPSE].measures[index] : MEASURE_SEMI_VERTICAL;
}

bool tlv_is_shape(int code)
{
    return code >= CODE_POINT && code <= CODE_LAST;
}

/* The RFC's example gives a point a circle's code, and its figure 13 gives a 3D ring a height. */
static Layout layout_of(const Tlv *tlv)
{
    size_t count = tlv->value.rest.length / TLV_FLOAT_BYTES;
    int code = tlv->code;
    if (code == CODE_CIRCLE && count == 2)
        code = CODE_POINT;
    if (code == CODE_POLYGON_3D && count % 3 == 1)
        code = CODE_PRISM;
    return layouts[code - CODE_POINT];
}

static Position position_from(const double *numbers, int dimensions)
{
    return (Position){numbers[0], numbers[1], dimensions == 3 ? numbers[2] : NAN};
}

static bool read_ring(Arena *arena, const double *numbers, int count, int dimensions, Shape *shape,
                      Fault *fault)
{
    if (count % dimensions != 0)
        return fault_set(fault, FAULT_BINARY, "length does not give whole vertices");
    /* The ring should be open, but senders close it as in the XML. */
    size_t vertex_size = sizeof(double) * (size_t)dimensions;
    while (count > dimensions && memcmp(numbers, numbers + count - dimensions, vertex_size) == 0)
        count -= dimensions;

    shape->vertex_count = count / dimensions;
    shape->vertices = ARENA_NEW(arena, Position, shape->vertex_count);
    for (int i = 0; i < shape->vertex_count; i++, numbers += dimensions)
        shape->vertices[i] = position_from(numbers, dimensions);
    return true;
}

bool tlv_read_shape(Arena *arena, const Tlv *tlv, Shape *shape, Fault *fault)
{
    Layout layout = layout_of(tlv);
    const ShapeTraits *traits = &shape_traits[layout.kind];
    int least = layout.dimensions + traits->measure_count;
    double numbers[TLV_MAX_FLOATS];
    int count = tlv_floats(tlv, least, traits->has_ring ? TLV_MAX_FLOATS : least, numbers, fault);
    if (count == 0)
        return false;

    *shape = shape_blank(layout.kind);
    shape->in_frame = true;
    const double *measures = traits->has_ring ? numbers : numbers + layout.dimensions;
    for (int i = 0; i < traits->measure_count; i++)
        shape->measures[measure_at(layout.kind, i)] = measures[i];
    if (!traits->has_ring)
        shape->center = position_from(numbers, layout.dimensions);
    else if (!read_ring(arena, numbers + traits->measure_count, count - traits->measure_count,
                        layout.dimensions, shape, fault))
        return false;
    return shape_normalize(arena, shape, fault);
}

/* 0 when there is none. */
static int code_of(Layout layout)
{
    for (int code = CODE_POINT; code <= CODE_LAST; code++)
        if (layouts[code - CODE_POINT].kind == layout.kind &&
            layouts[code - CODE_POINT].dimensions == layout.dimensions)
            return code;
    return 0;
}

static double *add_position(double *numbers, Position position)
{
    *numbers++ = position.x;
    *numbers++ = position.y;
    if (is_known(position.z))
        *numbers++ = position.z;
    return numbers;
}

/* Rounding to single precision can fold a small ring that is far from the reference. */
static bool reads_back(Sink *out, size_t start, Fault *fault)
{
    TlvStream written = {{out->data + start, out->length - start}, 0};
    Tlv tlv;
    Shape shape;
    if (tlv_next(&written, 1, &tlv, fault) && tlv_read_shape(out->arena, &tlv, &shape, fault))
        return true;
    return fault_set(fault, FAULT_ARGUMENT, "the offset is too fine for a TLV's single precision");
}

bool tlv_put_shape(Sink *out, const Shape *shape, Fault *fault)
{
    Layout layout = shape_has_altitude(shape) ? (Layout){shape->kind, 3}
                                              : (Layout){shape_traits[shape->kind].flat, 2};
    const ShapeTraits *traits = &shape_traits[layout.kind];
    int code = code_of(layout);
    if (code == 0)
        return fault_set(fault, FAULT_ARGUMENT, "no TLV holds a 3D offset of kind %s",
                         traits->name);
    int most = (TLV_MAX_FLOATS - traits->measure_count) / layout.dimensions;
    if (shape->vertex_count > most)
        return fault_set(fault, FAULT_LIMIT,
                         "the offset has %d vertices, and a TLV's %d bytes hold at most %d",
                         shape->vertex_count, TLV_MAX_VALUE_BYTES, most);

    double numbers[TLV_MAX_FLOATS];
    double *end = traits->has_ring ? numbers : add_position(numbers, shape->center);
    for (int i = 0; i < traits->measure_count; i++)
        *end++ = shape->measures[measure_at(layout.kind, i)];
    for (int i = 0; i < shape->vertex_count; i++)
        end = add_position(end, shape->vertices[i]);
    size_t start = out->length;
    return tlv_put_floats(out, code, numbers, (int)(end - numbers), "the offset", fault) &&
           reads_back(out, start, fault);
}
