/* RFC 7035's TLVs and the DHCP options, as bytea. */
#include "pg/base/datum.h"

#include "format/binary/dhcp.h"
#include "format/binary/tlv.h"

static Datum stored_or_raise(Arena *arena, const Element *document, const Fault *fault)
{
    if (document == NULL)
        raise_fault(fault);
    return datum_store(arena, document);
}

SQL_FUNCTION(pidflo_from_tlv)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    TlvStream stream = {span_from_bytea(PG_GETARG_BYTEA_PP(0)), 0};
    Fault fault;
    Element *document = tlv_read(arena, stream, string_argument(fcinfo, 1), &fault);
    return stored_or_raise(arena, document, &fault);
}

SQL_FUNCTION(pidflo_from_dhcp)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Span bytes = span_from_bytea(PG_GETARG_BYTEA_PP(0));
    Fault fault;
    return stored_or_raise(arena, dhcp_read(arena, bytes, PG_GETARG_INT32(1), &fault), &fault);
}

SQL_FUNCTION(pidflo_as_tlv)
{
    Scratch scratch;
    Sink out = {.arena = scratch_arena(&scratch)};
    Location location = datum_primary(out.arena, PG_GETARG_DATUM(0));
    Fault fault;
    if (!tlv_write(&out, &location, &fault))
        raise_fault(&fault);
    PG_RETURN_BYTEA_P(bytea_from_span(sink_span(&out)));
}

SQL_FUNCTION(pidflo_as_dhcp)
{
    Scratch scratch;
    Sink out = {.arena = scratch_arena(&scratch)};
    Location location = datum_primary(out.arena, PG_GETARG_DATUM(0));
    Fault fault;
    if (!dhcp_write(&out, &location, PG_GETARG_INT32(1), &fault))
        raise_fault(&fault);
    PG_RETURN_BYTEA_P(bytea_from_span(sink_span(&out)));
}
