/* Handsets' own reports (AML): where one starts and ends in a text, and the record that it gives.
 */
#include "format/extract/extract_internal.h"

#include "format/extract/call.h"
#include "format/extract/damage.h"
#include "format/message/aml.h"
#include "format/parse/parse.h"

#define FORM_ENDS "\r\n\"'<>?"

/* A log may have decoded the blanks in its values, so only those outside every `&` end it. */
static Span find_form(Span text, size_t at)
{
    Span field = span_before(span_from(text, at), 64);
    bool has_neighbour = span_ends(span_before(text, at), "&") ||
                         span_at(field, span_count_until(field, "& \t" FORM_ENDS)) == '&';
    if (!has_neighbour)
        return span_before(field, 0);
    Span line = span_around(text, at, FORM_ENDS);
    size_t first = span_find_byte(line, '&'), last = line.length - 1;
    while (line.data[last] != '&')
        last--;
    Span first_word = span_around(line, first, " \t");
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
