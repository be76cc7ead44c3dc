#include "format/parse/parse.h"

#include "core/base/span.h"
#include "format/common/charset.h"
#include "format/parse/envelope.h"
#include "format/parse/lookalikes.h"
#include "format/parse/parse_internal.h"
#include "format/xml/scan.h"
#include "format/xml/write.h"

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

Element *parse_object(Arena *arena, Element *object, Report *report, Fault *fault)
{
    Element *presence = object;
    if (!is_named(object, "presence")) {
        if (object->line == 0 && !check_not_from_gis(object, fault))
            return NULL;
        warn(report, RULE_NO_PRESENCE, object->line, "the location is not in a presence element");
        if (is_rcs_push(object)) {
            rcs_push_to_presence(arena, object);
        } else {
            presence = raw_element(arena, TAG_PRESENCE, 0);
            element_add_copy(arena, presence, object);
        }
    }
    Parser parser = {.arena = arena, .report = report, .fault = fault};
    return read_presence(&parser, presence) ? presence : NULL;
}

/* For the text of a presence. 1.0 kept some statements of axes and units that are refused now. */
static Element *parse_as_1_0(Arena *arena, Span xml, const Fault *refusal)
{
    Fault ignored;
    Parser parser = {.arena = arena, .fault = &ignored, .reads_as_1_0 = true};
    Element *root = refusal->kind == FAULT_CONTENT ? xml_scan(arena, xml, NULL, &ignored) : NULL;
    return root != NULL && read_presence(&parser, root) ? root : NULL;
}

static bool is_own_text(Arena *arena, const Element *presence, Span xml)
{
    for (int style = 0; style < 4; style++) {
        Span own = xml_write(arena, presence, (XmlStyle){.indent = style / 2, .ascii = style % 2});
        if (span_equal(own, xml))
            return true;
    }
    return false;
}

/* Whatever a release wrote has to be read, or its dumps would not restore. */
static Element *parse_presence(Arena *arena, Span xml, Element *root, Report *report, Fault *fault)
{
    Element *presence = parse_object(arena, root, report, fault);
    if (presence != NULL || !span_starts(xml, "<presence xmlns="))
        return presence;
    presence = parse_as_1_0(arena, xml, fault);
    if (presence == NULL || !is_own_text(arena, presence, span_trim(xml)))
        return NULL;
    warn(report, RULE_READ_AS_RELEASED, fault->line, "it is read as pidflo 1.0 read it, though %s",
         fault->message);
    return presence;
}

Element *parse_again(Arena *arena, const Element *tree, Fault *fault)
{
    Span xml = xml_write(arena, tree, (XmlStyle){0});
    Element *presence = parse_document(arena, xml, NULL, fault);
    return presence != NULL ? presence : parse_as_1_0(arena, xml, fault);
}

Element *parse_document(Arena *arena, Span xml, Report *report, Fault *fault)
{
    if (!check_size(xml.length, MAX_DOCUMENT_BYTES, fault) || !starts_as_xml(xml, fault))
        return NULL;
    Element *root = xml_scan(arena, xml, report, fault);
    if (root == NULL)
        return NULL;

    if (is_named(root, "presence"))
        return parse_presence(arena, xml, root, report, fault);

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
