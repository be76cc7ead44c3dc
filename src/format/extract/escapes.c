/* Locations that a log or a URI has escaped. */
#include "format/extract/extract_internal.h"

#include "format/message/decode.h"
#include "format/message/mentions.h"

/* Quotes and line breaks that are escaped where XML has no text, so that they cannot be its own. */
static bool has_escaped_markup(Span xml)
{
    int line_breaks = 0;
    for (size_t at = 1; (at += span_find_byte(span_from(xml, at), '\\')) < xml.length; at++) {
        Span escape = span_from(xml, at + 1);
        if (xml.data[at - 1] == '=' &&
            (is_one_of(span_at(escape, 0), "\"'\\") || span_starts(escape, "x2")))
            return true;
        if (is_one_of(xml.data[at - 1], "\"'") && is_one_of(span_at(escape, 0), "rn"))
            line_breaks++;
        Span after = span_from(escape, span_count_while(escape, "\\rnt "));
        line_breaks += xml.data[at - 1] == '>' && is_one_of(span_at(escape, 0), "rn\\") &&
                       span_at(after, 0) == '<';
    }
    return line_breaks >= 2;
}

static bool has_escaped_character(Span xml)
{
    for (size_t at = 0; (at += span_find_byte(span_from(xml, at), '\\')) < xml.length; at++) {
        Span code = span_from(xml, at + 2);
        size_t digits = span_count_while(span_before(code, 4), "0123456789abcdefABCDEF");
        char kind = span_at(xml, at + 1);
        if ((kind == 'u' && digits == 4) || (kind == 'x' && digits >= 2) ||
            (is_one_of(kind, "23") && span_count_while(code, "01234567") >= 2))
            return true;
    }
    return false;
}

/* `before` is what stands before the document on its line. */
static bool is_escaped_xml(const Provenance *provenance, Span before, Span xml)
{
    if (span_ends(before, "\\n"))
        return true;
    if (!span_has_byte(xml, '\\'))
        return false;
    bool is_quoted = span_ends(before, "'") || span_ends(before, "\"");
    bool is_in_log = !provenance->is_whole_text && provenance->agreement == AGREES_NOT;
    return is_quoted || has_escaped_markup(xml) || (is_in_log && has_escaped_character(xml));
}

Span find_backslashed(const Provenance *provenance, Span text, size_t at)
{
    Span rest = span_from(text, at);
    Span none = span_before(rest, 0);
    if (rest.data[0] == '<') {
        Span xml = span_before(rest, xml_extent(rest).length);
        xml = span_before(xml, span_find_byte(xml, '\n'));
        if (!is_escaped_xml(provenance, span_before(text, at), xml))
            return none;
    } else if (!span_starts(rest, "\\u003c") && !span_starts(rest, "\\x3c") &&
               !span_starts(rest, "\\\"ML=")) {
        return none;
    }
    return span_around(text, at, "\n");
}

/* Decoded text that is no shorter had no escape in it, and would be decoded for ever. */
void extract_from_backslashed(const Provenance *provenance, Span escaped)
{
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    Span text = backslash_decode(&scratch, escaped);
    if (text.length < escaped.length)
        extract_from_text(provenance, text);
    else if (text_mentions_location(text))
        entry_set_document(provenance,
                           entry_refuse(provenance, FAULT_SYNTAX,
                                        "a location is escaped in a way that cannot be read"),
                           text);
    arena_release(&scratch);
}

Span find_percent_encoded(Span text, size_t at)
{
    Span rest = span_from(text, at);
    if (!span_starts(rest, "%3C") && !span_starts(rest, "%253C") && !span_starts(rest, "%22ML%3D"))
        return span_before(rest, 0);
    /* It is one parameter's value, after the last `=` that is not encoded. */
    Span value = span_around(text, at, " \t\r\n&\"<>");
    for (size_t i = at; text.data + i > value.data; i--)
        if (text.data[i - 1] == '=')
            return span_from(value, (size_t)(text.data + i - value.data));
    return value;
}

void extract_from_percent_encoded(const Provenance *provenance, Span encoded)
{
    Arena scratch;
    arena_init(&scratch, provenance->extraction->arena->host, NULL, 0);
    Provenance inner = *provenance;
    inner.is_utf8 = false;
    /* XML cannot do without a blank, so where none is %20, a plus sign is one. */
    bool is_form = !span_has_exact(encoded, "%20") && !span_has(encoded, "%22ML%3D");
    extract_from_text(&inner, percent_decode(&scratch, encoded, is_form));
    arena_release(&scratch);
}
