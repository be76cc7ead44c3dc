/*
 * Three things reach a document in a log unseen: a line that is not its own, a line break that is
 * not its own, and a tool's replacement for some of its characters. Each sign below is rare in
 * what senders write, and none counts where Content-Length shows that nothing was put in.
 */
#include "format/extract/damage.h"

#include "format/extract/call.h"
#include "format/log/line_mark.h"

#define ASK_FOR_CAPTURE "Give a capture, or a log that keeps each message whole."
#define NUMBER_CHARACTERS "0123456789+-.eE,"

enum {
    /* A mark on every line leaves text beside at least this many elements. */
    STRAYS_OF_A_MARK = 3,
    /* With more, two packets could have changed places and still left sound XML. */
    MOST_JOINS = 2
};

typedef struct Inspection {
    const Provenance *provenance;
    Fault *fault;
    bool has_narrow_charset; /* one byte to a character, so one dot */
    int stray_count;
} Inspection;

static bool refuse_text(const Inspection *inspection, const char *problem, Span text)
{
    text = span_skip_blanks(text);
    text = span_before(span_take_line(&text), 60);
    text.length = text_valid_prefix(text.data, text.length);
    fault_set(inspection->fault, FAULT_CONTENT, "%s: \"%.*s\"", problem, (int)text.length,
              text.data);
    inspection->fault->hint = ASK_FOR_CAPTURE;
    return false;
}

Tag tag_of_markup(Span markup)
{
    Span name = xml_local_name(xml_tag_name(markup));
    for (int tag = TAG_PRESENCE; tag < TAG_COUNT; tag++)
        if (tags[tag].name != NULL && span_equal(name, span_of(tags[tag].name)))
            return (Tag)tag;
    return TAG_NONE;
}

static bool is_civic_field(Span start_tag)
{
    Tag tag = tag_of_markup(start_tag);
    return tag != TAG_NONE && tags[tag].vocabulary == VOCABULARY_CIVIC;
}

bool has_lost_characters(Span name)
{
    Span dots = span_from(name, span_find_exact(name, ".."));
    size_t count = span_count_while(dots, ".");
    bool is_ellipsis = count == 3 && !is_letter(span_at(dots, count));
    return count > 0 && !is_ellipsis && (count < dots.length || count % 2 == 0);
}

static bool may_have_lost_letter(const Inspection *inspection, Span value)
{
    for (size_t at = span_find_byte(value, '.'); at < value.length; at++)
        if (value.data[at] == '.' &&
            (inspection->has_narrow_charset ||
             (span_at(value, at + 1) >= 'a' && span_at(value, at + 1) <= 'z')))
            return true;
    return false;
}

/* HttpClient's wire log, `cat -v`, and the doubled apostrophe of an SQL dump. */
static bool has_foreign_escape(Span value)
{
    size_t quotes = span_find_exact(value, "''");
    return span_has_exact(value, "[0x") || span_has_exact(value, "M-CM-") ||
           (quotes > 0 && is_letter(span_at(value, quotes - 1)) &&
            is_letter(span_at(value, quotes + 2)));
}

static bool check_characters(const Inspection *inspection, Span start_tag, Span value)
{
    const Provenance *provenance = inspection->provenance;
    Span trimmed = span_trim(value);
    if (provenance->tool != TRACE_NONE &&
        (span_has_exact(value, "..") || span_has_exact(value, "\\0x") ||
         span_starts(trimmed, ".") ||
         (may_have_lost_letter(inspection, value) && is_civic_field(start_tag))))
        return refuse_text(inspection, "characters have been replaced by dots", value);

    /* A trace can come without the lines that show whose it is. */
    if (has_lost_characters(value) && is_civic_field(start_tag))
        return refuse_text(inspection, "characters have been replaced by dots", value);

    if (provenance->agreement == AGREES_NOT && has_foreign_escape(value) &&
        is_civic_field(start_tag))
        return refuse_text(inspection, "an address has a tool's escapes in it", value);

    /* Layout is on both sides of a value, or on neither. */
    bool is_laid_out = trimmed.length > 0 &&
                       span_starts(span_from(value, span_count_while(value, " \r")), "\n") &&
                       is_blank(value.data[value.length - 1]);
    Span inner = is_laid_out ? trimmed : value;
    if (provenance->had_syslog_escapes && provenance->agreement == AGREES_NOT &&
        span_count_until(inner, "\t\n\r") < inner.length && is_civic_field(start_tag))
        return refuse_text(inspection,
                           "an address has a # and digits that syslog also writes for a line break",
                           value);
    return true;
}

