#include "core/index/key.h"

static float rounded_up(double value)
{
    return extent_around(value, value).high;
}

static float larger(float a, float b)
{
    return a > b ? a : b;
}

double key_top_speed(const IndexKey *key)
{
    double east = larger(-key->east.low, key->east.high);
    double north = larger(-key->north.low, key->north.high);
    return sqrt(east * east + north * north);
}

void key_include(IndexKey *key, const IndexKey *other)
{
    if (other->time.first < key->time.first)
        key->time.first = other->time.first;
    if (other->time.last > key->time.last)
        key->time.last = other->time.last;
    key->footprint = key_box_union(&key->footprint, &other->footprint);
    key->centroid = key_box_union(&key->centroid, &other->centroid);
    key->east = extent_union(key->east, other->east);
    key->north = extent_union(key->north, other->north);
    key->reach = larger(key->reach, other->reach);
    key->acceleration = larger(key->acceleration, other->acceleration);
}

static void set_motion(IndexKey *key, const Dynamic *dynamic)
{
    double speed = is_known(dynamic->speed) ? dynamic->speed : 0;
    if (is_known(dynamic->heading)) {
        if (is_known(dynamic->heading_elevation))
            speed *= cos(dynamic->heading_elevation * RADIANS_PER_DEGREE);
        double east = speed * sin(dynamic->heading * RADIANS_PER_DEGREE);
        double north = speed * cos(dynamic->heading * RADIANS_PER_DEGREE);
        key->east = extent_around(east, east);
        key->north = extent_around(north, north);
    } else {
        key->east = key->north = extent_around(-speed, speed);
    }
    if (is_known(dynamic->acceleration))
        key->acceleration = rounded_up(fabs(dynamic->acceleration));
}

IndexKey key_of_place(Arena *arena, const Place *place, const Metrics *metrics,
                      double frame_distance)
{
    IndexKey key =
        key_with_no_position(place->has_time ? (Period){place->time, place->time} : PERIOD_NONE);
    if (place->shape.kind == SHAPE_NONE)
        return key;
    key.footprint = key_box_of_shape(arena, &place->shape);
    key.centroid = key_box_of_point(metrics->centroid);
    key.reach = rounded_up(fmax(metrics->uncertainty, 0) + 2 * frame_distance);
    set_motion(&key, &place->dynamic);
    return key;
}
