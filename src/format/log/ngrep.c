#include "format/log/ngrep.h"

#include "format/message/xml_sniff.h"

/* A blank line, a `#` for each packet, or the closing counts. */
static bool is_trailer(Span line)
{
    line = span_from(line, span_count_while(line, "#"));
    return line.length == 0 || span_is(line, "exit") ||
           (is_digit(line.data[0]) && span_has(line, " received, "));
}

Span ngrep_without_trailer(Span lines, bool is_last)
{
    /* ngrep ends the packet's last line, and with -q puts one blank line before the next packet. */
    for (bool may_be_blank = !is_last; lines.length > 0; may_be_blank = false) {
        Span rest = span_before(lines, lines.length - (span_ends(lines, "\n") ? 1 : 0));
        size_t start = rest.length;
        while (start > 0 && rest.data[start - 1] != '\n')
            start--;
        Span line = span_from(rest, start);
        if (!is_trailer(line) || (line.length == 0 && !may_be_blank))
            return rest;
        lines.length = start;
    }
    return lines;
}

bool ngrep_is_wrapped(Span lines)
{
    while (lines.length > 0)
        if (!span_starts(span_take_line(&lines), "  "))
            return false;
    return true;
}

Span ngrep_unwrap(Arena *arena, Span lines)
{
    Sink text = {.arena = arena};
    while (lines.length > 0)
        sink_append(&text, span_from(span_take_line(&lines), strlen("  ")));
    /* The last line is padded. If the packet ended in a blank too, its length will show it. */
    while (text.length > 0 && text.data[text.length - 1] == ' ')
        text.length--;
    return sink_span(&text);
}

/* Outside XML. With -W byline a line feed is printed, so only the carriage return is a dot. */
static void restore_line_ends(char *text, size_t length, bool is_by_line)
{
    for (size_t at = 0; at + 1 < length; at++) {
        if (text[at] != '.' || text[at + 1] != (is_by_line ? '\n' : '.'))
            continue;
        /* Of an odd number of dots, the first is a real one. */
        size_t dots = span_count_while((Span){text + at, length - at}, ".");
        for (at += is_by_line ? 0 : dots % 2; at + 1 < length && text[at] == '.'; at += 2) {
            text[at] = '\r';
            text[at + 1] = '\n';
            if (is_by_line)
                break;
        }
        at -= is_by_line ? 0 : 1;
    }
}

/* Tabs, before what can start a line of JSON. */
static void restore_json_indents(char *text, size_t length)
{
    for (Span rest = {text, length}; rest.length > 0; span_take_until(&rest, '\n')) {
        size_t indent = span_count_while(rest, ". ");
        if (is_one_of(span_at(rest, indent), "\"{}[]"))
            memset(text + (rest.data - text), ' ', indent);
    }
}

/* Names can hold dots, but not two together, and not at their ends. */
static void restore_tag(char *tag, size_t length)
{
    char quote = '\0';
    for (size_t at = 1; at + 1 < length; at++) {
        char c = tag[at];
        if (quote != '\0') {
            quote = c == quote ? '\0' : quote;
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (c == '.') {
            bool is_in_name = is_letter_or_digit(tag[at - 1]) && is_letter_or_digit(tag[at + 1]) &&
                              !span_starts((Span){tag + at, length - at}, ".xmlns");
            tag[at] = is_in_name ? '.' : ' ';
        }
    }
}

static void restore_content(char *content, size_t length, Span start_tag)
{
    bool is_layout = span_count_while((Span){content, length}, ". \r\n") == length;
    bool is_value = start_tag.length > 0;
    /* An address's fields have names in capitals. A house number can end in a lost letter. */
    bool is_numbers = span_at(xml_local_name(xml_tag_name(start_tag)), 0) >= 'a' &&
                      span_count_while((Span){content, length}, "0123456789+-.: TZ") == length;
    for (size_t at = 0; at < length; at++) {
        /* Among numbers, a pair of dots is a CRLF. An odd one may be a decimal point. */
        bool is_first_dot = content[at] == '.' && (at == 0 || content[at - 1] != '.');
        if (is_numbers && is_first_dot &&
            span_count_while((Span){content + at, length - at}, ".") == 2) {
            content[at] = '\r';
            content[at + 1] = '\n';
        }
        if (content[at] == '.' && is_layout && !is_value)
            content[at] = ' ';
    }
}

static bool ends_every_line_with_dot(Span text)
{
    while (span_has_byte(text, '\n'))
        if (!span_ends(span_take_until(&text, '\n'), "."))
            return span_has_exact(text, ">.\n");
    return true;
}

static void restore_document(char *xml, size_t length)
{
    Span whole = {xml, length};
    if (ends_every_line_with_dot(whole))
        restore_line_ends(xml, length, true);
    for (size_t at = 0; at < length;) {
        Span markup = xml_leading_markup(span_from(whole, at));
        if (span_at(markup, 1) != '!')
            restore_tag(xml + at, markup.length);
        at += markup.length;
        size_t content = span_find_byte(span_from(whole, at), '<');
        bool opens = span_at(markup, 1) != '/' && !span_ends(markup, "/>");
        bool is_value = opens && span_at(whole, at + content + 1) == '/';
        restore_content(xml + at, content, span_before(markup, is_value ? markup.length : 0));
        at += content;
    }
}

/* The dots after a tag's name hide that it is one. */
static size_t find_document(char *text, size_t length)
{
    Span whole = {text, length};
    size_t at = span_find_byte(whole, '<');
    for (; at < length; at += 1 + span_find_byte(span_from(whole, at + 1), '<')) {
        Span rest = span_from(whole, at);
        Span name = xml_tag_name(rest);
        if (span_has_exact(name, "..xmlns") || span_has_exact(name, "presence."))
            restore_tag(text + at, xml_leading_markup(rest).length);
        if (xml_start(rest) == XML_START_CERTAIN)
            break;
    }
    return at;
}

void ngrep_restore_layout(char *text, size_t length)
{
    bool is_by_line = span_has_exact((Span){text, length}, ".\n");
    for (size_t at = 0; at < length;) {
        size_t before = find_document(text + at, length - at);
        restore_line_ends(text + at, before, is_by_line);
        restore_json_indents(text + at, before);
        at += before;
        if (at == length)
            break;
        /* The root's name must be whole before its end tag can be found. */
        size_t declaration = span_starts((Span){text + at, length - at}, "<?")
                                 ? xml_leading_markup((Span){text + at, length - at}).length
                                 : 0;
        find_document(text + at + declaration, length - at - declaration);
        size_t document = xml_extent((Span){text + at, length - at}).length;
        restore_document(text + at, document);
        at += document;
    }
}
