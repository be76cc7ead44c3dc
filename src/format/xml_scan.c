/*
 * The server and PostGIS share libxml2 with us, so no object of its outlives a call and no global
 * is set. Nothing may jump through its frames: a callback takes memory with `take`, which returns,
 * and on a fault it only stops the parser.
 */
#include "format/xml_scan.h"

#include "format/encoding.h"
#include "format/qname.h"

#include <libxml/parser.h>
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

static int current_line(const Scan *scan)
{
    return scan->lines_skipped + scan->parser->input->line;
}

static inline void *take(Scan *scan, size_t size)
{
    void *memory = arena_try_alloc(scan->arena, size);
    if (memory == NULL)
        scan->failed = !fault_set(scan->fault, FAULT_MEMORY, "out of memory");
    return memory;
}

/* Without memory it gives "", and the scan has failed. */
static inline const char *copy(Scan *scan, const void *text, size_t length)
{
    char *result = take(scan, length + 1);
    if (result == NULL)
        return "";
    memcpy(result, text, length);
    result[length] = '\0';
    return result;
}

/* With entities left alone, libxml2 hands over each & of an attribute value as "&#38;". */
static const char *copy_value(Scan *scan, const void *value, size_t length)
{
    const char *result = copy(scan, value, length);
    char *out = strchr(result, '&');
    if (out != NULL) {
        for (const char *in = out; *in != '\0'; in += strncmp(in, "&#38;", 5) == 0 ? 5 : 1)
            *out++ = *in;
        *out = '\0';
    }
    return result;
}

static const char *concatenate(Scan *scan, const char *const *parts, int count)
{
    size_t length = 0;
    for (int i = 0; i < count; i++)
        length += strlen(parts[i]);
    char *result = take(scan, length + 1);
    char *end = result;
    for (int i = 0; i < count && result != NULL; i++)
        end = stpcpy(end, parts[i]);
    return result != NULL ? result : "";
}

static inline Element *add_node(Scan *scan, Element *parent, Tag tag)
{
    Element *node = take(scan, sizeof *node);
    if (node == NULL)
        return NULL;
    *node = (Element){.tag = tag, .line = current_line(scan)};
    return parent != NULL ? element_append(parent, node) : node;
}

static void resolve_binding(Scan *scan, Binding *binding)
{
    const char *declared = binding->declared != NULL ? (const char *)binding->declared : "";
    binding->vocabulary = vocabulary_of(declared);
    if (binding->vocabulary < VOCABULARY_COUNT) {
        binding->uri = vocabularies[binding->vocabulary].uri;
        return;
    }

    const char *start = skip_blanks(declared);
    size_t length = strlen(start);
    while (length > 0 && is_blank(start[length - 1]))
        length--;
    binding->uri = copy_value(scan, start, length);
    binding->vocabulary = vocabulary_of(binding->uri);

    if (start != declared || start[length] != '\0')
        warn(scan->report, RULE_NAMESPACE, current_line(scan),
             "namespace \"%.100s\" has blanks around its name", declared);
    if (length > MAX_NAMESPACE_BYTES && strlen(binding->uri) > MAX_NAMESPACE_BYTES)
        scan->failed = !refuse(scan->fault, RULE_LIMIT, current_line(scan),
                               "a namespace name is longer than %d bytes", MAX_NAMESPACE_BYTES);
    else if (binding->vocabulary == VOCABULARY_FOREIGN && text_equal(binding->uri, XMLNS_NAMESPACE))
        scan->failed = !refuse(scan->fault, RULE_XML_SYNTAX, current_line(scan),
                               "invalid XML: namespace %s is reserved", XMLNS_NAMESPACE);
}

/* The declaration that gives `prefix` (NULL for the default) a namespace, or NULL. */
static inline const Binding *find_binding(Scan *scan, const xmlChar *prefix)
{
    Binding *binding = scan->bindings;
    while (binding != NULL && binding->prefix != prefix)
        binding = binding->outer;
    if (binding != NULL && binding->uri == NULL)
        resolve_binding(scan, binding);
    return binding != NULL && binding->uri[0] != '\0' ? binding : NULL;
}

