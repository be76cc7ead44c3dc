/* pidflo_extract and pidflo_records. */
#include "pg/base/datum.h"

#include "format/common/charset.h"
#include "format/extract/extract.h"
#include "pg/base/row.h"
#include "pg/jsonb/build.h"

#include "utils/builtins.h"
#include "utils/timestamp.h"

/* The datum is in the current memory context, and so outlives both arenas. */
static const void *keep_datum(Arena *lasting, Arena *scratch, const Element *presence, Fault *fault)
{
    return datum_try_store(scratch, presence, fault);
}

/* One character that the database's encoding lacks must not cost all the rows. */
static void row_add_found_text(Row *row, const char *utf8)
{
    row_add_pointer(row, utf8 != NULL ? cstring_to_text(message_from_utf8(utf8)) : NULL);
}

static const char *storable(const char *utf8)
{
    if (utf8 == NULL || server_can_hold(utf8))
        return utf8;
    const char *converted = message_from_utf8(utf8);
    return utf8_from_server(converted, strlen(converted)).data;
}

static Jsonb *context_of(Record record)
{
    for (int fact = 0; fact < FACT_COUNT; fact++)
        record.facts[fact] = storable(record.facts[fact]);
    for (int i = 0; i < record.columns.count; i++) {
        Column *column = &record.columns.items[i];
        *column = (Column){storable(column->header), storable(column->text)};
    }
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    JsonbBuilder builder;
    record_context_to_json(jsonb_builder_start(&builder, arena), &record);
    Jsonb *context = jsonb_builder_finish(&builder);
    arena_release(arena);
    return context;
}

static void row_add_call(Row *row, const Record *record)
{
    row_add_strings(row, record->codes.items, record->codes.count);
    row_add_found_text(row, record->facts[FACT_CALL_ID]);
    row_add_found_text(row, record->facts[FACT_EMERGENCY_CALL_ID]);
    row_add_found_text(row, record->facts[FACT_INCIDENT_ID]);
    if (record->time_source != TIME_FROM_NOWHERE)
        row_add(row, TimestampTzGetDatum(record->received_at));
    else
        row_add_null(row);
    row_add_found_text(row, record->facts[FACT_SENDER]);
    row_add_pointer(row, context_of(*record));
    row_add_found_text(row, record->document);
}

static Datum return_records(FunctionCallInfo fcinfo, Detail detail, Span message, bool is_utf8)
{
    ExtractOptions options = {keep_datum, detail};
    Scratch scratch;
    Arena *arena = scratch_arena(&scratch);
    Record *records;
    Fault fault;
    int count = extract_records(arena, &options, message, is_utf8, &records, &fault);
    if (count < 0)
        raise_fault(&fault);
    /* What could not be read may be why nothing was found. */
    Record unreadable = {.fault = &fault};
    if (count == 0 && is_utf8 && document_lost_character(message) &&
        !charset_check_utf8(message, &fault)) {
        records = &unreadable;
        count = 1;
    }

    rows_begin(fcinfo);
    for (int i = 0; i < count; i++) {
        const Record *record = &records[i];
        if (record->fault != NULL && record->fault->kind == FAULT_MEMORY)
            raise_fault(record->fault);
        arena_poll(arena);
        Row row = {0};
        row_add(&row, Int32GetDatum(i + 1));
        row_add_found_text(&row, record->content_id);
        row_add_pointer(&row, record->location);
        row_add_found_text(&row,
                           record->fault != NULL ? fault_describe(arena, record->fault) : NULL);
        if (detail >= DETAIL_CALL)
            row_add_call(&row, record);
        rows_put(fcinfo, &row);
    }
    return (Datum)0;
}

SQL_FUNCTION(pidflo_extract_text)
{
    return return_records(fcinfo, DETAIL_LOCATION, document_from_text(PG_GETARG_TEXT_PP(0)), true);
}

SQL_FUNCTION(pidflo_extract_bytea)
{
    return return_records(fcinfo, DETAIL_LOCATION, span_from_bytea(PG_GETARG_BYTEA_PP(0)), false);
}

SQL_FUNCTION(pidflo_records_text)
{
    return return_records(fcinfo, DETAIL_CALL, document_from_text(PG_GETARG_TEXT_PP(0)), true);
}

SQL_FUNCTION(pidflo_records_bytea)
{
    return return_records(fcinfo, DETAIL_CALL, span_from_bytea(PG_GETARG_BYTEA_PP(0)), false);
}
