#include "format/tree/civic.h"

#include "format/tree/xml_name.h"
#include "format/tree/xsi_type.h"

#include <stdlib.h>

static bool is_field(const Element *child)
{
    return (tag_is_civic_field(child->tag) || child->tag == TAG_EXTENSION) && child->text != NULL;
}

bool civic_has_fields(const Element *address)
{
    for_each_child (child, address)
        if (is_field(child))
            return true;
    return false;
}

static bool read_token(Arena *arena, Span text, const char *what, const char **token, Fault *fault)
{
    if (text_valid_prefix(text.data, text.length) < text.length)
        return fault_set(fault, FAULT_ENCODING,
                         "%.60s is not UTF-8, or has a character that XML does not allow", what);
    *token = text_collapse(arena, arena_copy(arena, text.data, text.length));
    return true;
}

bool civic_add_field(Arena *arena, Element *address, Tag tag, Span value, Fault *fault)
{
    const char *token = "";
    if (!read_token(arena, value, tags[tag].name, &token, fault))
        return false;
    if (tag == TAG_LANG && element_child(address, TAG_LANG) != NULL)
        element_remove(address, element_child(address, TAG_LANG));
    if (token[0] != '\0')
        element_add_text(arena, address, tag, token);
    return true;
}

bool civic_add_extension(Arena *arena, Element *address, Span uri, Span name, Span value,
                         Fault *fault)
{
    Element field = {.tag = TAG_EXTENSION, .uri = "", .name = "", .text = ""};
    if (!read_token(arena, name, "an address field's name", &field.name, fault) ||
        !read_token(arena, uri, "an address field's namespace", &field.uri, fault) ||
        !read_token(arena, value, field.name, &field.text, fault))
        return false;
    if (!is_element_name(field.name))
        return fault_set(fault, FAULT_ARGUMENT, "address field \"%.60s\" is not an XML name",
                         field.name);
    if (strlen(field.uri) > MAX_NAMESPACE_BYTES || text_equal(field.uri, XMLNS_NAMESPACE))
        return fault_set(fault, FAULT_ARGUMENT,
                         "address field %.60s cannot be in namespace \"%.100s\"", field.name,
                         field.uri);

    /* As the parser would take it. */
    Vocabulary vocabulary = vocabulary_of(field.uri);
    Tag known = tag_of_child(TAG_CIVIC_ADDRESS, field.name);
    if (known != TAG_NONE && vocabulary != VOCABULARY_FOREIGN && vocabulary != VOCABULARY_XML)
        return civic_add_field(arena, address, known, value, fault);
    if (field.text[0] != '\0')
        element_add_copy(arena, address, &field);
    return true;
}

static const char *namespace_of_key(const char *key)
{
    static const struct {
        const char *uri;
        const char *names[11];
    } registered[] = {
        {"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext", {"PN", "MP", "STP", "HNP"}},
        {"urn:nena:xml:ns:pidf:nenaCivicAddr", {"STPS", "LMKP"}},
        {"urn:nena:xml:ns:pidf:nenaCivicAddr2",
         {"SITE", "SUBSITE", "WING", "UNIT_PRETYPE", "UNIT_VALUE", "SECTION", "ROW", "PCE", "DT",
          "HNC"}},
    };
    for (size_t i = 0; i < sizeof registered / sizeof *registered; i++)
        for (const char *const *name = registered[i].names; *name != NULL; name++)
            if (text_equal(key, *name))
                return registered[i].uri;
    return OWN_NAMESPACE("civic");
}

bool civic_check_case(const char *key, Fault *fault)
{
    for (Tag tag = TAG_COUNTRY; tag <= TAG_ADDCODE; tag++)
        if (text_equal_nocase(key, tags[tag].name) && !text_equal(key, tags[tag].name))
            return fault_set(fault, FAULT_ARGUMENT, "address field \"%s\" must be spelled \"%s\"",
                             key, tags[tag].name);
    return true;
}

bool civic_add_keyed(Arena *arena, Element *address, const char *key, Span value, Fault *fault)
{
    Tag known = tag_of_child(TAG_CIVIC_ADDRESS, key);
    if (known != TAG_NONE)
        return civic_add_field(arena, address, known, value, fault);
    const char *brace = key[0] == '{' ? strrchr(key, '}') : NULL;
    Span uri =
        brace != NULL ? (Span){key + 1, (size_t)(brace - key - 1)} : span_of(namespace_of_key(key));
    return civic_add_extension(arena, address, uri, span_of(brace != NULL ? brace + 1 : key), value,
                               fault);
}

typedef enum LanguageMatch {
    LANGUAGE_OTHER = 1,
    LANGUAGE_RELATED, /* one tag is the other with a region or script added */
    LANGUAGE_SAME
} LanguageMatch;

