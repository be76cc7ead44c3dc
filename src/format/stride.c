#include "format/stride.h"

#include <math.h>

/* Read with the wrong stride, latitudes and longitudes mix, and lie far further apart. */
#define COMPACT_DEGREES 2

static bool divides(NumberList list, int stride)
{
    return list.count % stride == 0 && list.count >= 3 * stride;
}

static bool closes(NumberList list, int stride)
{
    const double *last = list.numbers + list.count - stride;
    for (int i = 0; i < stride; i++)
        if (last[i] != list.numbers[i])
            return false;
    return true;
}

/* As in "1,2,3 4,5,6" or "1 2 3, 4 5 6": one separator within vertices, and the other between. */
static bool is_grouped(NumberList list, int stride)
{
    if (!divides(list, stride))
        return false;
    for (int i = 0; i < list.count - 1; i++)
        if ((list.has_comma[i] == list.has_comma[0]) == (i % stride == stride - 1))
            return false;
    return true;
}

static bool is_all_commas(NumberList list)
{
    for (int i = 0; i < list.count - 1; i++)
        if (!list.has_comma[i])
            return false;
    return true;
}

bool commas_make_vertices(NumberList list, bool has_decimal_point)
{
    bool may_be_decimal = !has_decimal_point && (divides(list, 4) || divides(list, 6));
    if (is_all_commas(list))
        return !may_be_decimal || closes(list, 2) || closes(list, 3);
    if (is_grouped(list, 2))
        return list.has_comma[0] && (!may_be_decimal || closes(list, 2));
    return is_grouped(list, 3) && list.has_comma[0];
}

/* Whether one coordinate varies by no more than `spread` from vertex to vertex. */
static bool stays_within(NumberList list, int stride, int axis, double spread)
{
    for (int i = axis; i < list.count; i += stride)
        if (fabs(list.numbers[i] - list.numbers[axis]) > spread)
            return false;
    return true;
}

/* What speaks for one stride. */
typedef struct Fit {
    bool divides, closes;
    bool is_level; /* RFC 5491 wants one altitude */
    bool looks_right;
} Fit;

static Fit fit_of(NumberList list, int stride, bool in_frame)
{
    if (!divides(list, stride))
        return (Fit){0};
    bool is_level = stride == 3 && stays_within(list, 3, 2, 0);
    bool is_compact = !in_frame && stays_within(list, stride, 0, COMPACT_DEGREES) &&
                      stays_within(list, stride, 1, COMPACT_DEGREES);
    return (Fit){true, closes(list, stride), is_level, is_level || is_compact};
}

/*
 * The usual stride holds unless the ring plainly has the other. In a frame, round numbers and zeros
 * close or level a ring by chance, so there it takes both signs.
 */
int ring_stride(NumberList list, int stated, bool in_frame)
{
    int usual = stated != 0 ? stated : 2;
    int other = usual == 2 ? 3 : 2;
    if (is_grouped(list, usual) || is_grouped(list, other))
        return is_grouped(list, usual) ? usual : other;

    Fit as_usual = fit_of(list, usual, in_frame);
    Fit as_other = fit_of(list, other, in_frame);
    bool other_is_plain = in_frame && as_usual.divides ? as_other.closes && as_other.is_level
                                                       : as_other.closes || as_other.is_level;
    if (as_usual.closes)
        return in_frame && stated == 0 && as_other.is_level ? 0 : usual;
    if (as_usual.looks_right)
        return as_other.is_level || (as_other.closes && as_other.looks_right) ? 0 : usual;
    if (other_is_plain)
        return other;
    bool may_be_pairs = !in_frame && other == 2 && as_other.divides;
    return !as_usual.divides || as_other.closes || as_other.looks_right || may_be_pairs ? 0 : usual;
}