/* An unknown name with an undeclared prefix has to be written in some namespace. */
static const char *undeclared_namespace(Scan *scan, const xmlChar *prefix)
{
    if (xmlStrEqual(prefix, BAD_CAST "gml"))
        return vocabularies[VOCABULARY_GML].uri;
    const char *start = copy(scan, prefix, (size_t)xmlUTF8Strsize(prefix, 64));
    return concatenate(scan, (const char *[]){OWN_NAMESPACE("undeclared:"), start}, 2);
}

static void set_name(Scan *scan, Element *node, const xmlChar *prefix, const xmlChar *name)
{
    node->name = copy(scan, name, strlen((const char *)name));
    node->uri = "";
    if (prefix == NULL && node->tag == TAG_ATTRIBUTE)
        return;
    const Binding *binding = find_binding(scan, prefix);
    if (binding != NULL) {
        node->uri = binding->uri;
        node->vocabulary = binding->vocabulary;
    } else if (xmlStrEqual(prefix, BAD_CAST "xml")) {
        node->uri = vocabularies[VOCABULARY_XML].uri;
        node->vocabulary = VOCABULARY_XML;
    } else if (prefix != NULL) {
        node->uri = undeclared_namespace(scan, prefix);
        node->vocabulary = VOCABULARY_UNDECLARED;
        warn(scan->report, RULE_NAMESPACE, node->line, "the prefix of %.40s:%.60s is not declared",
             (const char *)prefix, node->name);
    }
}

/* A name in PIDF's namespace, which we write as the default, stays bare. */
static void expand_qname(Scan *scan, Element *attribute)
{
    const char *value = skip_blanks(attribute->text);
    if (xmlValidateQName(BAD_CAST value, 0) != 0)
        return;
    const char *colon = strchr(value, ':');
    const xmlChar *prefix =
        colon != NULL ? xmlDictLookup(scan->parser->dict, BAD_CAST value, (int)(colon - value))
                      : NULL;
    const Binding *binding = find_binding(scan, prefix);
    if (prefix == NULL && (binding == NULL || binding->vocabulary == VOCABULARY_PIDF))
        return;
    const char *uri = binding != NULL ? binding->uri : undeclared_namespace(scan, prefix);
    attribute->text =
        concatenate(scan, (const char *[]){"{", uri, "}", colon != NULL ? colon + 1 : value}, 4);
}

/* `fields` is libxml2's local name, prefix, namespace, and the value's start and end. */
static void add_attribute(Scan *scan, Element *element, const xmlChar **fields)
{
    Element *attribute = add_node(scan, element, TAG_ATTRIBUTE);
    if (attribute == NULL)
        return;
    set_name(scan, attribute, fields[1], fields[0]);
    if (fields[4] == fields[3])
        return;
    attribute->text = copy_value(scan, fields[3], (size_t)(fields[4] - fields[3]));
    if (fields[1] != NULL && is_xsi_type(attribute))
        expand_qname(scan, attribute);
}

static void add_binding(Scan *scan, const xmlChar *prefix, const xmlChar *declared)
{
    Binding *binding = take(scan, sizeof *binding);
    if (binding == NULL)
        return;
    *binding = (Binding){.prefix = prefix, .declared = declared, .outer = scan->bindings};
    binding->count = 1 + (scan->bindings != NULL ? scan->bindings->count : 0);
    scan->bindings = binding;
    if (binding->count > MAX_NAMESPACES_IN_SCOPE)
        scan->failed = !refuse(scan->fault, RULE_LIMIT, current_line(scan),
                               "more than %d namespaces are in scope", MAX_NAMESPACES_IN_SCOPE);
}

