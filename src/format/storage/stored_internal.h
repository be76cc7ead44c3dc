/* The two sections of the stored form that hold content: a place, and a tree. */
#ifndef PIDFLO_FORMAT_STORAGE_STORED_INTERNAL_H
#define PIDFLO_FORMAT_STORAGE_STORED_INTERNAL_H

#include "format/storage/varint.h"
#include "format/tree/locations.h"

enum {
    PLACE_KIND_MASK = 0x0F /* of a place's first byte */
};

/* All but the time. With no arena, a ring's vertices are not read, and the cursor stops there. */
void put_place(Sink *out, const Place *place);
void get_place(Cursor *cursor, Arena *arena, Place *place);
void skip_place(Cursor *cursor);

/* False for a place of any other kind. */
static inline bool get_radius(Cursor *cursor, double *radius)
{
    unsigned kind = get_byte(cursor) & PLACE_KIND_MASK;
    if (kind != SHAPE_CIRCLE && kind != SHAPE_SPHERE)
        return false;
    get_byte(cursor);
    *radius = get_number(cursor);
    return *radius >= 0 && !cursor->is_damaged;
}

/* What writing a tree saw of the limits on its text. */
typedef struct TreeExtent {
    int depth;
    int attribute_count;
} TreeExtent;

/*
 * The shape, confidence, Dynamic and timestamp of `omitted` (may be NULL) are left out, as the
 * place holds them. Stops soon after `out` is longer than `limit`.
 */
TreeExtent put_tree(Sink *out, const Element *presence, const Location *omitted, size_t limit);

/* Reads only the start of the tree. NULL if the presence has no entity. */
const char *get_entity(Cursor *cursor, Arena *arena);

/* Puts `place` back where its elements were omitted. An unsound tree damages the cursor. */
Element *get_tree(Cursor *cursor, Arena *arena, const Place *place);

#endif
