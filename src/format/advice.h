/* Warnings that change nothing in what is read, so that only validation pays for finding them. */
#ifndef PIDFLO_ADVICE_H
#define PIDFLO_ADVICE_H

#include "core/ring.h"
#include "format/element.h"
#include "format/rules.h"

/* For children that are tagged, and still in the order and namespaces that they came in. */
void advise_on_children(Report *report, const Element *parent);

void advise_on_ring(Report *report, int line, const Shape *shape, const RingSurvey *survey,
                    bool is_closed);
void advise_on_shape(Report *report, const Element *element, const Shape *shape);

/* For the finished canonical document. */
void advise_on_document(Report *report, const Element *presence);

#endif
