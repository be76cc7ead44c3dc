/*
 * How a ring's numbers make vertices. Twelve are six vertices or four, and senders do put altitudes
 * under a 2D CRS, leave rings open and write decimal commas.
 */
#ifndef PIDFLO_FORMAT_PARSE_POSLIST_DIMENSION_H
#define PIDFLO_FORMAT_PARSE_POSLIST_DIMENSION_H

#include <stdbool.h>

typedef struct NumberList {
    const double *numbers;
    const bool *has_comma; /* after each */
    int count;
} NumberList;

/* Whether its commas part coordinates, and cannot be decimal ones. */
bool commas_make_vertices(NumberList list, bool has_decimal_point);

/* 2 or 3 numbers a vertex, or 0 when that is in doubt. `stated` is 0 if nothing says. */
int poslist_dimension(NumberList list, int stated, bool in_frame);

#endif
