/* Locations that a log or a URI has escaped, and handsets' own reports. */
#include "format/extract/extract_internal.h"

#include "format/extract/call.h"
#include "format/extract/damage.h"
#include "format/message/aml.h"
#include "format/message/decode.h"
#include "format/message/mentions.h"
#include "format/parse/parse.h"

/* The stretch around `at` that has none of `stops` in it. */
static Span stretch_around(Span text, size_t at, const char *stops)
{
    size_t start = at;
    while (start > 0 && !is_one_of(text.data[start - 1], stops))
        start--;
    return span_from(span_before(text, at + span_count_until(span_from(text, at), stops)), start);
}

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
    return stretch_around(text, at, "\n");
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
    Span value = stretch_around(text, at, " \t\r\n&\"<>");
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

#define FORM_ENDS "\r\n\"'<>?"

/* A log may have decoded the blanks in its values, so only those outside every `&` end it. */
static Span find_form(Span text, size_t at)
{
    Span field = span_before(span_from(text, at), 64);
    bool has_neighbour = span_ends(span_before(text, at), "&") ||
                         span_at(field, span_count_until(field, "& \t" FORM_ENDS)) == '&';
    if (!has_neighbour)
        return span_before(field, 0);
    Span line = stretch_around(text, at, FORM_ENDS);
    size_t first = span_find_byte(line, '&'), last = line.length - 1;
    while (line.data[last] != '&')
        last--;
    Span first_word = stretch_around(line, first, " \t");
    Span form = span_before(line, last + span_count_until(span_from(line, last), " \t"));
    form = span_from(form, span_until(line, first_word).length);
    while (is_one_of(form.data[form.length - 1], ",;)]}"))
        form.length--;
    return form;
}

Span find_aml(Span text, size_t at)
{
    Span rest = span_from(text, at);
    if (span_starts(rest, AML_FORM_FIELD) && (at == 0 || !is_letter(text.data[at - 1])))
        return find_form(text, at);
    if (!span_starts(rest, AML_SMS_START))
        return span_before(rest, 0);
    size_t start = strlen(AML_SMS_START);
    return span_before(rest, start + span_count_until(span_from(rest, start), " \t\r\n\"'<\\"));
}

/* A form has no end mark, so only its stated length shows that all of it is here. */
static bool is_cut_form(const Call *call, Span form)
{
    if (call == NULL || !span_has(call->about_body.values[HEADER_CONTENT_TYPE], "urlencoded"))
        return false;
    int64_t missing = call->about_body.content_length - (int64_t)form.length;
    bool counts_line_end = missing == (int64_t)strlen("\r\n") && !call->is_too_short;
    return missing > 0 && !counts_line_end;
}

static bool aml_to_xml(const Provenance *provenance, Arena *scratch, Span message, Span *xml,
                       Fault *fault)
{
    if (!check_joins(provenance, message, fault))
        return false;
    if (span_starts(message, AML_SMS_START))
        return aml_sms_to_xml(scratch, message, xml, fault);
    const Call *call = provenance->call;
    if (is_cut_form(call, message))
        return fault_set(fault, FAULT_CONTENT, "the AML message is cut off");
    return aml_form_to_xml(
        scratch, message,
        call != NULL && call->about_body.content_length == (int64_t)message.length, xml, fault);
}

void extract_from_aml(const Provenance *provenance, Span message)
{
    Extraction *extraction = provenance->extraction;
    Arena scratch;
    arena_init(&scratch, extraction->arena->host, NULL, 0);
    Fault fault;
    Span xml = {0};
    const Element *presence = aml_to_xml(provenance, &scratch, message, &xml, &fault)
                                  ? parse_document(&scratch, xml, NULL, &fault)
                                  : NULL;
    const void *kept =
        presence != NULL ? extraction->options->keep(extraction->arena, &scratch, presence, &fault)
                         : NULL;
    fault.line = 0; /* of XML that the handset never wrote */
    entry_set_document(provenance, entry_add(provenance, kept, &fault), message);
    arena_release(&scratch);
}
