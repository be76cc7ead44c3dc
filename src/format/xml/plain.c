/*
 * Most of libxml2's time goes on what PIDF-LO never has. This scanner takes a declaration, elements
 * and attributes with ASCII names, namespaces, text, comments and the five named entities. On
 * anything else it gives up, and so it does on whatever would be an error or a warning. libxml2
 * then reads the text from the start, and stays the only judge. So each function here that gives
 * false or NULL means "give up", and the tree must be exactly the one that sax.c builds.
 *
 * It works on a copy of the text, and ends each name and value there with a NUL, so that the tree
 * points into the copy. The copy ends in a block of NULs, at which every search stops.
 */
#include "format/xml/plain.h"

#include "core/base/span.h"
#include "format/tree/xsi_type.h"

/*
 * Searches look at a block of bytes at a time. A comparison of blocks marks the bytes for which it
 * holds, and first_marked gives the place of the first, or the size of a block if there is none.
 */
#if defined(__SSE2__) && !defined(PLAIN_XML_PORTABLE)
#include <emmintrin.h>
typedef int8_t Block __attribute__((vector_size(16)));
static inline size_t first_marked(Block marks)
{
    return (size_t)__builtin_ctz((unsigned)_mm_movemask_epi8((__m128i)marks) | 1U << 16);
}
#elif defined(__ARM_NEON) && defined(__AARCH64EL__) && !defined(PLAIN_XML_PORTABLE)
#include <arm_neon.h>
typedef int8_t Block __attribute__((vector_size(16)));
static inline size_t first_marked(Block marks)
{
    /* NEON has no mask of one bit for each byte, but can narrow each to four. */
    uint64_t nibbles = vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16((uint16x8_t)marks, 4)), 0);
    return nibbles != 0 ? (size_t)__builtin_ctzll(nibbles) / 4 : 16;
}
#else
typedef int8_t Block;
static inline size_t first_marked(Block marks)
{
    return marks != 0 ? 0 : 1;
}
#endif

enum {
    PADDING = 16,
    /* Well within our limits and libxml2's, so that neither needs a check here. */
    MOST_ATTRIBUTES = 32,
    MOST_BINDINGS = 64,
    LONGEST_NAME = 256
};

static inline Block block_at(const char *at)
{
    Block block;
    memcpy(&block, at, sizeof block);
    return block;
}

/* Moves `at` to the first byte for which `condition`, which is about `c`, holds. */
#define SKIP_UNTIL(at, condition)                                                                  \
    for (size_t step = sizeof(Block); step == sizeof(Block); (at) += step) {                       \
        Block c = block_at(at);                                                                    \
        step = first_marked((Block)(condition));                                                   \
    }

#define IS_BETWEEN(c, low, high) (((c) >= (low)) & ((c) <= (high)))

typedef struct Prefix {
    uint64_t start; /* its first bytes, which tell most prefixes apart in one comparison */
    Span text;      /* empty for none */
} Prefix;

typedef struct Namespace {
    Prefix prefix;
    Span declared;
    const char *uri; /* found on first use, with the next */
    Vocabulary vocabulary;
} Namespace;

typedef struct OpenElement {
    Element *element;
    Span name; /* with its prefix, for the end tag */
    int namespaces_outside;
} OpenElement;

typedef struct Scanner {
    Arena *arena;
    int line;
    int depth;
    int namespace_count;
    OpenElement open[MAX_NESTING];
    Namespace namespaces[MOST_BINDINGS];
} Scanner;

typedef struct Name {
    Prefix prefix;
    char *local;
} Name;

static inline char *skip_space(Scanner *scanner, char *at)
{
    while (is_blank(*at)) {
        scanner->line += *at++ == '\n';
        /* Indentation. */
        if (*at == ' ')
            SKIP_UNTIL(at, c != ' ')
    }
    return at;
}

/* Each of the functions that take `at` gives where it stopped. */
static inline char *skip_ncname(char *at)
{
    if (!is_letter(*at) && *at != '_')
        return NULL;
    SKIP_UNTIL(at, (IS_BETWEEN(c | 0x20, 'a', 'z') | IS_BETWEEN(c, '0', '9') |
                    IS_BETWEEN(c, '-', '.') | (c == '_')) == 0)
    return at;
}

