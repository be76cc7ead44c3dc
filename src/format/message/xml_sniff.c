#include "format/message/xml_sniff.h"

/* The qualified name that `text` starts with; empty if it starts with none. */
static Span leading_name(Span text)
{
    size_t length = 0;
    for (char c; (c = span_at(text, length)) != '\0'; length++) {
        bool may_start = is_letter(c) || c == '_' || (c & 0x80) != 0;
        if (!may_start && (length == 0 || !(is_digit(c) || c == ':' || c == '-' || c == '.')))
            break;
    }
    return span_before(text, length);
}

static bool names_presence(Span name)
{
    size_t colon = span_count_until(name, ":");
    return span_is(colon < name.length ? span_from(name, colon + 1) : name, "presence");
}

static bool starts_declaration(Span text)
{
    return span_starts(text, "<?xml") && is_blank(span_at(text, 5));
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

/* A tag that was cut off ends before the next `<`, which only a DOCTYPE may have in quotes. */
static size_t tag_length(Span text)
{
    char quote = '\0';
    for (size_t at = 1; at < text.length; at++) {
        char c = text.data[at];
        if (c == '<' && (quote == '\0' || text.data[1] != '!'))
            return at;
        if (quote != '\0')
            quote = c == quote ? '\0' : quote;
        else if (c == '"' || c == '\'')
            quote = c;
        else if (c == '>')
            return at + 1;
    }
    return text.length;
}

/* The tag, comment, CDATA section or processing instruction that `text` starts with. */
static Span leading_markup(Span text)
{
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (size_t i = 0; i < sizeof brackets / sizeof *brackets; i++)
        if (span_starts(text, brackets[i][0])) {
            size_t open = strlen(brackets[i][0]);
            size_t inside = span_find(span_from(text, open), brackets[i][1]);
            return span_before(text, open + inside + strlen(brackets[i][1]));
        }
    return span_before(text, tag_length(text));
}

/* What has been passed of a document. Only tags with the root's name or a presence's matter. */
typedef struct Progress {
    XmlExtent extent;
    Span root;
    int open_roots;
    Span open_presence;
} Progress;

/* False for a presence inside one: the first was cut off, and this starts the next document. */
static bool pass_markup(Progress *progress, Span markup)
{
    bool is_end = span_at(markup, 1) == '/';
    Span name = leading_name(span_from(markup, is_end ? 2 : 1));
    if (name.length == 0)
        return true;
    bool opens = !is_end && !span_is(span_from(markup, markup.length - 2), "/>");

    if (span_equal(name, progress->open_presence)) {
        if (!is_end)
            return false;
        progress->open_presence.length = 0;
    } else if (progress->open_presence.length == 0 && !is_end && names_presence(name)) {
        progress->extent.has_presence = true;
        progress->open_presence = span_before(name, opens ? name.length : 0);
    }

    if (progress->root.length == 0) {
        progress->root = name;
        progress->extent.is_presence = names_presence(name);
    }
    if (span_equal(name, progress->root)) {
        if (opens)
            progress->open_roots++;
        if (is_end)
            progress->open_roots--;
        progress->extent.closed = progress->open_roots <= 0;
    }
    return true;
}

XmlExtent xml_extent(Span text)
{
    Progress progress = {0};
    Span rest = text;
    while (!progress.extent.closed) {
        const char *next = memchr(rest.data, '<', rest.length);
        rest = span_from(rest, next != NULL ? (size_t)(next - rest.data) : rest.length);
        if (next == NULL || (next != text.data && starts_declaration(rest)))
            break;
        Span markup = leading_markup(rest);
        if (!pass_markup(&progress, markup))
            break;
        rest = span_from(rest, markup.length);
    }
    progress.extent.length = span_until(text, rest).length;
    return progress.extent;
}
