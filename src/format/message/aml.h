/*
 * Advanced Mobile Location (ETSI TS 103 625), in which a handset that calls 112 reports where it
 * is: by SMS, versions 1 and 2, or as an HTTPS form.
 */
#ifndef PIDFLO_FORMAT_MESSAGE_AML_H
#define PIDFLO_FORMAT_MESSAGE_AML_H

#include "core/base/fault.h"
#include "core/base/span.h"

#define AML_SMS_START "A\"ML="
/* A form's fields come in any order. This is the one that it cannot do without. */
#define AML_FORM_FIELD "location_latitude="

static inline bool text_mentions_aml(Span text)
{
    return span_has_exact(text, AML_SMS_START) || span_has_exact(text, AML_FORM_FIELD);
}

/* Each gives the same location as a PIDF-LO document, or fails. A report of no fix fails too.
 * A form has no end mark, so only a stated length can show that it is whole. */
bool aml_sms_to_xml(Arena *arena, Span sms, Span *xml, Fault *fault);
bool aml_form_to_xml(Arena *arena, Span form, bool is_known_whole, Span *xml, Fault *fault);

#endif
