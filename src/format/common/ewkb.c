#include "format/common/ewkb.h"

#define FLAG_Z UINT32_C(0x80000000)
#define FLAG_M UINT32_C(0x40000000)
#define FLAG_SRID UINT32_C(0x20000000)

enum {
    NATIVE_ORDER = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
    HEADER_SIZE = 1 + sizeof(uint32_t)
};

static size_t point_size(const Geometry *geometry)
{
    return sizeof(double) * (size_t)(2 + geometry->has_z + geometry->has_m);
}

/* No less than what is written. */
static size_t size_bound(const Geometry *geometry, size_t point)
{
    size_t size = HEADER_SIZE + sizeof(uint32_t) + point;
    for (int i = 0; i < geometry->part_count; i++)
        size += size_bound(&geometry->parts[i], point);
    for (int i = 0; i < geometry->line_count; i++)
        size += sizeof(uint32_t) + point * (size_t)geometry->lines[i].count;
    return size;
}

static char *put_word(char *out, uint32_t word)
{
    memcpy(out, &word, sizeof word);
    return out + sizeof word;
}

static char *put_number(char *out, double number)
{
    memcpy(out, &number, sizeof number);
    return out + sizeof number;
}

static char *put_points(char *out, Line line, uint32_t flags)
{
    if ((flags & (FLAG_Z | FLAG_M)) == 0) {
        for (int i = 0; i < line.count; i++, out += 2 * sizeof(double))
            memcpy(out, &line.points[i], 2 * sizeof(double));
        return out;
    }
    for (int i = 0; i < line.count; i++) {
        out = put_number(put_number(out, line.points[i].x), line.points[i].y);
        if (flags & FLAG_Z)
            out = put_number(out, line.points[i].z);
        if (flags & FLAG_M)
            out = put_number(out, line.m != NULL ? line.m[i] : NAN);
    }
    return out;
}

static char *put_geometry(char *out, const Geometry *geometry, uint32_t flags, int srid)
{
    *out++ = NATIVE_ORDER;
    out = put_word(out, geometry->type | flags | (srid != 0 ? FLAG_SRID : 0));
    if (srid != 0)
        out = put_word(out, (uint32_t)srid);

    if (geometry->type == GEOMETRY_POINT) {
        Position nowhere = {NAN, NAN, NAN};
        Line empty = {.count = 1, .points = &nowhere};
        return put_points(out, geometry->line_count > 0 ? geometry->lines[0] : empty, flags);
    }
    if (geometry->type != GEOMETRY_LINESTRING || geometry->line_count == 0)
        out = put_word(out, (uint32_t)(geometry->line_count + geometry->part_count));
    for (int i = 0; i < geometry->line_count; i++)
        out = put_points(put_word(out, (uint32_t)geometry->lines[i].count), geometry->lines[i],
                         flags);
    for (int i = 0; i < geometry->part_count; i++)
        out = put_geometry(out, &geometry->parts[i], flags, 0);
    return out;
}

Span ewkb_write(Arena *arena, const Geometry *geometry, int srid)
{
    char *start =
        arena_alloc(arena, size_bound(geometry, point_size(geometry)) + sizeof(uint32_t) + 1);
    uint32_t flags = 0;
    if (geometry->has_z)
        flags |= FLAG_Z;
    if (geometry->has_m)
        flags |= FLAG_M;
    char *end = put_geometry(start, geometry, flags, srid);
    *end = '\0';
    return (Span){start, (size_t)(end - start)};
}

typedef struct Input {
    Arena *arena;
    Span rest;
    bool swapped;
    Fault *fault;
} Input;

static bool has_room(const Input *in, size_t count, size_t size)
{
    return (count <= INT32_MAX && count <= in->rest.length / size) ||
           fault_set(in->fault, FAULT_BINARY, "geometry ends too soon");
}

static void take(Input *in, void *value, size_t size)
{
    memcpy(value, in->rest.data, size);
    in->rest.data += size;
    in->rest.length -= size;
}