/* Gives the text since the last tag to the open element, unless it is only layout. */
static void flush_text(Scan *scan, bool at_end_tag)
{
    if (!scan->text_is_blank) {
        Element *holder = scan->open[scan->depth - 1];
        if (!at_end_tag || (holder->last != NULL && holder->last->tag != TAG_ATTRIBUTE))
            holder = add_node(scan, holder, TAG_TEXT);
        if (holder != NULL)
            holder->text = copy(scan, scan->text, scan->text_length);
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
    if (scan->depth == MAX_NESTING)
        scan->failed = !refuse(scan->fault, RULE_LIMIT, current_line(scan),
                               "elements are nested more than %d deep", MAX_NESTING);
    else if (attribute_count > MAX_ATTRIBUTES)
        scan->failed = !refuse_attributes(scan->fault, current_line(scan));
    if (scan->failed)
        return NULL;

    bool after_blank = scan->text_length > 0 && scan->text_is_blank;
    flush_text(scan, false);
    Element *parent = scan->depth > 0 ? scan->open[scan->depth - 1] : NULL;
    Element *element = add_node(scan, parent, TAG_EXTENSION);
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
            add_binding(scan, namespaces[0], namespaces[1]);
        set_name(scan, element, prefix, name);
        for (; attribute_count > 0; attribute_count--, attributes += 5)
            add_attribute(scan, element, attributes);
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
        char *larger = take(scan, 2 * needed);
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
    scan->failed = !refuse(scan->fault, RULE_DOCTYPE, current_line(scan),
                           "a document type declaration (DOCTYPE) is not allowed");
    scan->fault->hint = "Remove it. PIDF-LO needs none, and pidflo expands no entity.";
    xmlStopParser(scan->parser);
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
}

/* libxml2 reads on after an error and cannot be stopped safely from there, so the input ends. */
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

/*
 * libxml2 takes quadratic time over a tag's attributes before any callback sees them, so in a large
 * text they are counted first. No tag holds a second <, which keeps this right whatever precedes.
 */
static bool check_attribute_counts(Span xml, Fault *fault)
{
    int line = 1;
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

static void skip_leading_blanks(Scan *scan)
{
    Span *xml = &scan->unread;
    const char *start = xml->data;
    for (; xml->length > 0 && is_blank(*xml->data); xml->data++, xml->length--)
        scan->lines_skipped += *xml->data == '\n';
    if (xml->data > start && xml->length > 5 && memcmp(xml->data, "<?xml", 5) == 0 &&
        is_blank(xml->data[5]))
        warn(scan->report, RULE_LEADING_BLANKS, 1, "blanks stand before the XML declaration");
}

/* From a string, libxml2 does not try to refill its buffer at every token, which saves a third. */
static xmlParserCtxtPtr create_parser(Scan *scan, xmlSAXHandler *handler)
{
    if (scan->unread.length > HARMLESS_LENGTH)
        return xmlCreateIOParserCtxt(handler, scan, on_read, NULL, scan, XML_CHAR_ENCODING_NONE);

    const char *string = arena_copy(scan->arena, scan->unread.data, scan->unread.length);
    xmlParserCtxtPtr parser = xmlNewParserCtxt();
    xmlParserInputPtr input =
        parser != NULL ? xmlNewStringInputStream(parser, BAD_CAST string) : NULL;
    if (input == NULL || inputPush(parser, input) < 0) {
        xmlFreeParserCtxt(parser);
        return NULL;
    }
    *parser->sax = *handler;
    parser->userData = scan;
    return parser;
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
        scan->failed = !fault_set(scan->fault, FAULT_MEMORY, "out of memory");
        return;
    }
    xmlCtxtUseOptions(scan->parser, XML_PARSE_NONET | XML_PARSE_IGNORE_ENC);
    xmlParseDocument(scan->parser);
    if (!scan->failed && (!scan->parser->wellFormed || scan->root == NULL || scan->depth > 0))
        scan->failed = !refuse(scan->fault, RULE_XML_SYNTAX, current_line(scan), "invalid XML");
    xmlFreeParserCtxt(scan->parser);
}

Element *xml_scan(Arena *arena, Span xml, Report *report, Fault *fault)
{
    Element *open[MAX_NESTING];
    Binding *bindings_outside[MAX_NESTING];
    char text[256];
    Scan scan = {.arena = arena,
                 .report = report,
                 .fault = fault,
                 .unread = encoding_skip_bom(xml),
                 .open = open,
                 .bindings_outside = bindings_outside,
                 .text = text,
                 .text_capacity = sizeof text,
                 .text_is_blank = true};

    /* libxml2 would report bad bytes through its global handler, and guess at Latin-1. */
    if (!encoding_check_utf8(xml, fault))
        return NULL;
    if (xml.length > HARMLESS_LENGTH && !check_attribute_counts(xml, fault))
        return NULL;
    skip_leading_blanks(&scan);
    parse(&scan);
    arena_poll(arena);
    return scan.failed ? NULL : scan.root;
}
