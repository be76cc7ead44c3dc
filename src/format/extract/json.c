/* The text in a JSON value's strings, and what NENA's log events say of it. */
#include "format/extract/extract_internal.h"

#include "format/common/charset.h"
#include "format/message/decode.h"
#include "format/message/json.h"

static void extract_from_quoted(const Provenance *provenance, Span escaped)
{
    if (escaped.length < SHORTEST_DOCUMENT)
        return;
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    Fault fault;
    Span utf8;
    if (!provenance->is_utf8 && provenance->charset[0] != '\0' &&
        charset_decode(&scratch, escaped, provenance->charset, &utf8, &fault))
        escaped = utf8;
    extract_from_string(provenance, backslash_decode(&scratch, escaped));
    arena_release(&scratch);
}

static const char *member_text(const Provenance *provenance, Span object, const char *key)
{
    Span escaped = json_unquoted(json_member(object, key));
    return lasting_text(provenance, backslash_decode(provenance->extraction->arena, escaped));
}

static bool member_time(Span object, const char *key, LogTime *time)
{
    Span text = json_member(object, key);
    text = span_starts(text, "\"") ? json_unquoted(text) : text;
    return (log_time_take(&text, time) || log_time_take_unix(&text, time)) && text.length == 0;
}

static void note_log_event(const Provenance *provenance, Span event, int first)
{
    const char *call_id = member_text(provenance, event, "callIdSip");
    const char *emergency_call_id = member_text(provenance, event, "callId");
    const char *incident_id = member_text(provenance, event, "incidentId");
    LogTime time;
    bool has_time = member_time(event, "timestamp", &time);
    for_each_entry_from (entry, provenance, first) {
        entry_set_fact(entry, FACT_CALL_ID, call_id);
        entry_set_fact(entry, FACT_EMERGENCY_CALL_ID, emergency_call_id);
        entry_set_fact(entry, FACT_INCIDENT_ID, incident_id);
        if (has_time)
            entry_set_log_time(provenance, entry, TIME_FROM_LOG_EVENT, &time);
    }
}

/* A line of a JSON log has its time under one of these names. False if it has none. */
static bool note_log_line(const Provenance *provenance, Span object, int first)
{
    static const char *const keys[] = {"@timestamp", "timestamp", "time",
                                       "ts",         "_time",     "__REALTIME_TIMESTAMP"};
    LogTime time;
    bool has_time = false;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (!member_time(object, keys[i], &time))
            continue;
        has_time = true;
        for_each_entry_from (entry, provenance, first)
            entry_set_log_time(provenance, entry, TIME_FROM_LOG_LINE, &time);
    }
    return has_time;
}

/*
 * A log's record is the outermost object, an array's element, or what Elasticsearch and Splunk wrap
 * one in. Gives whether a record in here has a time, as an export's own is then no record's.
 */
static bool walk_value(const Provenance *provenance, Span value, bool may_be_record)
{
    if (span_at(value, 0) == '"')
        extract_from_quoted(provenance, json_unquoted(value));
    if (span_at(value, 0) != '{' && span_at(value, 0) != '[')
        return false;

    int first = entry_count(provenance);
    bool is_event = false, is_dated = false;
    Span contents = json_contents(value);
    Provenance inner = *provenance;
    for (Span key, member;
         entry_count(provenance) <= MAX_EXTRACTED && json_take_member(&contents, &key, &member);) {
        arena_poll(provenance->extraction->arena);
        is_event |= span_is(key, "logEventType") || span_is(key, "callIdSip");
        inner.place = member;
        if (!span_is(key, "layers") || !extract_from_json_packet(&inner, member))
            is_dated |= walk_value(&inner, member,
                                   value.data[0] == '[' || span_is(key, "_source") ||
                                       span_is(key, "result"));
    }
    if (entry_count(provenance) == first || !wants_calls(provenance))
        return false;
    if (is_event)
        note_log_event(provenance, value, first);
    else if (may_be_record && !is_dated && provenance->call == NULL)
        is_dated = note_log_line(provenance, value, first);
    return is_dated;
}

size_t extract_from_json(const Provenance *provenance, Span text)
{
    Fault fault;
    JsonExtent extent = json_extent(text);
    if (extent.length > 0)
        walk_value(provenance, span_before(text, extent.length), true);
    if (extent.ending == JSON_TOO_DEEP) {
        fault_set(&fault, FAULT_LIMIT, "JSON is nested more than %d deep", MAX_NESTING);
        entry_add(provenance, NULL, &fault);
        return text.length;
    }
    if (extent.ending != JSON_COMPLETE && provenance->is_whole_input) {
        if (charset_check_utf8(text, &fault))
            fault_set(&fault, FAULT_CONTENT, "the JSON is malformed or cut off");
        entry_add(provenance, NULL, &fault);
    }
    return extent.length;
}
