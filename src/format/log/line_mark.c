#include "format/log/line_mark.h"

#include "format/message/decode.h"
#include "format/message/json.h"
#include "format/message/mentions.h"

static Span without_line_end(Span line)
{
    while (span_ends(line, "\n") || span_ends(line, "\r"))
        line.length--;
    return line;
}

/* A host's, a program's or a container's name. */
static Span take_identifier(Span *rest)
{
    size_t length = 0;
    for (char c; is_letter_or_digit(c = span_at(*rest, length)) || is_one_of(c, "-_./@()");)
        length++;
    Span name = span_before(*rest, length);
    *rest = span_from(*rest, length);
    return name;
}

/* Takes `opening`, a number and `closing`, or else nothing. */
static bool take_enclosed_number(Span *rest, const char *opening, int64_t *number,
                                 const char *closing)
{
    Span after = *rest;
    if (!span_take(&after, opening) || !span_take_integer(&after, number) ||
        !span_take(&after, closing))
        return false;
    *rest = after;
    return true;
}

/* The one blank that parts a mark from the text. An empty line may have lost it. */
static bool take_gap(Span *rest)
{
    return span_take(rest, " ") || span_take(rest, "\t") || without_line_end(*rest).length == 0;
}

/* "host program[pid]: ", of which the host or the pid may be missing. */
static bool take_syslog_writer(Span *rest, Span *writer)
{
    Span after = *rest;
    int64_t pid;
    if (take_identifier(&after).length == 0)
        return false;
    bool has_host = span_take(&after, " ");
    if (has_host && take_identifier(&after).length == 0)
        return false;
    bool has_pid = take_enclosed_number(&after, "[", &pid, "]");
    if (!(has_host || has_pid) || !span_take(&after, ":"))
        return false;
    Span name = span_until(*rest, after);
    if (!take_gap(&after))
        return false;
    *writer = name;
    *rest = after;
    return true;
}

/* RFC 5424: host, program, process, message type and structured data. */
static void take_syslog_5424_writer(Span *rest, Span *writer)
{
    Span start = *rest;
    for (int field = 0; field < 3; field++)
        span_take_until(rest, ' ');
    *writer = span_until(start, *rest);
    span_take_until(rest, ' ');
    if (!span_take(rest, "-"))
        while (span_at(*rest, 0) == '[')
            span_take_until(rest, ']');
    take_gap(rest);
    span_take(rest, "\xEF\xBB\xBF");
}

/* Kubernetes writes "stdout F " before a whole line, and "stdout P " before part of one. */
static bool take_container_writer(Span *rest, Span *writer)
{
    Span after = *rest;
    if (!span_take(&after, "stdout ") && !span_take(&after, "stderr "))
        return false;
    Span stream = span_until(*rest, after);
    bool is_partial = span_take(&after, "P");
    if (!(is_partial || span_take(&after, "F")) || !take_gap(&after))
        return false;
    *writer = stream;
    *rest = after;
    if (is_partial && span_ends(after, "\n"))
        rest->length--;
    return true;
}

/* As journalctl writes it: "1772373781.000000". */
static bool starts_with_unix_time(Span line)
{
    return span_at(line, 10) == '.' && span_at(line, 17) == ' ' &&
           span_count_while(line, "0123456789.") == 17;
}

/* A time can follow a bracket or a rule; one with a date also a level, or logfmt's `time=`. */
static bool take_leading_time(Span *rest, LogTime *time)
{
    if (starts_with_unix_time(*rest))
        return log_time_take_unix(rest, time);
    Span after = *rest;
    if (is_one_of(span_at(after, 0), "[-=*"))
        after = span_from(after, span_count_while(after, "[-=* "));
    if (!log_time_take(&after, time)) {
        size_t letters = 0;
        while (is_letter(span_at(after, letters)))
            letters++;
        after = span_from(after, letters);
        size_t gap = span_count_while(after, " []=\"");
        after = span_from(after, gap);
        if (letters < 2 || gap == 0 || !log_time_take(&after, time) || time->month == 0)
            return false;
    }
    *rest = after;
    return true;
}

