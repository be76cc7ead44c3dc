#include "format/tree/confidence.h"

#include "format/common/number.h"
#include "format/tree/raw.h"

enum {
    /* Bytes of a value that is copied. No readable confidence or pdf comes near it. */
    LONGEST_COPIED_TEXT = 100
};

bool confidence_parse(const char *text, double *percent)
{
    return number_parse_list(text, percent, 1) == 1 && *percent > 0 && *percent < 100;
}

/* Of a raw or a canonical element. One that is unknown or cannot be read counts as 0. */
static double percent_of(const Element *confidence)
{
    double percent = 0;
    if (confidence->number_count > 0)
        return confidence->numbers[0];
    return confidence_parse(text_or_empty(confidence), &percent) ? percent : 0;
}

static const Element *lower_of(const Element *lowest, const Element *next)
{
    return lowest == NULL || percent_of(next) == 0 || percent_of(next) < percent_of(lowest)
               ? next
               : lowest;
}

const Element *lowest_confidence(const Element *parent)
{
    const Element *lowest = NULL;
    for_each_tagged (element, parent, TAG_CONFIDENCE)
        lowest = lower_of(lowest, element);
    return lowest;
}

static bool has_short_text(const Element *element)
{
    return strnlen(text_or_empty(element), LONGEST_COPIED_TEXT) < LONGEST_COPIED_TEXT;
}

/* Only a short value and the pdf are copied, so that many copies stay small. */
static void add_confidence_copy(Arena *arena, Element *info, const Element *confidence)
{
    const Element *pdf = element_attribute(confidence, "pdf");
    Element *copy = element_add_copy(arena, info, confidence);
    element_take_children(copy);
    if (!has_short_text(copy))
        copy->text = "unknown";
    if (pdf != NULL && has_short_text(pdf))
        element_add_copy(arena, copy, pdf);
}

static ElementArray take_confidences(Arena *arena, Element *from)
{
    ElementArray confidences = {0};
    for_each_taken (child, element_take_children(from)) {
        if (is_named(child, "confidence"))
            ARRAY_APPEND(arena, &confidences, child);
        else
            element_append(from, child);
    }
    return confidences;
}

/* Those with a position and no confidence; failing that, those with a position; or the first. */
static ElementArray choose_recipients(Arena *arena, ElementArray infos)
{
    ElementArray positioned = {0};
    ElementArray without_confidence = {0};
    for (int i = 0; i < infos.count; i++) {
        if (!raw_has_position(infos.items[i]))
            continue;
        ARRAY_APPEND(arena, &positioned, infos.items[i]);
        if (raw_child(infos.items[i], "confidence") == NULL)
            ARRAY_APPEND(arena, &without_confidence, infos.items[i]);
    }
    if (without_confidence.count > 0)
        return without_confidence;
    if (positioned.count == 0)
        ARRAY_APPEND(arena, &positioned, infos.items[0]);
    return positioned;
}

void distribute_confidences(Arena *arena, Element *from, ElementArray infos)
{
    if (infos.count == 0)
        return;
    ElementArray confidences = take_confidences(arena, from);
    if (confidences.count == 0)
        return;
    ElementArray recipients = choose_recipients(arena, infos);
    if (confidences.count == recipients.count) {
        for (int i = 0; i < confidences.count; i++)
            element_append(recipients.items[i], confidences.items[i]);
        return;
    }

    /* The first keeps all of them, so that nothing is lost. The others get a copy of the lowest. */
    const Element *lowest = confidences.items[0];
    for (int i = 1; i < confidences.count; i++)
        lowest = lower_of(lowest, confidences.items[i]);
    for (int i = 1; i < recipients.count; i++)
        add_confidence_copy(arena, recipients.items[i], lowest);
    for (int i = 0; i < confidences.count; i++)
        element_append(recipients.items[0], confidences.items[i]);
}