static inline Prefix prefix_of(const char *text, size_t length)
{
    static const uint8_t masks[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    uint64_t start, mask;
    memcpy(&start, text, sizeof start);
    memcpy(&mask, masks + (length < 8 ? 8 - length : 0), sizeof mask);
    return (Prefix){start & mask, {text, length}};
}

static inline bool same_prefix(const Prefix *a, const Prefix *b)
{
    return a->start == b->start && (a->text.length < 8 || span_equal(a->text, b->text));
}

static inline bool prefix_is(const Prefix *prefix, const char *text)
{
    return prefix->text.length == strlen(text) &&
           memcmp(prefix->text.data, text, strlen(text)) == 0;
}

static inline char *read_name(char *at, Name *name)
{
    char *end = skip_ncname(at);
    *name = (Name){.local = at};
    if (end != NULL && *end == ':') {
        *name = (Name){prefix_of(at, (size_t)(end - at)), end + 1};
        end = skip_ncname(end + 1);
    }
    return end != NULL && end - at <= LONGEST_NAME ? end : NULL;
}

static char *read_entity(char *at, char *character)
{
    static const struct {
        const char *reference;
        char character;
    } entities[] = {
        {"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}};
    for (size_t i = 0; i < sizeof entities / sizeof *entities; i++) {
        size_t length = strlen(entities[i].reference);
        if (memcmp(at, entities[i].reference, length) == 0) {
            *character = entities[i].character;
            return at + length;
        }
    }
    return NULL;
}

/*
 * Reads the rest of a text or an attribute's value, up to `stop`, and ends it with a NUL. What it
 * decodes is never longer than its source, so it is written in place.
 */
static char *decode_until(Scanner *scanner, char *at, char stop)
{
    bool is_text = stop == '<';
    char *out = at;
    while (*at != stop) {
        char c = *at;
        if (c == '\0' || c == '<' || (is_text && c == ']' && at[1] == ']' && at[2] == '>'))
            return NULL;
        if (c == '&') {
            at = read_entity(at, out++);
            if (at == NULL)
                return NULL;
            continue;
        }
        at++;
        scanner->line += c == '\n';
        if (c == '\r' && *at == '\n')
            continue;
        if (c == '\r')
            c = '\n';
        *out++ = is_blank(c) && !is_text ? ' ' : c;
    }
    *out = '\0';
    return at;
}

/* From after an attribute's name to after its closing quote. `is_plain` if nothing was decoded. */
static inline char *read_value(Scanner *scanner, char *at, Span *value, bool *is_plain)
{
    at = skip_space(scanner, at);
    if (*at != '=')
        return NULL;
    at = skip_space(scanner, at + 1);
    char quote = *at++;
    if (quote != '"' && quote != '\'')
        return NULL;
    char *start = at;
    SKIP_UNTIL(at, (c == (int8_t)quote) | (c == '&') | (c == '<') | IS_BETWEEN(c, 0, '\r'))
    *value = (Span){start, (size_t)(at - start)};
    *is_plain = *at == quote;
    if (*is_plain)
        *at = '\0';
    else
        at = decode_until(scanner, at, quote);
    return at != NULL ? at + 1 : NULL;
}

/* Both of XML's reserved namespaces, which have rules of their own. */
static bool is_reserved(Span uri)
{
    return (uri.length == vocabularies[VOCABULARY_XML].length &&
            text_equal(uri.data, vocabularies[VOCABULARY_XML].uri)) ||
           (uri.length == strlen(XMLNS_NAMESPACE) && text_equal(uri.data, XMLNS_NAMESPACE));
}

static bool declare_namespace(Scanner *scanner, Prefix prefix, Span uri)
{
    bool is_usable = uri.length == 0 ? prefix.text.length == 0
                                     : uri.length <= MAX_NAMESPACE_BYTES && uri.data[0] != ' ' &&
                                           uri.data[uri.length - 1] != ' ' && !is_reserved(uri);
    if (!is_usable || scanner->namespace_count == MOST_BINDINGS || prefix_is(&prefix, "xml") ||
        prefix_is(&prefix, "xmlns"))
        return false;
    for (int i = scanner->open[scanner->depth].namespaces_outside; i < scanner->namespace_count;
         i++)
        if (same_prefix(&prefix, &scanner->namespaces[i].prefix))
            return false;
    scanner->namespaces[scanner->namespace_count++] = (Namespace){prefix, uri};
    return true;
}

static inline bool set_namespace(Scanner *scanner, Element *node, const Prefix *prefix)
{
    for (int i = scanner->namespace_count - 1; i >= 0; i--) {
        Namespace *found = &scanner->namespaces[i];
        if (!same_prefix(prefix, &found->prefix))
            continue;
        if (found->uri == NULL) {
            found->vocabulary = vocabulary_of_span(found->declared);
            found->uri = found->vocabulary < VOCABULARY_COUNT ? vocabularies[found->vocabulary].uri
                                                              : found->declared.data;
        }
        node->uri = found->uri;
        node->vocabulary = found->vocabulary;
        return true;
    }
    if (!prefix_is(prefix, "xml"))
        return prefix->text.length == 0;
    node->uri = vocabularies[VOCABULARY_XML].uri;
    node->vocabulary = VOCABULARY_XML;
    return true;
}

static inline Element *add_node(Scanner *scanner, Element *parent, Tag tag, const char *name)
{
    Element *node = element_new(scanner->arena, tag);
    node->uri = "";
    node->name = name;
    return parent != NULL ? element_append(parent, node) : node;
}

/* Adds an attribute to the element, and its prefix to `prefixes`; or declares a namespace. */
static inline char *read_attribute(Scanner *scanner, char *at, Element *element, Prefix *prefixes,
                                   int *count)
{
    Name name;
    Span value;
    bool is_plain;
    char *name_end = read_name(at, &name);
    at = name_end != NULL ? read_value(scanner, name_end, &value, &is_plain) : NULL;
    if (at == NULL)
        return NULL;
    size_t length = (size_t)(name_end - name.local);
    if (prefix_is(&name.prefix, "xmlns"))
        return is_plain && declare_namespace(scanner, prefix_of(name.local, length), value) ? at
                                                                                            : NULL;
    if (name.prefix.text.length == 0 && length == 5 && memcmp(name.local, "xmlns", 5) == 0)
        return is_plain && declare_namespace(scanner, (Prefix){0}, value) ? at : NULL;

    *name_end = '\0';
    for_each_child (earlier, element)
        if (text_equal(earlier->name, name.local))
            return NULL;
    if (*count == MOST_ATTRIBUTES)
        return NULL;
    prefixes[(*count)++] = name.prefix;
    add_node(scanner, element, TAG_ATTRIBUTE, name.local)->text =
        value.length > 0 || !is_plain ? value.data : NULL;
    return at;
}

/* From an element's name to its > or />. A declaration may follow the names that use it. */
static inline char *read_attributes(Scanner *scanner, char *at, Element *element)
{
    Prefix prefixes[MOST_ATTRIBUTES];
    int count = 0;
    while (is_blank(*at)) {
        at = skip_space(scanner, at);
        if (*at == '>' || *at == '/')
            break;
        at = read_attribute(scanner, at, element, prefixes, &count);
        if (at == NULL)
            return NULL;
    }
    Element *attribute = element->first;
    for (int i = 0; i < count; i++, attribute = attribute->next) {
        attribute->line = scanner->line;
        if (prefixes[i].text.length > 0 &&
            (!set_namespace(scanner, attribute, &prefixes[i]) || is_xsi_type(attribute)))
            return NULL;
    }
    return at;
}

/* From after the <. Like libxml2, it gives the element the line on which its start tag ends. */
static inline char *read_start_tag(Scanner *scanner, char *at, Element *element)
{
    Name name;
    char *name_end = read_name(at, &name);
    if (name_end == NULL || scanner->depth == MAX_NESTING)
        return NULL;
    OpenElement *open = &scanner->open[scanner->depth];
    *open = (OpenElement){element, {at, (size_t)(name_end - at)}, scanner->namespace_count};
    at = *name_end == '>' ? name_end : read_attributes(scanner, name_end, element);
    if (at == NULL || !set_namespace(scanner, element, &name.prefix))
        return NULL;

    bool is_empty = *at == '/';
    if (at[is_empty ? 1 : 0] != '>')
        return NULL;
    *name_end = '\0';
    element->name = name.local;
    element->line = scanner->line;
    if (is_empty)
        scanner->namespace_count = open->namespaces_outside;
    else
        scanner->depth++;
    return at + (is_empty ? 2 : 1);
}

/* From after the </. */
static inline char *read_end_tag(Scanner *scanner, char *at)
{
    const OpenElement *open = &scanner->open[--scanner->depth];
    /* The start tag's name now ends in a NUL, so the two differ there at the latest. */
    size_t same = 0;
    for (size_t step = sizeof(Block); step == sizeof(Block); same += step) {
        Block c = block_at(at + same);
        step = first_marked((Block)((c != block_at(open->name.data + same)) | (c == 0)));
    }
    if (same != open->name.length)
        return NULL;
    at = skip_space(scanner, at + same);
    scanner->namespace_count = open->namespaces_outside;
    return *at == '>' ? at + 1 : NULL;
}

/* Over blanks and comments. `has_blank` is set if there are blanks outside the comments. */
static char *skip_layout(Scanner *scanner, char *at, bool *has_blank)
{
    for (;;) {
        *has_blank |= is_blank(*at);
        at = skip_space(scanner, at);
        if (memcmp(at, "<!--", 4) != 0)
            return at;
        char *end = strstr(at + 4, "--");
        if (end == NULL || end[2] != '>')
            return NULL;
        scanner->line += (int)span_count_byte((Span){at, (size_t)(end - at)}, '\n');
        at = end + 3;
    }
}

/* What stands between two tags. */
typedef struct Gap {
    const char *text; /* NULL if it is only layout */
    bool has_blank;
} Gap;

/* To after the next tag's <. Text that has a comment in it is left to libxml2. */
static inline char *read_gap(Scanner *scanner, char *at, Gap *gap)
{
    char *start = at;
    int start_line = scanner->line;
    *gap = (Gap){.has_blank = is_blank(*at)};
    at = skip_space(scanner, at);
    if (*at == '<') {
        if (at[1] == '!')
            at = skip_layout(scanner, at, &gap->has_blank);
        return at != NULL && *at == '<' ? at + 1 : NULL;
    }

    *gap = (Gap){.text = start};
    scanner->line = start_line;
    at = start;
    for (;; at++, scanner->line++) {
        SKIP_UNTIL(at, (c == '<') | (c == '&') | (c == ']') | IS_BETWEEN(c, 0, '\r'))
        if (*at != '\n')
            break;
    }
    if (*at == '<')
        *at = '\0';
    else
        at = decode_until(scanner, at, '<');
    return at != NULL ? at + 1 : NULL;
}

/* From after the root's start tag to after its end tag. */
static char *read_content(Scanner *scanner, char *at)
{
    while (at != NULL && scanner->depth > 0) {
        Gap gap;
        at = read_gap(scanner, at, &gap);
        if (at == NULL)
            return NULL;
        Element *parent = scanner->open[scanner->depth - 1].element;
        bool is_end_tag = *at == '/';
        Element *text = NULL;
        if (gap.text != NULL) {
            if (is_end_tag && (parent->last == NULL || parent->last->tag == TAG_ATTRIBUTE))
                parent->text = gap.text;
            else
                text = element_add_text(scanner->arena, parent, TAG_TEXT, gap.text);
        }
        if (is_end_tag) {
            at = read_end_tag(scanner, at + 1);
        } else {
            Element *element = add_node(scanner, parent, TAG_EXTENSION, "");
            element->after_blank = gap.has_blank;
            at = read_start_tag(scanner, at, element);
        }
        if (text != NULL)
            text->line = scanner->line;
    }
    return at;
}

/* One of the declaration's settings, if it is next; else `value` is left absent. */
static char *read_setting(Scanner *scanner, char *at, const char *name, Span *value)
{
    *value = (Span){0};
    if (at == NULL || !is_blank(*at) || memcmp(skip_blanks(at), name, strlen(name)) != 0)
        return at;
    bool is_plain = false;
    at = read_value(scanner, skip_space(scanner, at) + strlen(name), value, &is_plain);
    return is_plain ? at : NULL;
}

/* From after the <?xml. The encoding is ignored, but has to be a name. */
static char *skip_declaration(Scanner *scanner, char *at)
{
    Span version, encoding, standalone;
    at = read_setting(scanner, at, "version", &version);
    at = read_setting(scanner, at, "encoding", &encoding);
    at = read_setting(scanner, at, "standalone", &standalone);
    if (at == NULL || version.data == NULL || !text_equal(version.data, "1.0"))
        return NULL;
    if (encoding.data != NULL &&
        (!is_letter(encoding.data[0]) || *skip_ncname((char *)encoding.data) != '\0'))
        return NULL;
    if (standalone.data != NULL && !text_equal(standalone.data, "yes") &&
        !text_equal(standalone.data, "no"))
        return NULL;
    at = skip_space(scanner, at);
    return memcmp(at, "?>", 2) == 0 ? at + 2 : NULL;
}

Element *plain_xml_scan(Arena *arena, Span xml, int first_line)
{
    if (xml.length == 0 || xml.length > MAX_DOCUMENT_BYTES)
        return NULL;
    char *at = memcpy(arena_alloc(arena, xml.length + PADDING), xml.data, xml.length);
    memset(at + xml.length, '\0', PADDING);
    /* Its arrays are long, and each item is set before it is read. */
    Scanner scanner;
    scanner.arena = arena;
    scanner.line = first_line;
    scanner.depth = scanner.namespace_count = 0;

    bool has_blank = false;
    if (memcmp(at, "<?xml", 5) == 0)
        at = skip_declaration(&scanner, at + 5);
    at = at != NULL ? skip_layout(&scanner, at, &has_blank) : NULL;
    if (at == NULL || *at != '<')
        return NULL;
    Element *root = add_node(&scanner, NULL, TAG_EXTENSION, "");
    at = read_content(&scanner, read_start_tag(&scanner, at + 1, root));
    at = at != NULL ? skip_layout(&scanner, at, &has_blank) : NULL;
    return at != NULL && *at == '\0' ? root : NULL;
}