static Span last_word(Span line)
{
    size_t start = line.length;
    while (start > 0 && !is_blank(line.data[start - 1]))
        start--;
    return span_from(line, start);
}

/* A number that was broken in two has its decimal point in one half only. */
static bool breaks_number(Span before, Span line, bool is_list)
{
    Span after = span_skip_blanks(line);
    int points = span_has_byte(last_word(before), '.') +
                 span_has_byte(span_before(after, span_count_until(after, " \t")), '.');
    return points == 1 || (points == 0 && !is_list && !is_blank(span_at(line, 0)));
}

static bool has_log_mark(const Inspection *inspection, Span line)
{
    Arena scratch;
    arena_init(&scratch, inspection->provenance->extraction->arena->host, NULL, 0);
    LineMark mark;
    bool has_mark = line_mark_read(&scratch, line, &mark) && !mark.is_doubtful;
    arena_release(&scratch);
    return has_mark;
}

/* Senders indent the lines of a long value, and wrap only notes and their own extensions. */
static bool check_value_lines(const Inspection *inspection, Span start_tag, Span value)
{
    Span rest = span_trim(value);
    if (!span_has_byte(rest, '\n'))
        return true;
    Tag tag = tag_of_markup(start_tag);
    bool is_free_text =
        tag != TAG_NONE ? tags[tag].type == VALUE_PROSE : !span_has(start_tag, "DataProvider");
    bool is_numbers = span_count_while(rest, NUMBER_CHARACTERS " \t\r\n") == rest.length;
    bool is_list = span_has(start_tag, "posList") || span_has(start_tag, "coordinates");
    for (Span before = span_trim(span_take_line(&rest)); rest.length > 0;) {
        Span line = span_take_line(&rest);
        if (span_trim(line).length == 0)
            continue;
        bool is_broken;
        if (is_free_text)
            is_broken = has_log_mark(inspection, line);
        else if (is_numbers)
            is_broken = breaks_number(before, line, is_list);
        else
            is_broken = !is_blank(span_at(line, 0)) ||
                        (span_at(line, 0) == '\t' && is_digit(span_at(line, 1)));
        if (is_broken)
            return refuse_text(inspection, "a line break or a log's line cuts a value, before",
                               line);
        before = span_trim(line);
    }
    return true;
}

static bool check_between_elements(Inspection *inspection, Span before, Span text, Span after)
{
    Span words = span_trim(text);
    /* Examples in standards leave things out so. */
    if (span_is(words, "...") || span_is(words, "[...]") ||
        tag_of_markup(before) == TAG_PROVIDED_BY || tag_of_markup(after) == TAG_PROVIDED_BY ||
        (tag_of_markup(before) == TAG_NONE && tag_of_markup(after) == TAG_NONE))
        return true;
    Span lower_lines = span_from(text, span_find_byte(text, '\n'));
    if (span_trim(lower_lines).length > 0)
        return refuse_text(inspection, "a line that is not XML stands in the document",
                           lower_lines);
    return ++inspection->stray_count < STRAYS_OF_A_MARK ||
           refuse_text(inspection, "a log's marks stand between the document's elements", words);
}

