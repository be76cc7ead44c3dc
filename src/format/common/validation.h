/*
 * What the parser refuses or warns of, each with a stable code. doc/guide/validation.md lists them.
 */
#ifndef PIDFLO_FORMAT_COMMON_VALIDATION_H
#define PIDFLO_FORMAT_COMMON_VALIDATION_H

#include "core/base/arena.h"
#include "core/base/fault.h"

typedef enum Rule {
    /* Refusals. */
    RULE_ENCODING,
    RULE_XML_SYNTAX,
    RULE_DOCTYPE,
    RULE_LIMIT,
    RULE_NOT_XML,
    RULE_NO_OBJECT,
    RULE_SERVER_ERROR,
    RULE_SEVERAL_OBJECTS,
    RULE_CRS_UNKNOWN,
    RULE_CRS_MISPLACED,
    RULE_PART_MISSING,
    RULE_PART_REPEATED,
    RULE_POSITION_UNREADABLE,
    RULE_POSITION_RANGE,
    RULE_SIZE_UNREADABLE,
    RULE_SIZE_RANGE,
    RULE_UNIT_UNKNOWN,
    RULE_RING_INVALID,
    RULE_RING_HOLE,
    RULE_RELATIVE_AMBIGUOUS,

    /* Warnings. */
    RULE_LEADING_BLANKS,
    RULE_NAMESPACE,
    RULE_NO_PRESENCE,
    RULE_ELEMENT_MISSING,
    RULE_ELEMENT_MISPLACED,
    RULE_ELEMENT_ORDER,
    RULE_ELEMENT_REPEATED,
    RULE_ELEMENT_EMPTY,
    RULE_ELEMENT_UNKNOWN,
    RULE_ELEMENT_RENAMED,
    RULE_WRAPPER,
    RULE_STRAY_TEXT,
    RULE_ENTITY_MISSING,
    RULE_ID_INVALID,
    RULE_MUST_UNDERSTAND,
    RULE_LOCATION_EMPTY,
    RULE_CRS_MISSING,
    RULE_CRS_SPELLING,
    RULE_COORDINATE_FORM,
    RULE_DIMENSION,
    RULE_NULL_ISLAND,
    RULE_UNIT_MISSING,
    RULE_UNIT_REPAIRED,
    RULE_RING_UNCLOSED,
    RULE_RING_CLOCKWISE,
    RULE_RING_CROSSING,
    RULE_RING_REPEATED_VERTEX,
    RULE_RING_MANY_VERTICES,
    RULE_RING_LONG_EDGE,
    RULE_RING_ALTITUDES,
    RULE_CONFIDENCE_UNREADABLE,
    RULE_CONFIDENCE_FORM,
    RULE_CONFIDENCE_FRACTION,
    RULE_CONFIDENCE_WITHOUT_REGION,
    RULE_TIME_FORM,
    RULE_TIME_WITHOUT_ZONE,
    RULE_TIME_UNREADABLE,
    RULE_FLAG_FORM,
    RULE_FLAG_UNREADABLE,
    RULE_MOTION_DRAFT,
    RULE_MOTION_UNREADABLE,
    RULE_COUNTRY_FORM,
    RULE_STREET_IN_A6,
    RULE_MAP_FORM,
    RULE_MAP_UNREADABLE,
    RULE_RELATIVE_INCOMPLETE,
    RULE_RELATIVE_MIXED,
    RULE_OUTSIDE_BASELINE,
    RULE_OTHER_TIME,
    RULE_READ_AS_RELEASED,
    RULE_COUNT
} Rule;

typedef struct Warning {
    Fault fault;
    struct Warning *next;
} Warning;

/* Warnings in the order found. Start with `Report report = {.arena = arena};`. */
typedef struct Report {
    Arena *arena;
    Warning *first, *last;
    int counts[RULE_COUNT];
} Report;

/* Returns false, as fault_set does. */
bool refuse(Fault *fault, Rule rule, int line, const char *format, ...)
    __attribute__((format(__printf__, 4, 5)));
bool refuse_va(Fault *fault, Rule rule, int line, const char *format, va_list arguments)
    __attribute__((format(__printf__, 4, 0)));

/* The same for a fault that has its message: an error of that rule, or of a limit. */
bool refuse_as(Fault *fault, Rule rule, int line);

/* Does nothing without a report. Safe in a callback: it drops what it has no memory for. */
void warn(Report *report, Rule rule, int line, const char *format, ...)
    __attribute__((format(__printf__, 4, 5)));

#endif
