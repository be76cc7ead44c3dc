/*
 * The state of a SAX2 pass. Nothing may jump through libxml2's frames, so its callbacks take memory
 * only as below, which returns, and on a fault they only mark the scan as failed.
 */
#ifndef PIDFLO_FORMAT_XML_SAX_INTERNAL_H
#define PIDFLO_FORMAT_XML_SAX_INTERNAL_H

#include "format/common/validation.h"
#include "format/tree/element.h"

#include <libxml/parser.h>

/* A namespace declaration in scope. libxml2 interns both strings, so their addresses compare. */
typedef struct Binding {
    const xmlChar *prefix;
    const xmlChar *declared;
    const char *uri; /* our trimmed copy, made on first use */
    Vocabulary vocabulary;
    int count; /* in scope, with this one */
    struct Binding *outer;
} Binding;

typedef struct Scan {
    Arena *arena;
    Report *report;
    Fault *fault;
    bool failed;
    xmlParserCtxtPtr parser;
    char *string; /* the copy of the text that libxml2 reads, unless it has a stream */
    Span unread;
    int lines_skipped;

    Element *root;
    int depth;
    Element **open;
    Binding **bindings_outside;
    Binding *bindings;

    char *text; /* since the last tag */
    size_t text_length, text_capacity;
    bool text_is_blank;
} Scan;

static inline int scan_line(const Scan *scan)
{
    return scan->lines_skipped + scan->parser->input->line;
}

/* Fails the scan at the current line. */
void scan_refuse(Scan *scan, Rule rule, const char *format, ...)
    __attribute__((format(__printf__, 3, 4)));
void scan_out_of_memory(Scan *scan);

static inline void *scan_take(Scan *scan, size_t size)
{
    void *memory = arena_try_alloc(scan->arena, size);
    if (memory == NULL)
        scan_out_of_memory(scan);
    return memory;
}

/* Without memory it gives "", and the scan has failed. */
static inline const char *scan_copy(Scan *scan, const void *text, size_t length)
{
    char *result = scan_take(scan, length + 1);
    if (result == NULL)
        return "";
    memcpy(result, text, length);
    result[length] = '\0';
    return result;
}

static inline Element *scan_add_node(Scan *scan, Element *parent, Tag tag)
{
    Element *node = scan_take(scan, sizeof *node);
    if (node == NULL)
        return NULL;
    *node = (Element){.tag = tag, .line = scan_line(scan)};
    return parent != NULL ? element_append(parent, node) : node;
}

/* sax_names.c */
void scan_add_binding(Scan *scan, const xmlChar *prefix, const xmlChar *declared);
void scan_set_name(Scan *scan, Element *node, const xmlChar *prefix, const xmlChar *name);
/* `fields` is libxml2's local name, prefix, namespace, and the value's start and end. */
void scan_add_attribute(Scan *scan, Element *element, const xmlChar **fields);

#endif
