/* What the primary location says, besides its shape and address. */
#include "pg/base/datum.h"

#include "format/tree/provider.h"
#include "format/tree/rules.h"
#include "pg/base/row.h"

#include "utils/timestamp.h"

static Place place_argument(FunctionCallInfo fcinfo)
{
    Summary summary;
    datum_summary(NULL, PG_GETARG_DATUM(0), &summary);
    return summary.place;
}

SQL_FUNCTION(pidflo_entity)
{
    Scratch scratch;
    const char *entity;
    Fault fault;
    if (!stored_entity(scratch_arena(&scratch), datum_bytes(PG_GETARG_DATUM(0)), &entity, &fault))
        raise_fault(&fault);
    return return_string(fcinfo, entity);
}

SQL_FUNCTION(pidflo_device_id)
{
    Scratch scratch;
    Location primary = datum_primary(scratch_arena(&scratch), PG_GETARG_DATUM(0));
    return return_string(fcinfo, element_child_text(primary.holder, TAG_DEVICE_ID));
}

SQL_FUNCTION(pidflo_method)
{
    Scratch scratch;
    Location primary = datum_primary(scratch_arena(&scratch), PG_GETARG_DATUM(0));
    return return_string(fcinfo, element_child_text(primary.geopriv, TAG_METHOD));
}

SQL_FUNCTION(pidflo_provider)
{
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Location primary = datum_primary(arena, PG_GETARG_DATUM(0));
    return return_string(fcinfo, provider_name(arena, primary.geopriv));
}

SQL_FUNCTION(pidflo_time)
{
    StoredKey key;
    datum_key(PG_GETARG_DATUM(0), &key);
    if (!key.has_time)
        PG_RETURN_NULL();
    PG_RETURN_TIMESTAMPTZ(key.time);
}

SQL_FUNCTION(pidflo_confidence)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    double if_absent = PG_ARGISNULL(1) ? NAN : PG_GETARG_FLOAT8(1);
    Place place = place_argument(fcinfo);
    return return_number(fcinfo, place_confidence(&place, if_absent));
}

SQL_FUNCTION(pidflo_pdf)
{
    Place place = place_argument(fcinfo);
    bool applies = place.shape.kind != SHAPE_NONE || place.confidence.stated;
    return return_string(fcinfo, applies ? pdf_names[place.confidence.pdf] : NULL);
}

SQL_FUNCTION(pidflo_speed)
{
    return return_number(fcinfo, place_argument(fcinfo).dynamic.speed);
}

SQL_FUNCTION(pidflo_heading)
{
    return return_number(fcinfo, place_argument(fcinfo).dynamic.heading);
}

SQL_FUNCTION(pidflo_dynamic)
{
    Dynamic dynamic = place_argument(fcinfo).dynamic;
    if (dynamic_is_absent(&dynamic))
        PG_RETURN_NULL();
    Row row = {0};
    for (int i = 0; i < DYNAMIC_FIELD_COUNT; i++)
        row_add_number(&row, dynamic.fields[i]);
    return row_return(fcinfo, &row);
}

SQL_FUNCTION(pidflo_rules)
{
    Scratch scratch;
    Location primary = datum_primary(scratch_arena(&scratch), PG_GETARG_DATUM(0));
    const Element *rules = element_child(primary.geopriv, TAG_USAGE_RULES);
    const Element *expiry = element_child(rules, TAG_RETENTION_EXPIRY);
    const char *flag = element_child_text(rules, TAG_RETRANSMISSION_ALLOWED);
    if (rules == NULL)
        PG_RETURN_NULL();

    Row row = {0};
    if (flag != NULL && (text_equal(flag, "true") || text_equal(flag, "false")))
        row_add(&row, BoolGetDatum(text_equal(flag, "true")));
    else
        row_add_null(&row);
    if (expiry != NULL && expiry->has_time)
        row_add(&row, TimestampTzGetDatum(expiry->time));
    else
        row_add_null(&row);
    row_add_string(&row, element_child_text(rules, TAG_EXTERNAL_RULESET));
    row_add_string(&row, element_child_text(rules, TAG_NOTE_WELL));
    return row_return(fcinfo, &row);
}

SQL_FUNCTION(pidflo_retain_until)
{
    Scratch scratch;
    Location primary = datum_primary(scratch_arena(&scratch), PG_GETARG_DATUM(0));
    Instant deadline;
    if (!location_retain_until(&primary, &deadline))
        PG_RETURN_NULL();
    PG_RETURN_TIMESTAMPTZ(deadline);
}
