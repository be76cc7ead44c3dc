#include "core/motion/floor_plan.h"

/* A map with its defaults filled in, at work on a geometry's points. */
typedef struct Mapping {
    Position origin, scale;
    SinCos angle;
    const Frame *frame;
    double level;
    bool is_sound;
} Mapping;

/* A short list is padded with its first value. */
static Position padded(const double *values, int count, double if_absent)
{
    double first = count > 0 ? values[0] : if_absent;
    double second = count > 1 ? values[1] : first;
    double third = count > 2 ? values[2] : first;
    return (Position){first, second, third};
}

static Mapping mapping_of(const Map *map)
{
    Position scale = padded(map->scale, map->scale_count, 1);
    return (Mapping){.origin = padded(map->origin, map->origin_count, 0),
                     .scale = scale,
                     .angle = sincos_degrees(or_zero(map->orientation)),
                     .is_sound = !map->unreadable && scale.x != 0 && scale.y != 0};
}

static void point_from_frame(Position *point, void *context)
{
    Mapping *mapping = context;
    double right = point->x * mapping->angle.cos - point->y * mapping->angle.sin;
    double up = point->x * mapping->angle.sin + point->y * mapping->angle.cos;
    point->x = mapping->origin.x + mapping->scale.x * right;
    point->y = mapping->origin.y + mapping->scale.y * up;
}

bool floor_plan_from_frame(const Map *map, Geometry *geometry)
{
    Mapping mapping = mapping_of(map);
    geometry_each_point(geometry, point_from_frame, &mapping);
    return mapping.is_sound;
}

static void point_to_globe(Position *point, void *context)
{
    Mapping *mapping = context;
    double right = (point->x - mapping->origin.x) / mapping->scale.x;
    double up = (point->y - mapping->origin.y) / mapping->scale.y;
    Position offset = {right * mapping->angle.cos + up * mapping->angle.sin,
                       up * mapping->angle.cos - right * mapping->angle.sin,
                       is_known(point->z) ? (point->z - mapping->origin.z) / mapping->scale.z
                                          : mapping->level};
    Fault ignored;
    mapping->is_sound &= position_check(offset, true, &ignored);
    if (!mapping->is_sound)
        return;
    *point = frame_to_globe(mapping->frame, offset);
    double meridian = mapping->frame->origin.x;
    if (fabs(point->x - meridian) > 180)
        point->x += copysign(360, meridian);
}

bool floor_plan_to_globe(const Map *map, const Frame *frame, double level, Geometry *geometry)
{
    Mapping mapping = mapping_of(map);
    mapping.frame = frame;
    mapping.level = level;
    geometry_each_point(geometry, point_to_globe, &mapping);
    geometry->has_z &= is_known(frame->origin.z);
    return mapping.is_sound;
}
