#include "format/message/start_line.h"

enum {
    LONGEST_START_LINE = 8192
};

static bool is_protocol(Span word)
{
    return span_is(word, "SIP/2.0") ||
           (span_starts(word, "HTTP/") && is_digit(span_at(word, 5)) && word.length <= 8);
}

/* Takes the last word off `line`. Gives up after `longest` bytes. */
static Span take_last_word(Span *line, size_t longest)
{
    size_t start = line->length;
    while (start > 0 && line->data[start - 1] != ' ' && line->length - start <= longest)
        start--;
    Span word = span_from(*line, start);
    line->length = start > 0 ? start - 1 : 0;
    return word;
}

/* A packet's header can run straight into the method, so the known ones are looked for first. */
static Span method_ending(Span word)
{
    static const char *const methods[] = {
        "INVITE", "UPDATE", "NOTIFY",   "MESSAGE",   "PUBLISH", "INFO", "PRACK", "ACK", "BYE",
        "CANCEL", "REFER",  "REGISTER", "SUBSCRIBE", "OPTIONS", "POST", "GET",   "PUT"};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        if (span_ends(word, methods[i]))
            return span_from(word, word.length - strlen(methods[i]));
    size_t start = word.length;
    while (start > 0 && is_letter(word.data[start - 1]))
        start--;
    return span_from(word, start);
}

static bool read_request(Span line, StartLine *start)
{
    Span rest = line;
    Span protocol = take_last_word(&rest, strlen("HTTP/1.1"));
    if (!is_protocol(protocol))
        return false;
    start->is_sip = span_starts(protocol, "SIP");
    start->target = take_last_word(&rest, LONGEST_START_LINE);
    start->method = method_ending(take_last_word(&rest, LONGEST_START_LINE));
    start->offset = span_until(line, start->method).length;
    /* A header such as User-Agent can end in a protocol's name too. */
    return start->method.length > 0 &&
           span_count_until(start->target, ":/*") < start->target.length;
}

/* In a header such as `Warning: 399 "SIP/2.0 404"`, a status is only being spoken of. */
static bool is_spoken_of(Span before)
{
    return span_ends(before, "\"") || span_ends(before, "=") || span_ends(before, "(") ||
           span_starts(before, "Warning:") || span_starts(before, "Reason:");
}

static bool read_response(Span line, const char *protocol, StartLine *start)
{
    size_t offset = span_find_exact(line, protocol);
    Span rest = span_from(line, offset);
    if (offset == line.length || !is_protocol(span_take_until(&rest, ' ')))
        return false;
    bool has_status = span_count_while(rest, "0123456789") == 3 && !span_has_byte(rest, '\\');
    *start = (StartLine){offset, protocol[0] == 'S'};
    return offset == 0 || (has_status && !is_spoken_of(span_before(line, offset)));
}

/* A quick test that most lines fail, among them Via's "SIP/2.0/UDP". */
static bool has_protocol_version(Span line)
{
    for (size_t at = 0; (at += span_find_byte(span_from(line, at), '/')) < line.length; at++)
        if (is_digit(span_at(line, at + 1)) && at > 0 &&
            same_but_for_case(line.data[at - 1], 'P') && span_at(line, at + strlen("/2.0")) != '/')
            return true;
    return false;
}

bool start_line_read(Span line, StartLine *start)
{
    if (!has_protocol_version(line))
        return false;
    size_t indent = line.length - span_skip_blanks(line).length;
    line = span_trim(line);
    if (line.data[0] == '<' && !is_digit(span_at(line, 1)) && span_at(line, 1) != ' ')
        return false;
    if (!read_request(line, start) && !read_response(line, "SIP/2.0 ", start) &&
        !read_response(line, "HTTP/", start))
        return false;
    start->offset += indent;
    return true;
}

bool starts_with_start_line(Span bytes)
{
    if (!is_letter(span_at(bytes, 0)) || !is_letter(span_at(bytes, 1)))
        return false;
    Span rest = span_before(bytes, LONGEST_START_LINE);
    Span line = span_take_line(&rest);
    StartLine start;
    return line.length < bytes.length && start_line_read(line, &start) && start.offset == 0;
}