static bool take_word(Input *in, uint32_t *word)
{
    if (!has_room(in, 1, sizeof *word))
        return false;
    take(in, word, sizeof *word);
    if (in->swapped)
        *word = __builtin_bswap32(*word);
    return true;
}

static double take_number(Input *in)
{
    union {
        uint64_t bits;
        double number;
    } value;
    take(in, &value, sizeof value);
    if (in->swapped)
        value.bits = __builtin_bswap64(value.bits);
    return value.number;
}

static bool take_line(Input *in, Geometry *geometry)
{
    uint32_t count = 1;
    if ((geometry->type != GEOMETRY_POINT && !take_word(in, &count)) ||
        !has_room(in, count, point_size(geometry)))
        return false;
    Line line = {.count = (int)count,
                 .points = ARENA_NEW(in->arena, Position, count),
                 .m = geometry->has_m ? ARENA_NEW(in->arena, double, count) : NULL};
    for (int i = 0; i < line.count; i++) {
        line.points[i].x = take_number(in);
        line.points[i].y = take_number(in);
        line.points[i].z = geometry->has_z ? take_number(in) : NAN;
        if (line.m != NULL)
            line.m[i] = take_number(in);
    }
    /* An empty point is written as NaN. */
    if (count > 0 && (geometry->type != GEOMETRY_POINT || is_known(line.points[0].x) ||
                      is_known(line.points[0].y)))
        geometry_add_line(in->arena, geometry, line);
    return true;
}

static bool take_header(Input *in, Geometry *geometry, uint32_t *srid)
{
    char order;
    uint32_t word;
    if (!has_room(in, 1, sizeof order))
        return false;
    take(in, &order, sizeof order);
    in->swapped = order != NATIVE_ORDER;
    if (!take_word(in, &word) || ((word & FLAG_SRID) && !take_word(in, srid)))
        return false;

    uint32_t type = word & ~(FLAG_Z | FLAG_M | FLAG_SRID);
    bool is_curved = type > GEOMETRY_COLLECTION && type < GEOMETRY_POLYHEDRAL_SURFACE;
    bool is_empty =
        in->rest.length >= sizeof word && memcmp(in->rest.data, "\0\0\0", sizeof word) == 0;
    if (is_curved && is_empty) {
        type = GEOMETRY_COLLECTION;
    } else if (is_curved || type < GEOMETRY_POINT || type > GEOMETRY_TRIANGLE) {
        fault_set(in->fault, FAULT_ARGUMENT, "curved geometry is not supported");
        in->fault->hint = "Convert it with ST_CurveToLine.";
        return false;
    }
    *geometry = (Geometry){.type = type, .has_z = word & FLAG_Z, .has_m = word & FLAG_M};
    return true;
}

static bool take_geometry(Input *in, Geometry *geometry, uint32_t *srid, int depth)
{
    if (depth > MAX_NESTING)
        return fault_set(in->fault, FAULT_LIMIT, "geometry is nested over %d deep", MAX_NESTING);
    uint32_t count = 1;
    if (!take_header(in, geometry, srid) ||
        (geometry->type >= GEOMETRY_POLYGON && !take_word(in, &count)))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        Geometry part;
        uint32_t part_srid;
        if (!geometry_has_parts(geometry)) {
            if (!take_line(in, geometry))
                return false;
        } else if (take_geometry(in, &part, &part_srid, depth + 1)) {
            geometry_add_part(in->arena, geometry, part);
        } else {
            return false;
        }
    }
    return true;
}

bool ewkb_read(Arena *arena, Span bytes, Geometry *geometry, int *srid, Fault *fault)
{
    Input in = {.arena = arena, .rest = bytes, .fault = fault};
    uint32_t stated = 0;
    bool is_good = take_geometry(&in, geometry, &stated, 1);
    *srid = (int)stated;
    return is_good;
}
