/*
 * One pass of libxml2's SAX2 parser, which builds a raw tree. The server and PostGIS share libxml2,
 * so none of its objects outlives a call and no global is set.
 */
#include "format/xml/sax.h"

#include "format/xml/sax_internal.h"

#include <libxml/parserInternals.h>

enum {
    /* No text this short can keep libxml2 busy for long. */
    HARMLESS_LENGTH = 8192
};

#if LIBXML_VERSION >= 21200
typedef const xmlError *ParserError;
#else
typedef xmlError *ParserError;
#endif

void scan_refuse(Scan *scan, Rule rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    refuse_va(scan->fault, rule, scan_line(scan), format, arguments);
    va_end(arguments);
    scan->failed = true;
}

void scan_out_of_memory(Scan *scan)
{
    fault_set(scan->fault, FAULT_MEMORY, "out of memory");
    scan->failed = true;
}

/* Gives the text since the last tag to the open element, unless it is only layout. */
static void flush_text(Scan *scan, bool at_end_tag)
{
    if (!scan->text_is_blank) {
        Element *holder = scan->open[scan->depth - 1];
        if (!at_end_tag || (holder->last != NULL && holder->last->tag != TAG_ATTRIBUTE))
            holder = scan_add_node(scan, holder, TAG_TEXT);
        if (holder != NULL)
            holder->text = scan_copy(scan, scan->text, scan->text_length);
    }
    scan->text_length = 0;
    scan->text_is_blank = true;
}

static bool refuse_attributes(Fault *fault, int line)
{
    return refuse(fault, RULE_LIMIT, line,
                  "an element has more than %d attributes and namespace declarations",
                  MAX_ATTRIBUTES);
}

static Element *open_element(Scan *scan, int attribute_count)
{
    if (scan->depth == MAX_NESTING) {
        scan_refuse(scan, RULE_LIMIT, "elements are nested more than %d deep", MAX_NESTING);
    } else if (attribute_count > MAX_ATTRIBUTES) {
        refuse_attributes(scan->fault, scan_line(scan));
        scan->failed = true;
    }
    if (scan->failed)
        return NULL;

    bool after_blank = scan->text_length > 0 && scan->text_is_blank;
    flush_text(scan, false);
    Element *parent = scan->depth > 0 ? scan->open[scan->depth - 1] : NULL;
    Element *element = scan_add_node(scan, parent, TAG_EXTENSION);
    if (element == NULL)
        return NULL;
    element->after_blank = after_blank;
    if (parent == NULL)
        scan->root = element;
    scan->bindings_outside[scan->depth] = scan->bindings;
    return scan->open[scan->depth++] = element;
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    Scan *scan = context;
    Element *element = scan->failed ? NULL : open_element(scan, namespace_count + attribute_count);
    if (element != NULL) {
        for (; namespace_count > 0; namespace_count--, namespaces += 2)
            scan_add_binding(scan, namespaces[0], namespaces[1]);
        scan_set_name(scan, element, prefix, name);
        for (; attribute_count > 0; attribute_count--, attributes += 5)
            scan_add_attribute(scan, element, attributes);
    }
    if (scan->failed)
        xmlStopParser(scan->parser);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Scan *scan = context;
    if (scan->failed)
        return;
    flush_text(scan, true);
    scan->bindings = scan->bindings_outside[--scan->depth];
}

static void on_text(void *context, const xmlChar *text, int length)
{
    Scan *scan = context;
    size_t needed = scan->text_length + (size_t)length;
    if (scan->failed || scan->depth == 0)
        return;
    if (needed > scan->text_capacity) {
        char *larger = scan_take(scan, 2 * needed);
        if (larger == NULL)
            return;
        scan->text = memcpy(larger, scan->text, scan->text_length);
        scan->text_capacity = 2 * needed;
    }
    memcpy(scan->text + scan->text_length, text, (size_t)length);
    scan->text_length = needed;
    for (int i = 0; i < length && scan->text_is_blank; i++)
        scan->text_is_blank = is_blank((char)text[i]);
}

/* Called before any declaration in it is read. */
static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    Scan *scan = context;
    scan_refuse(scan, RULE_DOCTYPE, "a document type declaration (DOCTYPE) is not allowed");
    scan->fault->hint = "Remove it. PIDF-LO needs none, and pidflo expands no entity.";
    xmlStopParser(scan->parser);
}

/*
 * libxml2 reads on after an error and cannot be stopped safely from there, so its input is ended.
 * A stream ends in on_read, and a string here.
 */
static void end_string(Scan *scan)
{
    const xmlParserInput *input = scan->parser->input;
    if (scan->string != NULL && input != NULL && (const char *)input->base == scan->string &&
        input->cur < input->end)
        memset(scan->string + (input->cur - input->base), '\0', (size_t)(input->end - input->cur));
}

