/* Stored locations end to end in one buffer: how the aggregates keep them and pass them on. */
#ifndef PIDFLO_PG_FUNCTIONS_FIXES_H
#define PIDFLO_PG_FUNCTIONS_FIXES_H

#include "pg/base/datum.h"

#include "lib/stringinfo.h"

/* Where an aggregate's state lives. Raises an error outside an aggregate. */
MemoryContext aggregate_context(FunctionCallInfo fcinfo);

/* A fix has a position and a time. A ring's vertices are not read. */
bool datum_is_fix(Datum location, Summary *summary);

void fixes_append(StringInfo fixes, Datum location);

/* The location at the cursor, which then moves on; false at the end. It points into the buffer. */
bool fixes_next(StringInfo fixes, Datum *location);

/* An aligned copy, in the current memory context. */
StringInfo fixes_from_span(Span bytes);

#endif