static bool read_time_mark(Span line, LineMark *mark)
{
    Span rest = line;
    int64_t priority;
    bool is_5424 = take_enclosed_number(&rest, "<", &priority, ">") && span_take(&rest, "1 ");
    if (!take_leading_time(&rest, &mark->time))
        return false;
    bool is_only_time = span_until(line, rest).length == strlen(mark->time.written);
    /* Java names the zone after its offset. */
    if (span_at(rest, 0) == '[' && mark->time.has_zone && span_has_byte(span_before(rest, 12), '/'))
        span_take_until(&rest, ']');
    rest = span_from(rest, span_count_while(span_before(rest, 2), "]\":"));
    if (!take_gap(&rest))
        return false;

    if (is_5424)
        take_syslog_5424_writer(&rest, &mark->writer);
    else if (!take_container_writer(&rest, &mark->writer))
        take_syslog_writer(&rest, &mark->writer);
    Span words = span_skip_blanks(rest);
    mark->kind = MARK_TIME;
    mark->has_time = true;
    mark->text = rest;
    mark->is_doubtful =
        is_only_time && mark->writer.length == 0 && (words.length == 0 || span_starts(words, "</"));
    return true;
}

/*
 * "<133>[S=12] [SID=a:b:c] text [Time:04-05@10:11:13.123]". A collector puts a host and a level in
 * the place of the first number. The line end is left off the text.
 */
static bool read_audiocodes_mark(Span line, LineMark *mark)
{
    Span head = span_before(line, 64);
    Span before = span_before(head, span_find_exact(head, "[S="));
    if (before.length == head.length ||
        span_count_until(span_from(before, 1), "<#\"") + 1 < before.length)
        return false;
    Span rest = without_line_end(span_from(line, before.length));
    if (!take_enclosed_number(&rest, "[S=", &mark->sequence, "] "))
        return false;
    if (span_take(&rest, "[SID=") || span_take(&rest, "[BID=")) {
        mark->writer = span_take_until(&rest, ']');
        take_gap(&rest);
    }
    Span tail = span_from(rest, rest.length > 40 ? rest.length - 40 : 0);
    Span stamp = span_from(tail, span_find_exact(tail, " [Time:"));
    mark->kind = MARK_AUDIOCODES;
    mark->text = span_until(rest, stamp);
    mark->has_time = span_take(&stamp, " [Time:") && log_time_take(&stamp, &mark->time);
    return true;
}

/* "proxy-1  | text" */
static bool read_compose_mark(Span line, LineMark *mark)
{
    Span rest = line;
    mark->writer = take_identifier(&rest);
    size_t blanks = span_count_while(rest, " ");
    rest = span_from(rest, blanks);
    if (mark->writer.length == 0 || blanks == 0 || !span_take(&rest, "|") || !take_gap(&rest))
        return false;
    mark->kind = MARK_COMPOSE;
    mark->text = rest;
    mark->is_doubtful = true;
    return true;
}

/* journald writes a message that has control characters as an array of its bytes. */
static Span read_journal_message(Arena *arena, Span value)
{
    Sink text = {.arena = arena};
    sink_append(&text, backslash_decode(arena, json_unquoted(value)));
    Span bytes = span_before(json_contents(value), span_at(value, 0) == '[' ? value.length : 0);
    int64_t byte;
    for (Span key, number; json_take_member(&bytes, &key, &number);)
        if (span_take_integer(&number, &byte))
            sink_byte(&text, (unsigned)(byte & 0xFF));
    sink_byte(&text, '\n');
    return sink_span(&text);
}

/* Docker leaves the line end off a piece of a line. Log shippers leave it off every line. */
static bool is_piece_of_line(Span object)
{
    bool is_dockers = span_starts(span_skip_blanks(json_contents(object)), "\"log\"");
    Span members = json_contents(object);
    for (Span key, value; json_take_member(&members, &key, &value);) {
        if (span_is(key, "logtag") || span_is(key, "_p"))
            return span_is(value, "\"P\"");
        is_dockers &= span_is(key, "log") || span_is(key, "stream") || span_is(key, "time") ||
                      span_is(key, "attrs");
    }
    return is_dockers;
}

static Span read_container_text(Arena *arena, Span object, Span value)
{
    Span text = backslash_decode(arena, json_unquoted(value));
    if (span_ends(text, "\n") || is_piece_of_line(object))
        return text;
    Sink line = {.arena = arena};
    sink_append(&line, text);
    sink_byte(&line, '\n');
    return sink_span(&line);
}

