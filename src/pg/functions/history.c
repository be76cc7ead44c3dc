/* Where a target was between its fixes: interpolation, and the aggregates that find the fixes. */
#include "pg/functions/fixes.h"
#include "pg/functions/motion.h"

#include "core/motion/interpolate.h"

#include "utils/timestamp.h"

static Fix fix_of(const Summary *summary)
{
    return (Fix){&summary->place, &summary->metrics};
}

/* For fixes in btree order, with `time` in their span. */
static Datum datum_between(Datum earlier, Datum later, Instant time)
{
    Summary from;
    Summary to;
    datum_summary(NULL, earlier, &from);
    datum_summary(NULL, later, &to);
    Place place = place_between(fix_of(&from), fix_of(&to), time);
    Scratch scratch;
    return datum_with_joint_place(scratch_arena(&scratch), earlier, later, &place);
}

SQL_FUNCTION(pidflo_interpolate)
{
    Instant time = instant_checked(PG_GETARG_TIMESTAMPTZ(2));
    bool in_order = datum_compare(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1)) <= 0;
    Datum earlier = PG_GETARG_DATUM(in_order ? 0 : 1);
    Datum later = PG_GETARG_DATUM(in_order ? 1 : 0);
    Summary summary;
    if (!datum_is_fix(earlier, &summary) || time < summary.place.time ||
        !datum_is_fix(later, &summary) || time > summary.place.time)
        PG_RETURN_NULL();
    return datum_between(earlier, later, time);
}

typedef struct Question {
    Instant time;
    int64 max_age;
    MoverKind mover; /* MOVER_NONE for pidflo_position_at */
} Question;

typedef struct Neighbour {
    struct varlena *location; /* NULL until there is one */
    int64 gap;                /* microseconds from the time asked for */
    double vagueness;         /* counts before the gap; 0 with no mover */
} Neighbour;

/* The state of both aggregates. A fix at the time itself counts as `before`. */
typedef struct Bracket {
    Question question;
    Neighbour before, after;
} Bracket;

/* `bracket`, or a new one. Rows that asked different things would make their order matter. */
static Bracket *bracket_for(Bracket *bracket, Question question, MemoryContext context)
{
    if (bracket == NULL) {
        bracket = MemoryContextAllocZero(context, sizeof(Bracket));
        bracket->question = question;
    }
    if (bracket->question.time != question.time || bracket->question.max_age != question.max_age ||
        bracket->question.mover != question.mover)
        ereport(ERROR,
                (errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                 errmsg("%s must be the same in every row of a group",
                        question.mover != MOVER_NONE ? "t, max_age and mover" : "t and max_age"),
                 errhint("Add them to GROUP BY.")));
    return bracket;
}

static bool is_better(Datum location, int64 gap, double vagueness, const Neighbour *than)
{
    if (vagueness != than->vagueness)
        return vagueness < than->vagueness;
    if (gap != than->gap)
        return gap < than->gap;
    return datum_compare(location, PointerGetDatum(than->location)) < 0;
}

static void bracket_offer(Bracket *bracket, Datum location, MemoryContext context)
{
    Question question = bracket->question;
    Summary summary;
    datum_summary(NULL, location, &summary);
    if (!place_is_fresh(&summary.place, question.time, question.max_age))
        return;

    Neighbour *side = summary.place.time <= question.time ? &bracket->before : &bracket->after;
    int64 gap = llabs(summary.place.time - question.time);
    double vagueness = question.mover != MOVER_NONE
                           ? fix_vagueness(fix_of(&summary), question.time, &movers[question.mover])
                           : 0;
    if (side->location != NULL) {
        if (!is_better(location, gap, vagueness, side))
            return;
        pfree(side->location);
    }
    MemoryContext caller = MemoryContextSwitchTo(context);
    *side = (Neighbour){PG_DETOAST_DATUM_COPY(location), gap, vagueness};
    MemoryContextSwitchTo(caller);
}

static Bracket *bracket_argument(FunctionCallInfo fcinfo, int n)
{
    return PG_ARGISNULL(n) ? NULL : (Bracket *)PG_GETARG_POINTER(n);
}

static Datum return_bracket(FunctionCallInfo fcinfo, Bracket *bracket)
{
    fcinfo->isnull = bracket == NULL;
    PG_RETURN_POINTER(bracket);
}

static Datum return_step(FunctionCallInfo fcinfo, MoverKind mover)
{
    MemoryContext context = aggregate_context(fcinfo);
    Bracket *bracket = bracket_argument(fcinfo, 0);
    if (!PG_ARGISNULL(1) && !PG_ARGISNULL(2)) {
        Question question = {instant_checked(PG_GETARG_TIMESTAMPTZ(2)),
                             PG_NARGS() > 3 ? max_age_argument(fcinfo, 3) : NO_MAX_AGE, mover};
        bracket = bracket_for(bracket, question, context);
        bracket_offer(bracket, PG_GETARG_DATUM(1), context);
    }
    return return_bracket(fcinfo, bracket);
}

