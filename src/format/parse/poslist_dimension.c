/*
 * Pairs or triples? A wrong choice moves the caller, so the list is tried both ways and the
 * evidence is weighed. The stride is the count of numbers to a vertex. The usual stride is the
 * stated one, or else 2. Under each stride a list may:
 *
 * - divide: make three or more whole vertices;
 * - be grouped: have commas that mark exactly those vertices;
 * - close: end on its first vertex, as a ring must;
 * - be level: have one altitude throughout, as RFC 5491 asks of triples;
 * - be compact: stay within two degrees, which mixed-up coordinates seldom do.
 *
 * The table in poslist_dimension decides. Where both strides have a case, the ring is refused.
 */
#include "format/parse/poslist_dimension.h"

#include <assert.h>
#include <math.h>
#include <stddef.h>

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
    bool comma_within = list.has_comma[0];
    for (int i = 0; i < list.count - 1; i++) {
        bool ends_vertex = i % stride == stride - 1;
        bool wants_comma = ends_vertex ? !comma_within : comma_within;
        if (list.has_comma[i] != wants_comma)
            return false;
    }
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
    bool divides, is_grouped, closes, is_level;
    bool looks_right; /* level or compact */
} Fit;

static Fit fit_of(NumberList list, int stride, bool in_frame)
{
    if (!divides(list, stride))
        return (Fit){0};
    bool is_level = stride == 3 && stays_within(list, 3, 2, 0);
    bool is_compact = !in_frame && stays_within(list, stride, 0, COMPACT_DEGREES) &&
                      stays_within(list, stride, 1, COMPACT_DEGREES);
    return (Fit){.divides = true,
                 .is_grouped = is_grouped(list, stride),
                 .closes = closes(list, stride),
                 .is_level = is_level,
                 .looks_right = is_level || is_compact};
}

int poslist_dimension(NumberList list, int stated, bool in_frame)
{
    assert(stated == 0 || stated == 2 || stated == 3);
    const int in_doubt = 0;
    const int usual = stated != 0 ? stated : 2;
    const int other = usual == 2 ? 3 : 2;
    const Fit as_usual = fit_of(list, usual, in_frame);
    const Fit as_other = fit_of(list, other, in_frame);
    /* In a frame, round numbers and zeros close or level a ring by chance. */
    const bool one_sign_is_enough = !in_frame || !as_usual.divides;

    /* The first row that applies decides. */
    const struct {
        bool applies;
        int dimension;
    } table[] = {
        /* Commas mark the vertices. */
        {as_usual.is_grouped, usual},
        {as_other.is_grouped, other},
        /* The ring closes as usual. Level triples at the origin of a frame close as pairs too. */
        {as_usual.closes && in_frame && stated == 0 && as_other.is_level, in_doubt},
        {as_usual.closes, usual},
        /* It is open but plausible as usual, which holds unless the other stride is as good. */
        {as_usual.looks_right && as_other.is_level, in_doubt},
        {as_usual.looks_right && as_other.closes && as_other.looks_right, in_doubt},
        {as_usual.looks_right, usual},
        /* Nothing speaks for the usual stride, and something plainly does for the other. */
        {as_other.closes && as_other.is_level, other},
        {one_sign_is_enough && (as_other.closes || as_other.is_level), other},
        /* The usual stride is impossible, or the other has a weak case. */
        {!as_usual.divides, in_doubt},
        {as_other.closes || as_other.looks_right, in_doubt},
        /* Senders label pairs as 3D, and these triples are neither level nor compact. */
        {!in_frame && other == 2 && as_other.divides, in_doubt},
    };
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        if (table[i].applies)
            return table[i].dimension;
    return usual;
}