static bool check_attributes(const Inspection *inspection, Span tag)
{
    bool may_be_broken =
        inspection->provenance->agreement < AGREES_EXACTLY && span_has_byte(tag, '\n');
    if (!may_be_broken && inspection->provenance->tool == TRACE_NONE)
        return true;
    bool is_known_element = tag_of_markup(tag) != TAG_NONE;
    for (size_t quote; (quote = span_count_until(tag, "\"'")) < tag.length;) {
        Span name = span_before(tag, quote);
        /* Others' attributes can hold any text, and a schemaLocation is a list. */
        bool is_ours =
            span_has(name, "xmlns") || (is_known_element && !span_has(name, "schemaLocation"));
        char closing = tag.data[quote];
        tag = span_from(tag, quote + 1);
        Span value = span_trim(span_take_until(&tag, closing));
        if (may_be_broken && is_ours && span_has_byte(value, '\n'))
            return refuse_text(inspection, "a line break or a log's line cuts an attribute, after",
                               value);
        if (inspection->provenance->tool != TRACE_NONE && is_ours && span_has_exact(value, ".."))
            return refuse_text(inspection, "characters have been replaced by dots", value);
    }
    return true;
}

static bool check_content(Inspection *inspection, Span before, Span text, Span after)
{
    Agreement agreement = inspection->provenance->agreement;
    bool is_value =
        span_at(before, 1) != '/' && !span_ends(before, "/>") && span_at(after, 1) == '/';
    bool is_beside_comment = span_at(before, 1) == '!' || span_at(after, 1) == '!';
    if (is_value || is_beside_comment)
        return check_characters(inspection, before, text) &&
               (agreement == AGREES_EXACTLY || check_value_lines(inspection, before, text));
    return agreement != AGREES_NOT || span_trim(text).length == 0 ||
           check_between_elements(inspection, before, text, after);
}

static int count_joins(const Excerpt *excerpt, Span text)
{
    int joins = 0;
    for (int i = 0; i < excerpt->origin_count; i++)
        joins += span_holds(span_from(text, 1), excerpt->text.data + excerpt->origins[i].offset);
    return joins;
}

bool check_joins(const Provenance *provenance, Span text, Fault *fault)
{
    const Excerpt *excerpt = provenance->excerpt;
    if (excerpt->tool != TRACE_NGREP)
        return true;
    /* A join between a message's headers and its document could give it another's call. */
    Span with_head = text;
    if (provenance->call != NULL && span_holds(excerpt->text, provenance->call->start_line.data))
        with_head = (Span){provenance->call->start_line.data,
                           (size_t)(text.data - provenance->call->start_line.data) + text.length};
    if (count_joins(excerpt, with_head) == 0 ||
        (count_joins(excerpt, text) <= MOST_JOINS && provenance->agreement != AGREES_NOT))
        return true;
    return fault_set(fault, FAULT_CONTENT,
                     "the location is in several packets, which may not all be here or in order");
}

bool check_undamaged(const Provenance *provenance, Span xml, Fault *fault)
{
    if (!check_joins(provenance, xml, fault))
        return false;
    if (provenance->agreement == AGREES_EXACTLY && provenance->tool == TRACE_NONE)
        return true;
    Span markup = xml_leading_markup(xml);
    Inspection inspection = {provenance, fault};
    inspection.has_narrow_charset =
        provenance->tool != TRACE_NONE &&
        ((provenance->charset[0] != '\0' && !span_starts(span_of(provenance->charset), "utf")) ||
         (span_starts(markup, "<?xml") && span_has(markup, "encoding") &&
          !span_has(markup, "utf")));

    for (Span rest = span_from(xml, markup.length);;) {
        if (span_at(markup, 1) != '!' && !check_attributes(&inspection, markup))
            return false;
        Span text = span_before(rest, span_find_byte(rest, '<'));
        rest = span_from(rest, text.length);
        if (rest.length == 0)
            return true;
        Span next = xml_leading_markup(rest);
        if (text.length > 0 && !check_content(&inspection, markup, text, next))
            return false;
        markup = next;
        rest = span_from(rest, next.length);
    }
}