/* Undeclared prefixes and odd namespace names are not fatal to libxml2, nor to us. */
static void on_error(void *context, ParserError error)
{
    Scan *scan = context;
    if (scan->failed || (error->level != XML_ERR_FATAL && error->code != XML_NS_ERR_QNAME &&
                         error->code != XML_ERR_NO_MEMORY))
        return;
    const char *message = error->message != NULL ? error->message : "";
    scan->failed = true;
    if (error->code == XML_ERR_NO_MEMORY)
        fault_set(scan->fault, FAULT_MEMORY, "out of memory");
    else
        refuse(scan->fault, RULE_XML_SYNTAX, scan->lines_skipped + error->line, "invalid XML: %.*s",
               (int)strcspn(message, "\n"), message);
    end_string(scan);
}

#if LIBXML_VERSION >= 21100
static int on_read(void *context, char *buffer, int capacity)
{
    Scan *scan = context;
    size_t length = scan->unread.length < (size_t)capacity ? scan->unread.length : (size_t)capacity;
    if (scan->failed)
        return 0;
    memcpy(buffer, scan->unread.data, length);
    scan->unread = (Span){scan->unread.data + length, scan->unread.length - length};
    return (int)length;
}
#endif

/*
 * libxml2 takes quadratic time over a tag's attributes before any callback sees them, so in a large
 * text they are counted first. No tag holds a second <, which keeps this right whatever precedes.
 */
static bool check_attribute_counts(Span xml, int line, Fault *fault)
{
    int count = -1; /* outside a start tag */
    char quote = '\0';
    for (size_t i = 0; i + 1 < xml.length; i++) {
        char c = xml.data[i];
        line += c == '\n';
        if (c == '<') {
            count = xml.data[i + 1] == '!' || xml.data[i + 1] == '?' ? -1 : 0;
            quote = '\0';
        } else if (count < 0 || quote != '\0') {
            quote = (char)(c == quote ? '\0' : quote);
        } else if (c == '>') {
            count = -1;
        } else if (c == '"' || c == '\'') {
            quote = c;
            if (++count > MAX_ATTRIBUTES)
                return refuse_attributes(fault, line);
        }
    }
    return true;
}

/*
 * Before 2.11 a stream fails on a long name that is not ASCII, so those versions read a string.
 * Later ones may copy a string, which could then not be ended.
 */
static xmlParserCtxtPtr create_parser(Scan *scan, xmlSAXHandler *handler)
{
#if LIBXML_VERSION >= 21100
    return xmlCreateIOParserCtxt(handler, scan, on_read, NULL, scan, XML_CHAR_ENCODING_NONE);
#else
    scan->string = (char *)scan_copy(scan, scan->unread.data, scan->unread.length);
    if (scan->failed)
        return NULL;
    xmlParserCtxtPtr parser = xmlNewParserCtxt();
    xmlParserInputPtr input =
        parser != NULL ? xmlNewStringInputStream(parser, BAD_CAST scan->string) : NULL;
    if (input == NULL || inputPush(parser, input) < 0) {
        xmlFreeParserCtxt(parser);
        return NULL;
    }
    /* These versions have no function that sets the handler for a string. */
    *parser->sax = *handler;
    parser->userData = scan;
    return parser;
#endif
}

static void parse(Scan *scan)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_doctype,
                             .serror = on_error};
    xmlInitParser();
    scan->parser = create_parser(scan, &handler);
    if (scan->parser == NULL) {
        scan_out_of_memory(scan);
        return;
    }
    xmlCtxtUseOptions(scan->parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(scan->parser);
    if (!scan->failed && (!scan->parser->wellFormed || scan->root == NULL || scan->depth > 0))
        scan_refuse(scan, RULE_XML_SYNTAX, "invalid XML");
    xmlFreeParserCtxt(scan->parser);
}

Element *sax_scan(Arena *arena, Span xml, int first_line, Report *report, Fault *fault)
{
    Element *open[MAX_NESTING];
    Binding *bindings_outside[MAX_NESTING];
    char text[256];
    Scan scan = {.arena = arena,
                 .report = report,
                 .fault = fault,
                 .unread = xml,
                 .lines_skipped = first_line - 1,
                 .open = open,
                 .bindings_outside = bindings_outside,
                 .text = text,
                 .text_capacity = sizeof text,
                 .text_is_blank = true};

    if (xml.length > HARMLESS_LENGTH && !check_attribute_counts(xml, first_line, fault))
        return NULL;
    parse(&scan);
    return scan.failed ? NULL : scan.root;
}
