#include "format/common/validation.h"

enum {
    /* Enough for one a location. It bounds the memory that a hostile document's report takes. */
    MAX_WARNINGS_PER_RULE = 1000
};

static const struct {
    const char *code;
    const char *reference;
    FaultKind kind;
} rules[RULE_COUNT] = {
    [RULE_ENCODING] = {"encoding", "XML 1.0 section 4.3.3", FAULT_ENCODING},
    [RULE_XML_SYNTAX] = {"xml_syntax", "XML 1.0 section 2.1", FAULT_SYNTAX},
    [RULE_DOCTYPE] = {"doctype", NULL, FAULT_LIMIT},
    [RULE_LIMIT] = {"limit", NULL, FAULT_LIMIT},
    [RULE_NOT_XML] = {"not_xml", "RFC 4119 section 2.2", FAULT_SYNTAX},
    [RULE_NO_OBJECT] = {"no_object", "RFC 4119 section 2.2", FAULT_CONTENT},
    [RULE_SERVER_ERROR] = {"server_error", "RFC 5985 section 5.3", FAULT_CONTENT},
    [RULE_SEVERAL_OBJECTS] = {"several_objects", "RFC 4119 section 2.2", FAULT_CONTENT},
    [RULE_CRS_UNKNOWN] = {"crs_unknown", "RFC 5491 section 5", FAULT_CONTENT},
    [RULE_CRS_MISPLACED] = {"crs_misplaced", "RFC 7035 section 4.1", FAULT_CONTENT},
    [RULE_PART_MISSING] = {"part_missing", "RFC 5491 section 5.2", FAULT_CONTENT},
    [RULE_PART_REPEATED] = {"part_repeated", "RFC 5491 section 5.2", FAULT_CONTENT},
    [RULE_POSITION_UNREADABLE] = {"position_unreadable", "RFC 5491 section 5", FAULT_CONTENT},
    [RULE_POSITION_RANGE] = {"position_range", "RFC 5491 section 5", FAULT_CONTENT},
    [RULE_SIZE_UNREADABLE] = {"size_unreadable", "RFC 5491 section 5.2", FAULT_CONTENT},
    [RULE_SIZE_RANGE] = {"size_range", "RFC 5491 section 5.2", FAULT_CONTENT},
    [RULE_UNIT_UNKNOWN] = {"unit_unknown", "RFC 5491 section 5", FAULT_CONTENT},
    [RULE_RING_INVALID] = {"ring_invalid", "RFC 5491 section 5.2.2", FAULT_CONTENT},
    [RULE_RING_HOLE] = {"ring_hole", "RFC 5491 section 5.2.2", FAULT_CONTENT},
    [RULE_RELATIVE_AMBIGUOUS] = {"relative_ambiguous", "RFC 7035 section 4.6", FAULT_CONTENT},

    [RULE_LEADING_BLANKS] = {"leading_blanks", "XML 1.0 section 2.8"},
    [RULE_NAMESPACE] = {"namespace", "RFC 5491 section 3"},
    [RULE_NO_PRESENCE] = {"no_presence", "RFC 4119 section 2.2"},
    [RULE_ELEMENT_MISSING] = {"element_missing", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_MISPLACED] = {"element_misplaced", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_ORDER] = {"element_order", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_REPEATED] = {"element_repeated", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_EMPTY] = {"element_empty", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_UNKNOWN] = {"element_unknown", "RFC 4119 section 2.2.5"},
    [RULE_ELEMENT_RENAMED] = {"element_renamed", "RFC 4119 section 2.2.5"},
    [RULE_WRAPPER] = {"wrapper", "RFC 5491 section 3"},
    [RULE_STRAY_TEXT] = {"stray_text", "RFC 4119 section 2.2.5"},
    [RULE_ENTITY_MISSING] = {"entity_missing", "RFC 3863 section 4.1.1"},
    [RULE_ID_INVALID] = {"id_invalid", "RFC 3863 section 4.1.2"},
    [RULE_MUST_UNDERSTAND] = {"must_understand", "RFC 3863 section 4.2.3"},
    [RULE_LOCATION_EMPTY] = {"location_empty", "RFC 4119 section 2.2.1"},
    [RULE_CRS_MISSING] = {"crs_missing", "RFC 5491 section 5"},
    [RULE_CRS_SPELLING] = {"crs_spelling", "RFC 5491 section 5"},
    [RULE_COORDINATE_FORM] = {"coordinate_form", "RFC 5491 section 5"},
    [RULE_DIMENSION] = {"dimension", "RFC 5491 section 5.2"},
    [RULE_NULL_ISLAND] = {"null_island", NULL},
    [RULE_UNIT_MISSING] = {"unit_missing", "RFC 5491 section 5"},
    [RULE_UNIT_REPAIRED] = {"unit_repaired", "RFC 5491 section 5"},
    [RULE_RING_UNCLOSED] = {"ring_unclosed", "RFC 5491 section 5.2.2"},
    [RULE_RING_CLOCKWISE] = {"ring_clockwise", "RFC 5491 section 5.1"},
    [RULE_RING_CROSSING] = {"ring_crossing", "RFC 5491 section 5.1"},
    [RULE_RING_REPEATED_VERTEX] = {"ring_repeated_vertex", "RFC 5491 section 5.1"},
    [RULE_RING_MANY_VERTICES] = {"ring_many_vertices", "RFC 5491 section 5.1"},
    [RULE_RING_LONG_EDGE] = {"ring_long_edge", "RFC 5491 section 5.1"},
    [RULE_RING_ALTITUDES] = {"ring_altitudes", "RFC 5491 section 5.1"},
    [RULE_CONFIDENCE_UNREADABLE] = {"confidence_unreadable", "RFC 7459 section 4.1"},
    [RULE_CONFIDENCE_FORM] = {"confidence_form", "RFC 7459 section 4.1"},
    [RULE_CONFIDENCE_FRACTION] = {"confidence_fraction", "RFC 7459 section 4.1"},
    [RULE_CONFIDENCE_WITHOUT_REGION] = {"confidence_without_region", "RFC 7459 section 4.1"},
    [RULE_TIME_FORM] = {"time_form", "RFC 3863 section 4.1.7"},
    [RULE_TIME_WITHOUT_ZONE] = {"time_without_zone", "RFC 3863 section 4.1.7"},
    [RULE_TIME_UNREADABLE] = {"time_unreadable", "RFC 3863 section 4.1.7"},
    [RULE_FLAG_FORM] = {"flag_form", "RFC 4119 section 2.2.2"},
    [RULE_FLAG_UNREADABLE] = {"flag_unreadable", "RFC 4119 section 2.2.2"},
    [RULE_MOTION_DRAFT] = {"motion_draft", "RFC 5962 section 3"},
    [RULE_MOTION_UNREADABLE] = {"motion_unreadable", "RFC 5962 section 3"},
    [RULE_COUNTRY_FORM] = {"country_form", "RFC 5139 section 4"},
    [RULE_STREET_IN_A6] = {"street_in_a6", "RFC 5139 section 3.2"},
    [RULE_MAP_FORM] = {"map_form", "RFC 7035 section 4.11.1"},
    [RULE_MAP_UNREADABLE] = {"map_unreadable", "RFC 7035 section 4.11.2"},
    [RULE_RELATIVE_INCOMPLETE] = {"relative_incomplete", "RFC 7035 section 3"},
    [RULE_RELATIVE_MIXED] = {"relative_mixed", "RFC 7035 section 3"},
    [RULE_OUTSIDE_BASELINE] = {"outside_baseline", "RFC 7035 section 3"},
    [RULE_OTHER_TIME] = {"other_time", "RFC 5491 section 3.3"},
    [RULE_READ_AS_RELEASED] = {"earlier_reading", NULL},
};

