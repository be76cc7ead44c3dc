/* Handsets' reports, by SMS and as forms. */
#include "exercise.h"

#include "format/message/aml.h"
#include "format/parse/parse.h"

void fuzz_one(Arena *arena, Span input)
{
    Span xml;
    Fault fault;
    input = span_trim(input);
    if (!aml_sms_to_xml(arena, input, &xml, &fault) &&
        !aml_form_to_xml(arena, input, false, &xml, &fault))
        return;
    const Element *presence = parse_document(arena, xml, NULL, &fault);
    require(presence != NULL || fault.kind == FAULT_CONTENT,
            "a handset's text stays text in the XML");
    if (presence != NULL)
        exercise_document(arena, presence);
}