static bool read_json_mark(Arena *arena, Span line, LineMark *mark)
{
    bool is_container = span_has_exact(line, "\"stream\"");
    if ((!is_container && !span_has_exact(line, "\"__REALTIME_TIMESTAMP\"")) ||
        json_extent(line).length != span_trim(line).length)
        return false;
    Span text = json_member(line, is_container ? "log" : "MESSAGE");
    if (span_at(text, 0) != '"' && (is_container || span_at(text, 0) != '['))
        return false;
    /* With a location in another member, it is read as any other JSON is. */
    Span before = span_until(line, text);
    if (text_mentions_location(before) ||
        text_mentions_location(span_from(line, before.length + text.length)))
        return false;

    mark->kind = MARK_JSON;
    mark->writer = json_member(line, is_container ? "stream" : "_PID");
    Span time = json_unquoted(json_member(line, is_container ? "time" : "__REALTIME_TIMESTAMP"));
    mark->has_time = log_time_take(&time, &mark->time) || log_time_take_unix(&time, &mark->time);
    mark->text =
        is_container ? read_container_text(arena, line, text) : read_journal_message(arena, text);
    return true;
}

/* A quick test that most lines fail. The longest thing before a time is sipp's rule. */
static bool has_clock(Span line)
{
    line = span_before(line, 100);
    for (size_t at = 0; (at += span_find_byte(span_from(line, at), ':')) < line.length; at++)
        if (span_at(line, at + 3) == ':' && is_digit(line.data[at + 1]))
            return true;
    return false;
}

bool line_mark_read(Arena *arena, Span line, LineMark *mark)
{
    char first = span_at(line, 0);
    if (first == '<' && !is_digit(span_at(line, 1)))
        return false;
    *mark = (LineMark){.writer = span_before(line, 0)};
    if (is_blank(first))
        return read_audiocodes_mark(line, mark);
    if (first == '{')
        return read_json_mark(arena, line, mark);
    return ((has_clock(line) || starts_with_unix_time(line)) && read_time_mark(line, mark)) ||
           read_audiocodes_mark(line, mark) ||
           (span_has_byte(line, '|') && read_compose_mark(line, mark));
}

bool line_find_time(Span line, LogTime *time)
{
    enum {
        FURTHEST_START = 80
    };
    if (!has_clock(line) || span_starts(span_skip_blanks(line), "Date:"))
        return false;
    /* A time in a document or in quotes is that text's own. */
    Span words = span_before(line, span_count_until(span_before(line, FURTHEST_START), "<{\"&%"));
    for (size_t at = 0; at < words.length; at++) {
        Span rest = span_from(line, at);
        bool starts_word = at == 0 || is_one_of(line.data[at - 1], " \t[=:");
        bool is_in_address = at > 2 && line.data[at - 1] == ':' && span_at(rest, 2) == ':';
        if (starts_word && !is_in_address && log_time_take(&rest, time) &&
            !(span_at(rest, 0) == ':' && is_letter_or_digit(span_at(rest, 1))))
            return true;
    }
    return false;
}

/* An address can say "Unit #012" too, so the escape has to stand where a line would break. */
static bool stands_for_line_break(Span before, Span after)
{
    return span_ends(before, "#015") || span_ends(before, "SIP/2.0") ||
           span_ends(before, "SIP/2.0 ") || span_ends(before, "{") || span_starts(after, "xmlns") ||
           span_starts(after, "Via:") || (span_at(after, 0) == '<' && span_at(after, 1) != '/');
}

bool has_syslog_escapes(Span line)
{
    Span rest = span_from(line, span_find_exact(line, "#01"));
    /* In a JSON string they are undone later, when the string is read. */
    if (rest.length == 0 || (line.data[0] == '{' && json_extent(line).ending == JSON_COMPLETE))
        return false;
    for (; rest.length > 0; rest = span_from(rest, span_find_exact(rest, "#01"))) {
        Span before = span_until(line, rest);
        if (!span_take(&rest, "#012")) {
            rest = span_from(rest, strlen("#01"));
            continue;
        }
        while (span_take(&rest, " ") || span_take(&rest, "#011") || span_take(&rest, "#012"))
            continue;
        if (stands_for_line_break(before, rest))
            return true;
    }
    return span_ends(without_line_end(line), "#015");
}
