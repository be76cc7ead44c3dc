/* Warnings that change nothing in what is read, so that only validation pays for finding them. */
#ifndef PIDFLO_FORMAT_PARSE_WARNINGS_H
#define PIDFLO_FORMAT_PARSE_WARNINGS_H

#include "core/geom/ring.h"
#include "format/common/validation.h"
#include "format/tree/element.h"

/* For children that are tagged, and still in the order and namespaces that they came in. */
void warn_about_children(Report *report, const Element *parent);

void warn_about_ring(Report *report, int line, const Shape *shape, const RingSurvey *survey,
                     bool is_closed);
void warn_about_shape(Report *report, const Element *element, const Shape *shape);

/* For the finished canonical document. */
void warn_about_document(Report *report, const Element *presence);

#endif
