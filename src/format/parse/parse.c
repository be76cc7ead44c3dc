#include "format/parse/parse.h"

#include "format/common/charset.h"
#include "format/parse/envelope.h"
#include "format/tree/raw.h"
#include "format/xml/sax.h"

#define EXTRACT_HINT(what) "Use pidflo_extract to read the location objects in " what "."

static bool starts_as_xml(Span text, Fault *fault)
{
    text = charset_skip_bom(text);
    size_t at = 0;
    while (at < text.length && is_blank(text.data[at]))
        at++;
    if (at == text.length)
        return refuse(fault, RULE_NOT_XML, 0, "the document is empty, and so is not XML");
    if (text.data[at] == '<')
        return true;
    size_t shown = 0;
    while (shown < 40 && at + shown < text.length && (unsigned char)text.data[at + shown] >= ' ')
        shown++;
    refuse(fault, RULE_NOT_XML, 1, "the document is not XML: it starts with \"%.*s\"", (int)shown,
           text.data + at);
    fault->hint = EXTRACT_HINT("a SIP or HTTP message, a MIME body or JSON");
    return false;
}

static bool check_size(size_t length, size_t limit, Fault *fault)
{
    if (length <= limit)
        return true;
    refuse(fault, RULE_LIMIT, 0, "the document has %zu bytes, and the limit is 1 MiB", length);
    fault->hint = EXTRACT_HINT("a message of up to 16 MiB");
    return false;
}

Element *parse_document(Arena *arena, Span xml, Report *report, Fault *fault)
{
    if (!check_size(xml.length, MAX_DOCUMENT_BYTES, fault) || !starts_as_xml(xml, fault))
        return NULL;
    Element *root = xml_scan(arena, xml, report, fault);
    if (root == NULL)
        return NULL;

    if (is_named(root, "presence"))
        return parse_object(arena, root, report, fault);

    ElementArray objects = envelope_objects(arena, root);
    if (objects.count == 1)
        return parse_object(arena, objects.items[0], report, fault);
    if (objects.count == 0) {
        envelope_explain(root, fault);
    } else {
        refuse(fault, RULE_SEVERAL_OBJECTS, root->line, "%.60s holds %d location objects",
               root->name, objects.count);
        fault->hint = EXTRACT_HINT("an envelope with several");
    }
    return NULL;
}

Element *parse_document_bytes(Arena *arena, Span bytes, Report *report, Fault *fault)
{
    /* The limit is on the UTF-8 text, which UTF-32 can hold in four times the bytes. */
    Span xml;
    if (!check_size(bytes.length, (size_t)4 * MAX_DOCUMENT_BYTES, fault) ||
        !charset_decode(arena, bytes, NULL, &xml, fault))
        return NULL;
    return parse_document(arena, xml, report, fault);
}
