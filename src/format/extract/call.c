#include "format/extract/call.h"

#include "format/extract/damage.h"
#include "format/message/start_line.h"
#include "format/message/wire.h"
#include "format/tree/provider.h"

/* What follows the blank line after the headers; absent if there is no such line. */
static Span body_as_sent(const Part *head, Span text)
{
    Span rest = span_from(text, span_until(text, head->headers).length + head->headers.length);
    bool has_blank_line = rest.length > 0 && span_take_line(&rest).length == 0;
    return has_blank_line ? rest : (Span){0};
}

static Agreement agreement_of(Span stated_body, Span after, TraceTool tool)
{
    /* ngrep adds nothing to a connection's text, so its end can be known without an end tag. */
    if (wire_body_is_open(stated_body))
        return tool == TRACE_NGREP && after.length == 0 ? AGREES_BUT_FOR_BLANKS : AGREES_NOT;
    if (is_blank(span_at(after, 0)))
        return AGREES_BUT_FOR_BLANKS;
    return after.length == 0 || wire_body_is_closed(stated_body) ? AGREES_EXACTLY : AGREES_NOT;
}

static void measure_body(Call *call, Span body, TraceTool tool)
{
    int64_t stated = call->about_body.content_length;
    call->is_too_short = stated > 0 && (uint64_t)stated > body.length;
    /* Where a log has dropped carriage returns, what it put in can make up for them by chance. */
    bool is_as_sent = span_ends(call->headers, "\r\n") || tool == TRACE_NGREP;
    if (stated <= 0 || call->is_too_short || !is_as_sent)
        return;
    call->agreement =
        agreement_of(span_before(body, (size_t)stated), span_from(body, (size_t)stated), tool);
    if (call->agreement != AGREES_NOT)
        call->stated_body = span_before(body, (size_t)stated);
}

/* The header before a line that is no header may be the first half of one that was broken. */
static Span without_last_line(Span headers)
{
    headers = span_trim(headers);
    while (headers.length > 0 && !span_ends(headers, "\n"))
        headers.length--;
    return headers;
}

Call call_begin(const Provenance *provenance, const Part *head, Span text)
{
    Call call = {provenance->call, entry_count(provenance), span_before(text, 0), head->headers,
                 head->about_body};
    if (head->opening == OPENED_BY_DELIMITER) {
        call.headers.length = 0;
        call.takes_parts = true;
        return call;
    }
    if (head->opening == OPENED_BY_START_LINE)
        call.start_line = head->opening_line;
    Span body = body_as_sent(head, text);
    call.lacks_blank_line = body.data == NULL;
    if (body.data != NULL)
        measure_body(&call, body, provenance->tool);
    Span first_words = span_skip_blanks(head->body);
    Span type = part_header(head, HEADER_CONTENT_TYPE);
    call.is_in_preamble = span_starts(type, "multipart/");
    call.takes_parts = call.is_in_preamble || (type.length > 0 && first_words.length == 0);
    call.boundary = header_item_parameter(type, "boundary");
    if (call.lacks_blank_line && !is_one_of(span_at(first_words, 0), "<{")) {
        call.is_cut_off = true;
        call.headers = first_words.length > 0 ? without_last_line(call.headers) : call.headers;
    }
    return call;
}

bool call_has_boundary(const Call *call, const Part *part)
{
    Span name = span_from(part->opening_line, strlen("--"));
    Span after = span_from(name, call->boundary.length);
    return call->boundary.length > 0 &&
           span_equal(span_before(name, call->boundary.length), call->boundary) &&
           (after.length == 0 || span_is(after, "--"));
}

bool call_takes_part(Call *call, const Part *part)
{
    Span name = span_from(part->opening_line, strlen("--"));
    call->is_in_preamble = false;
    bool is_rule = span_count_while(name, "-") == name.length || span_has_byte(name, ' ');
    if (call->boundary.length == 0 && !is_rule)
        call->boundary = name;
    bool is_outermost = call_has_boundary(call, part);
    bool is_closing = is_outermost ? name.length > call->boundary.length : span_ends(name, "--");
    /* Where the stated boundary is wrong, the one that closes the outermost multipart is right. */
    if (!is_outermost && is_closing && !is_rule && part->depth == 0) {
        call->boundary = span_before(name, name.length - strlen("--"));
        is_outermost = true;
    }
    /* A part has no Call-ID, so another message has run into this one. */
    Span headers = part->headers, call_id;
    if ((is_outermost ? is_closing : is_rule && part->headers.length == 0) ||
        header_next(&headers, "Call-ID", &call_id))
        call->takes_parts = false;
    return call->takes_parts && !is_closing;
}

static const char *first_given(const Provenance *provenance, const char *given, const char *text)
{
    if (given != NULL || text == NULL || has_lost_characters(span_of(text)))
        return given;
    return lasting_text(provenance, span_of(text_collapse(provenance->extraction->arena, text)));
}

bool call_wants_document(const Provenance *provenance, const Element *root)
{
    return provenance->call != NULL && !provenance->call->is_in_preamble &&
           wants_calls(provenance) && strstr(root->name, "EmergencyCallData") != NULL;
}