SQL_FUNCTION(pidflo_position_at_step)
{
    return return_step(fcinfo, MOVER_NONE);
}

SQL_FUNCTION(pidflo_estimate_at_step)
{
    if (PG_NARGS() < 5)
        return return_step(fcinfo, MOVER_ROAD);
    if (PG_ARGISNULL(4))
        return return_bracket(fcinfo, bracket_argument(fcinfo, 0));
    return return_step(fcinfo, mover_of_datum(PG_GETARG_DATUM(4)));
}

SQL_FUNCTION(pidflo_position_at_combine)
{
    MemoryContext context = aggregate_context(fcinfo);
    Bracket *bracket = bracket_argument(fcinfo, 0);
    const Bracket *other = bracket_argument(fcinfo, 1);
    if (other != NULL) {
        bracket = bracket_for(bracket, other->question, context);
        if (other->before.location != NULL)
            bracket_offer(bracket, PointerGetDatum(other->before.location), context);
        if (other->after.location != NULL)
            bracket_offer(bracket, PointerGetDatum(other->after.location), context);
    }
    return return_bracket(fcinfo, bracket);
}

/* The question, then the neighbours. */
SQL_FUNCTION(pidflo_position_at_serialize)
{
    const Bracket *bracket = bracket_argument(fcinfo, 0);
    StringInfo fixes = fixes_from_span((Span){(const char *)&bracket->question, sizeof(Question)});
    if (bracket->before.location != NULL)
        fixes_append(fixes, PointerGetDatum(bracket->before.location));
    if (bracket->after.location != NULL)
        fixes_append(fixes, PointerGetDatum(bracket->after.location));
    PG_RETURN_BYTEA_P(bytea_from_span((Span){fixes->data, fixes->len}));
}

SQL_FUNCTION(pidflo_position_at_deserialize)
{
    StringInfo fixes = fixes_from_span(span_from_bytea(PG_GETARG_BYTEA_PP(0)));
    Question question;
    memcpy(&question, fixes->data, sizeof question);
    fixes->cursor = sizeof question;

    Bracket *bracket = bracket_for(NULL, question, CurrentMemoryContext);
    for (Datum location = 0; fixes_next(fixes, &location);)
        bracket_offer(bracket, location, CurrentMemoryContext);
    PG_RETURN_POINTER(bracket);
}

SQL_FUNCTION(pidflo_position_at_final)
{
    const Bracket *bracket = bracket_argument(fcinfo, 0);
    struct varlena *before = bracket->before.location;
    struct varlena *after = bracket->after.location;
    if (before == NULL && after == NULL)
        PG_RETURN_NULL();
    /* A copy, as a window goes on changing the state. */
    if (before != NULL && bracket->before.gap == 0)
        PG_RETURN_POINTER(PG_DETOAST_DATUM_COPY(PointerGetDatum(before)));
    if (before != NULL && after != NULL)
        return datum_between(PointerGetDatum(before), PointerGetDatum(after),
                             bracket->question.time);

    Datum nearest = PointerGetDatum(before != NULL ? before : after);
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary summary;
    datum_summary(arena, nearest, &summary);
    return datum_at(arena, nearest, &summary, bracket->question.time, 0);
}

SQL_FUNCTION(pidflo_estimate_at_final)
{
    const Bracket *bracket = bracket_argument(fcinfo, 0);
    const Neighbour *before = &bracket->before, *after = &bracket->after;
    if (before->location == NULL && after->location == NULL)
        PG_RETURN_NULL();
    Instant time = bracket->question.time;
    const Mover *mover = &movers[bracket->question.mover];
    bool before_is_better = after->location == NULL ||
                            (before->location != NULL && before->vagueness <= after->vagueness);
    Datum better = PointerGetDatum((before_is_better ? before : after)->location);
    Datum worse = PointerGetDatum((before_is_better ? after : before)->location);

    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Summary best, other;
    datum_summary(arena, better, &best);
    if (DatumGetPointer(worse) == NULL || (before_is_better && before->gap == 0))
        return datum_predict(arena, better, &best, time, mover);
    datum_summary(NULL, worse, &other);
    if (fix_says_more(fix_of(&best), fix_of(&other), time, mover))
        return datum_predict(arena, better, &best, time, mover);
    Place place = before_is_better ? place_estimate(fix_of(&best), fix_of(&other), time, mover)
                                   : place_estimate(fix_of(&other), fix_of(&best), time, mover);
    return datum_with_joint_place(arena, better, worse, &place);
}
