/* RFC 6225's 16 bytes: a point, or a box of latitude, longitude and altitude. */
#ifndef PIDFLO_FORMAT_BINARY_RFC6225_H
#define PIDFLO_FORMAT_BINARY_RFC6225_H

#include "core/base/model.h"
#include "core/base/text.h"

/* What an axis's six bits of precision mean. */
typedef enum GeolocForm {
    GEOLOC_RESOLUTION,  /* option 123: how many of the value's bits count */
    GEOLOC_UNCERTAINTY, /* options 144 and 63: a power of two either side of the value */
    /* The same, written so that the origin of a frame stays where it is. */
    GEOLOC_UNCERTAINTY_ABOUT_CENTROID
} GeolocForm;

/* The shape is normalized. `floor` gets the text of an altitude in floors, or NULL. */
bool geoloc_read(Arena *arena, Span body, GeolocForm form, Shape *shape, const char **floor,
                 Fault *fault);

/* The smallest box that holds the shape. A `floor` that is a number stands in for no altitude. */
bool geoloc_write(Sink *out, GeolocForm form, const Shape *shape, const char *floor, Fault *fault);

/* No binary form has a confidence, so a reader takes 95%. Widens a region to make that true. */
bool widen_for_binary(Arena *arena, Place *place, Fault *fault);

#endif