bool refuse_as(Fault *fault, Rule rule, int line)
{
    if (fault->kind == FAULT_LIMIT && rules[rule].kind != FAULT_LIMIT)
        rule = RULE_LIMIT;
    fault->kind = rules[rule].kind;
    fault->code = rules[rule].code;
    fault->reference = rules[rule].reference;
    fault->line = line;
    return false;
}

bool refuse_va(Fault *fault, Rule rule, int line, const char *format, va_list arguments)
{
    fault_vset(fault, rules[rule].kind, format, arguments);
    return refuse_as(fault, rule, line);
}

bool refuse(Fault *fault, Rule rule, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    refuse_va(fault, rule, line, format, arguments);
    va_end(arguments);
    return false;
}

void warn(Report *report, Rule rule, int line, const char *format, ...)
{
    if (report == NULL || report->counts[rule]++ >= MAX_WARNINGS_PER_RULE)
        return;
    Warning *warning = arena_try_alloc(report->arena, sizeof *warning);
    if (warning == NULL)
        return;

    va_list arguments;
    va_start(arguments, format);
    fault_vset(&warning->fault, FAULT_CONTENT, format, arguments);
    va_end(arguments);
    refuse_as(&warning->fault, rule, line);
    warning->next = NULL;
    if (report->first == NULL)
        report->first = warning;
    else
        report->last->next = warning;
    report->last = warning;
}
