#include "format/message/xml_sniff.h"

static bool may_start_name(char c)
{
    return is_letter(c) || c == '_' || (c & 0x80) != 0;
}

static bool may_be_in_name(char c)
{
    return may_start_name(c) || is_digit(c) || c == ':' || c == '-' || c == '.';
}

/* The qualified name that `text` starts with; empty if it starts with none. */
static Span leading_name(Span text)
{
    if (!may_start_name(span_at(text, 0)))
        return span_before(text, 0);
    size_t length = 1;
    while (length < text.length && may_be_in_name(text.data[length]))
        length++;
    return span_before(text, length);
}

Span xml_local_name(Span name)
{
    size_t colon = span_find_byte(name, ':');
    return colon < name.length ? span_from(name, colon + 1) : name;
}

Span xml_tag_name(Span markup)
{
    return leading_name(span_from(markup, span_at(markup, 1) == '/' ? 2 : 1));
}

static bool names_presence(Span name)
{
    return name.length >= strlen("presence") && span_is(xml_local_name(name), "presence");
}

static bool starts_declaration(Span text)
{
    return span_at(text, 1) == '?' && span_starts(text, "<?xml") && is_blank(span_at(text, 5));
}

XmlStart xml_start(Span text)
{
    if (span_at(text, 0) != '<')
        return XML_START_NONE;
    if (span_starts(text, "<!--"))
        return XML_START_COMMENT;
    if (starts_declaration(text) || span_starts(text, "<!DOCTYPE"))
        return XML_START_CERTAIN;

    bool is_end = span_at(text, 1) == '/';
    Span inside = span_from(text, is_end ? 2 : 1);
    Span name = leading_name(inside);
    Span after = span_from(inside, name.length);
    if (name.length == 0 || !(after.length == 0 || is_one_of(after.data[0], " \t\r\n/>")))
        return XML_START_NONE;
    if (is_end)
        return XML_START_END_TAG;

    after = span_skip_blanks(after);
    bool has_attribute = span_at(after, leading_name(after).length) == '=';
    return has_attribute || names_presence(name) ? XML_START_CERTAIN : XML_START_POSSIBLE;
}

size_t xml_find_certain_start(Span text)
{
    size_t at = span_find_byte(text, '<');
    while (at < text.length && xml_start(span_from(text, at)) != XML_START_CERTAIN)
        at += 1 + span_find_byte(span_from(text, at + 1), '<');
    return at;
}

/* A tag that was cut off ends before the next `<`, which only a DOCTYPE may have in quotes. */
static size_t tag_length(Span text)
{
    if (span_at(text, 1) != '!')
        text = span_before(text, 1 + span_find_byte(span_from(text, 1), '<'));
    for (size_t at = 1; at < text.length; at++) {
        char c = text.data[at];
        if (c > '>')
            continue;
        if (c == '<' || c == '>')
            return c == '>' ? at + 1 : at;
        if (c == '"' || c == '\'')
            at += 1 + span_find_byte(span_from(text, at + 1), c);
    }
    return text.length;
}

Span xml_leading_markup(Span text)
{
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    /* A declaration holds no `<`, so one that was cut off ends as a tag does. */
    bool is_tag = span_at(text, 1) != '!' && (span_at(text, 1) != '?' || starts_declaration(text));
    for (size_t i = 0; !is_tag && i < sizeof brackets / sizeof *brackets; i++)
        if (span_starts(text, brackets[i][0])) {
            size_t open = strlen(brackets[i][0]);
            size_t inside = span_find_exact(span_from(text, open), brackets[i][1]);
            return span_before(text, open + inside + strlen(brackets[i][1]));
        }
    return span_before(text, tag_length(text));
}

/* What has been passed of a document. Only tags with the root's name or a presence's matter. */
typedef struct Progress {
    XmlExtent extent;
    int open_roots;
    Span open_presence;
} Progress;

/* False for a presence inside one: the first was cut off, and this starts the next document. */
static bool pass_markup(Progress *progress, Span markup)
{
    bool is_end = span_at(markup, 1) == '/';
    Span name = xml_tag_name(markup);
    if (name.length == 0 || (is_end && !span_ends(markup, ">")))
        return true;
    bool opens = !is_end && !span_ends(markup, "/>");

    if (span_equal(name, progress->open_presence)) {
        if (!is_end)
            return false;
        progress->open_presence.length = 0;
    } else if (progress->open_presence.length == 0 && !is_end && names_presence(name)) {
        progress->extent.has_presence = true;
        progress->open_presence = span_before(name, opens ? name.length : 0);
    }

    if (progress->extent.root.length == 0) {
        progress->extent.root = name;
        progress->extent.is_presence = names_presence(name);
    }
    if (span_equal(name, progress->extent.root)) {
        if (opens)
            progress->open_roots++;
        if (is_end)
            progress->open_roots--;
        progress->extent.closed = progress->open_roots <= 0;
    }
    return true;
}

static bool has_letter(Span text)
{
    for (size_t at = 0; at < text.length; at++)
        if (is_letter(text.data[at]))
            return true;
    return false;
}

XmlExtent xml_extent(Span text)
{
    Progress progress = {0};
    Span rest = text;
    while (!progress.extent.closed) {
        Span content = span_before(rest, span_find_byte(rest, '<'));
        /* No word stands before a root, so the document was cut off in its prolog. */
        if (progress.extent.root.length == 0 && has_letter(content) &&
            !span_has(span_until(text, rest), "<!DOCTYPE"))
            break;
        rest = span_from(rest, content.length);
        if (rest.length == 0 || (rest.data != text.data && starts_declaration(rest)))
            break;
        Span markup = xml_leading_markup(rest);
        if (!pass_markup(&progress, markup))
            break;
        rest = span_from(rest, markup.length);
    }
    progress.extent.length = span_until(text, rest).length;
    return progress.extent;
}

Span xml_take_presence(Span *rest)
{
    while ((*rest = span_from(*rest, span_find_byte(*rest, '<'))).length > 0) {
        Span markup = xml_leading_markup(*rest);
        bool is_presence = span_at(markup, 1) != '/' && names_presence(xml_tag_name(markup));
        Span taken = is_presence ? span_before(*rest, xml_extent(*rest).length) : markup;
        *rest = span_from(*rest, taken.length);
        if (is_presence)
            return taken;
    }
    return *rest;
}