void call_note_document(const Provenance *provenance, const Element *root)
{
    Call *call = provenance->call;

    call->provider = first_given(provenance, call->provider, provider_info_name(root));
    call->service_type =
        first_given(provenance, call->service_type, extension_text(root, "ServiceType"));
    call->device_type =
        first_given(provenance, call->device_type, extension_text(root, "DeviceClassification"));
}

/* Empty if its bracket is not closed, as then it has been cut. */
static Span whole_uri(Span item)
{
    return span_has_byte(item, '<') && !span_has_byte(item, '>') ? span_before(item, 0)
                                                                 : header_item_uri(item);
}

static bool ends_in_either(Span text, const char *a, const char *b)
{
    return span_is(span_from(text, text.length - strlen(a)), a) ||
           span_is(span_from(text, text.length - strlen(b)), b);
}

static void read_call_info(Span value, Span *facts)
{
    while (value.length > 0) {
        Span item = header_take_item(&value);
        Span purpose = header_item_parameter(item, "purpose");
        if (facts[FACT_EMERGENCY_CALL_ID].length == 0 &&
            ends_in_either(purpose, "CallId", "call-id"))
            facts[FACT_EMERGENCY_CALL_ID] = whole_uri(item);
        if (facts[FACT_INCIDENT_ID].length == 0 &&
            ends_in_either(purpose, "IncidentId", "incident-id"))
            facts[FACT_INCIDENT_ID] = whole_uri(item);
    }
}

/* False if the headers are of two calls, whose lines a log has mixed. */
static bool read_headers(const Call *call, Span *facts, Span *date)
{
    bool has_crlf =
        2 * span_count_byte(call->headers, '\r') >= span_count_byte(call->headers, '\n') &&
        span_has_exact(call->headers, "\r\n");
    int length_count = 0;
    Span value;
    for (Span rest = call->headers; rest.length > 0;) {
        Span name = header_take(&rest, &value);
        /* Among lines that end in CRLF, a bare LF is where a log cut the message. */
        if (has_crlf && !span_ends(span_until(call->headers, rest), "\r\n"))
            continue;
        if (span_is(name, "Call-ID")) {
            /* One with a blank in it has had other text put into it. */
            if (span_has_byte(value, ' ') ||
                (facts[FACT_CALL_ID].length > 0 && !span_equal(value, facts[FACT_CALL_ID])))
                return false;
            facts[FACT_CALL_ID] = value;
        } else if (span_is(name, "Content-Length") && ++length_count > 1) {
            return false;
        } else if (span_is(name, "CSeq")) {
            facts[FACT_CSEQ] = value;
        } else if (span_is(name, "From")) {
            facts[FACT_FROM] = whole_uri(value);
        } else if (span_is(name, "P-Asserted-Identity") &&
                   facts[FACT_ASSERTED_IDENTITY].length == 0) {
            facts[FACT_ASSERTED_IDENTITY] = whole_uri(header_take_item(&value));
        } else if (span_is(name, "Call-Info")) {
            read_call_info(value, facts);
        } else if (span_is(name, "Date")) {
            *date = value;
        }
    }
    StartLine start;
    if (start_line_read(call->start_line, &start)) {
        facts[FACT_METHOD] = start.method;
        facts[FACT_REQUEST_URI] = start.target;
    }
    return true;
}

/* A record with these facts and this time, and nothing else. */
static Record facts_of(const Provenance *provenance, const Call *call)
{
    Record record = {0};
    Span facts[FACT_COUNT] = {0};
    Span date = {0};
    if (!read_headers(call, facts, &date))
        return record;
    for (int fact = 0; fact < FACT_COUNT; fact++) {
        const char *text = lasting_text(provenance, facts[fact]);
        record.facts[fact] =
            text != NULL ? text_collapse(provenance->extraction->arena, text) : NULL;
    }
    record.facts[FACT_SENDER] = call->provider;
    record.facts[FACT_SERVICE_TYPE] = call->service_type;
    record.facts[FACT_DEVICE_TYPE] = call->device_type;
    if (record.facts[FACT_CALL_ID] != NULL && instant_from_log_text(date, &record.received_at))
        record.time_source = TIME_FROM_DATE_HEADER;
    return record;
}

void call_end(const Provenance *provenance, const Call *call)
{
    if (call->first_entry == entry_count(provenance) || !wants_calls(provenance))
        return;
    Record own = facts_of(provenance, call);
    for_each_entry_from (entry, provenance, call->first_entry) {
        if (entry->call != call)
            continue;
        entry->call = call->outer;
        if (call->start_line.length > 0)
            entry->message_top = call->start_line.data;
        /* A message inside this one, such as one being logged, has a call of its own. */
        if (entry->record.facts[FACT_CALL_ID] != NULL)
            continue;
        for (int fact = 0; fact < FACT_COUNT; fact++)
            entry_set_fact(entry, fact, own.facts[fact]);
        entry_set_time(entry, own.time_source, own.received_at);
    }
}
