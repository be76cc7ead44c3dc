#include "pg/functions/fixes.h"

MemoryContext aggregate_context(FunctionCallInfo fcinfo)
{
    MemoryContext context = NULL;
    if (!AggCheckCallContext(fcinfo, &context))
        elog(ERROR, "aggregate function called in non-aggregate context");
    return context;
}

bool datum_is_fix(Datum location, Summary *summary)
{
    return datum_is_positioned(NULL, location, summary) && summary->place.has_time;
}

void fixes_append(StringInfo fixes, Datum location)
{
    Span bytes = datum_bytes(location);
    size_t size = VARHDRSZ + bytes.length;
    enlargeStringInfo(fixes, (int)INTALIGN(size));
    char *copy = fixes->data + fixes->len;
    SET_VARSIZE(copy, size);
    memcpy(VARDATA(copy), bytes.data, bytes.length);
    memset(copy + size, 0, INTALIGN(size) - size);
    fixes->len += (int)INTALIGN(size);
}

bool fixes_next(StringInfo fixes, Datum *location)
{
    if (fixes->cursor >= fixes->len)
        return false;
    const char *fix = fixes->data + fixes->cursor;
    fixes->cursor += (int)INTALIGN(VARSIZE(fix));
    *location = PointerGetDatum(fix);
    return true;
}

StringInfo fixes_from_span(Span bytes)
{
    StringInfo fixes = makeStringInfo();
    appendBinaryStringInfo(fixes, bytes.data, (int)bytes.length);
    return fixes;
}