static LanguageMatch language_match(const char *stated, const char *wanted)
{
    if (stated == NULL || wanted == NULL)
        return LANGUAGE_OTHER;
    const char *rest = text_after_nocase(stated, wanted);
    if (rest == NULL)
        rest = text_after_nocase(wanted, stated);
    if (rest != NULL && *rest == '\0')
        return LANGUAGE_SAME;
    return rest != NULL && *rest == '-' ? LANGUAGE_RELATED : LANGUAGE_OTHER;
}

Element *civic_choose(const Element *parent, const char *language)
{
    Element *best = NULL;
    int best_match = 0;
    for_each_tagged (address, parent, TAG_CIVIC_ADDRESS) {
        int match = language_match(element_child_text(address, TAG_LANG), language);
        if (match > best_match && civic_has_fields(address)) {
            best = address;
            best_match = match;
        }
    }
    return best;
}

/* A field and its place in the document, to be sorted by name. */
typedef struct IndexedField {
    const Element *element;
    int index;
} IndexedField;

static int compare_names(const Element *a, const Element *b)
{
    if (a->tag != b->tag)
        return a->tag - b->tag;
    if (a->tag != TAG_EXTENSION)
        return 0;
    int by_name = strcmp(a->name, b->name);
    return by_name != 0 ? by_name : strcmp(a->uri, b->uri);
}

static int compare_field_names(const void *a, const void *b)
{
    return compare_names(((const IndexedField *)a)->element, ((const IndexedField *)b)->element);
}

static int compare_fields(const void *a, const void *b)
{
    int by_name = compare_field_names(a, b);
    return by_name != 0 ? by_name
                        : ((const IndexedField *)a)->index - ((const IndexedField *)b)->index;
}

static int sorted_fields(Arena *arena, const Element *address, IndexedField **fields)
{
    int count = 0;
    for_each_child (child, address)
        count++;
    *fields = ARENA_NEW(arena, IndexedField, count);
    count = 0;
    for_each_child (child, address)
        if (is_field(child)) {
            (*fields)[count] = (IndexedField){child, count};
            count++;
        }
    /* RFC 5139's own fields are in order already. */
    int ordered = 1;
    while (ordered < count && compare_fields(*fields + ordered - 1, *fields + ordered) < 0)
        ordered++;
    if (ordered < count)
        qsort(*fields, (size_t)count, sizeof(IndexedField), compare_fields);
    return count;
}

Element *civic_overlay(Arena *arena, const Element *base, const Element *over)
{
    Element *address = element_new(arena, TAG_CIVIC_ADDRESS);
    if (base == NULL || over == NULL) {
        *address = base != NULL ? *base : *over;
        address->next = NULL;
        return address;
    }
    IndexedField *replacing;
    size_t count = (size_t)sorted_fields(arena, over, &replacing);
    for_each_child (child, base) {
        IndexedField key = {child, 0};
        if (is_field(child) &&
            bsearch(&key, replacing, count, sizeof(IndexedField), compare_field_names) == NULL)
            element_add_copy(arena, address, child);
    }
    for_each_child (child, over)
        if (is_field(child) || child->tag == TAG_LANG)
            element_add_copy(arena, address, child);
    if (element_child(over, TAG_LANG) == NULL && element_child(base, TAG_LANG) != NULL)
        element_add_copy(arena, address, element_child(base, TAG_LANG));
    element_sort(address);
    return address;
}

/* If several extensions have one local name, the first namespace in the document gets that key. */
static int extension_entries(Arena *arena, const IndexedField *fields, int available,
                             CivicEntry *entries)
{
    const char *name = fields[0].element->name;
    const IndexedField *earliest = fields;
    int count = 0;
    for (; count < available && fields[count].element->tag == TAG_EXTENSION &&
           text_equal(fields[count].element->name, name);
         count++)
        if (fields[count].index < earliest->index)
            earliest = &fields[count];

    bool is_standard = tag_of_child(TAG_CIVIC_ADDRESS, name) != TAG_NONE;
    for (int i = 0; i < count; i++) {
        const Element *element = fields[i].element;
        entries[i] = (CivicEntry){name, element->text};
        if (is_standard || !text_equal(element->uri, earliest->element->uri))
            entries[i].key = text_join(arena, text_join(arena, "{", "", element->uri), "}", name);
    }
    return count;
}

int civic_entries(Arena *arena, const Element *address, CivicEntry **entries)
{
    IndexedField *fields;
    int count = sorted_fields(arena, address, &fields);
    *entries = ARENA_NEW(arena, CivicEntry, count);
    for (int i = 0; i < count;) {
        const Element *element = fields[i].element;
        if (element->tag == TAG_EXTENSION)
            i += extension_entries(arena, fields + i, count - i, *entries + i);
        else
            (*entries)[i++] = (CivicEntry){element_name(element), element->text};
    }
    return count;
}
