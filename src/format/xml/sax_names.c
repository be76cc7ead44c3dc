/* Namespaces, names and attributes, as the SAX2 pass meets them. */
#include "format/tree/xsi_type.h"
#include "format/xml/sax_internal.h"

/* With entities left alone, libxml2 hands over each & of an attribute value as "&#38;". */
static const char *copy_value(Scan *scan, const void *value, size_t length)
{
    const char *result = scan_copy(scan, value, length);
    char *out = (char *)strchr(result, '&'); /* the copy is ours to change */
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
    char *result = scan_take(scan, length + 1);
    char *end = result;
    for (int i = 0; i < count && result != NULL; i++)
        end = stpcpy(end, parts[i]);
    return result != NULL ? result : "";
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
#if LIBXML_VERSION >= 21300
    binding->uri = scan_copy(scan, start, length); /* these versions decode a namespace in full */
#else
    binding->uri = copy_value(scan, start, length);
#endif
    binding->vocabulary = vocabulary_of(binding->uri);

    if (start != declared || start[length] != '\0')
        warn(scan->report, RULE_NAMESPACE, scan_line(scan),
             "namespace \"%.100s\" has blanks around its name", declared);
    if (length > MAX_NAMESPACE_BYTES && strlen(binding->uri) > MAX_NAMESPACE_BYTES)
        scan_refuse(scan, RULE_LIMIT, "a namespace name is longer than %d bytes",
                    MAX_NAMESPACE_BYTES);
    else if (binding->vocabulary == VOCABULARY_FOREIGN && text_equal(binding->uri, XMLNS_NAMESPACE))
        scan_refuse(scan, RULE_XML_SYNTAX, "invalid XML: namespace %s is reserved",
                    XMLNS_NAMESPACE);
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
    const char *start = scan_copy(scan, prefix, (size_t)xmlUTF8Strsize(prefix, 64));
    return concatenate(scan, (const char *[]){OWN_NAMESPACE("undeclared:"), start}, 2);
}

void scan_set_name(Scan *scan, Element *node, const xmlChar *prefix, const xmlChar *name)
{
    node->name = scan_copy(scan, name, strlen((const char *)name));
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

void scan_add_attribute(Scan *scan, Element *element, const xmlChar **fields)
{
    Element *attribute = scan_add_node(scan, element, TAG_ATTRIBUTE);
    if (attribute == NULL)
        return;
    scan_set_name(scan, attribute, fields[1], fields[0]);
    if (fields[4] == fields[3])
        return;
    attribute->text = copy_value(scan, fields[3], (size_t)(fields[4] - fields[3]));
    if (fields[1] != NULL && is_xsi_type(attribute))
        expand_qname(scan, attribute);
}

void scan_add_binding(Scan *scan, const xmlChar *prefix, const xmlChar *declared)
{
    Binding *binding = scan_take(scan, sizeof *binding);
    if (binding == NULL)
        return;
    *binding = (Binding){.prefix = prefix, .declared = declared, .outer = scan->bindings};
    binding->count = 1 + (scan->bindings != NULL ? scan->bindings->count : 0);
    scan->bindings = binding;
    if (binding->count > MAX_NAMESPACES_IN_SCOPE)
        scan_refuse(scan, RULE_LIMIT, "more than %d namespaces are in scope",
                    MAX_NAMESPACES_IN_SCOPE);
}
