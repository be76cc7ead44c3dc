/* Finds the attributes that name a CRS or a unit, in the spellings that senders use. */
#include "core/base/span.h"
#include "format/parse/parse_internal.h"

/* The code at the end of a URN, URL or short name of that authority, or NULL. */
static const char *code_of(const char *name, const char *authority)
{
    const char *rest = NULL;
    for (const char *at = name; *at != '\0' && rest == NULL; at++)
        if (at == name || at[-1] == ':' || at[-1] == '/')
            rest = text_after_nocase(at, authority);
    if (rest == NULL || (*rest != ':' && *rest != '/'))
        return NULL;
    /* Only a version may stand between, so that a compound name is not taken for its last part. */
    const char *code = rest;
    for (; *rest == ':' || *rest == '/' || *rest == '.' || is_digit(*rest); rest++)
        if (*rest == ':' || *rest == '/')
            code = rest + 1;
    return code;
}

bool has_authority_code(const char *name, const char *authority, const char *wanted)
{
    const char *code = code_of(name, authority);
    return code != NULL && text_equal_nocase(code, wanted);
}

bool names_a_unit(const char *attribute_name)
{
    return text_equal_nocase(attribute_name, "uom") || text_equal_nocase(attribute_name, "unit") ||
           text_equal_nocase(attribute_name, "units");
}

bool may_name_a_unit(const char *attribute_name)
{
    static const char *const endings[] = {"uom",           "unit",     "units",    "ofmeasure",
                                          "ofmeasurement", "unitcode", "unitname", "unittype",
                                          "uomcode",       "uomname"};
    char letters[32];
    Span name = {letters, 0};
    for (const char *c = attribute_name; *c != '\0' && name.length < sizeof letters; c++)
        if (strchr("-_.", *c) == NULL)
            letters[name.length++] = (char)(*c | ' ');
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (span_ends(name, endings[i]))
            return true;
    return false;
}

/* Any case and prefix will do: kept as an extension, a misspelt uom would leave feet as metres. */
Element *find_attribute(const Element *element, const char *name)
{
    for_each_tagged (attribute, element, TAG_ATTRIBUTE)
        if (attribute->vocabulary != VOCABULARY_FOREIGN &&
            (text_equal(attribute->name, name) ||
             (text_equal(name, "uom") ? names_a_unit(attribute->name)
                                      : text_equal_nocase(attribute->name, name))))
            return attribute;
    return NULL;
}

const char *take_attribute(Parser *parser, Element *element, const char *name)
{
    for (const Element *attribute; (attribute = find_attribute(element, name)) != NULL;) {
        element_remove(element, attribute);
        if (parser->report != NULL &&
            (attribute->uri[0] != '\0' || !text_equal(attribute->name, name)))
            warn(parser->report, RULE_ELEMENT_RENAMED, element->line,
                 "attribute %s of %s is read as a plain %s", attribute->name, element_name(element),
                 name);
        const char *value = text_trim(parser->arena, text_or_empty(attribute));
        if (value[0] != '\0')
            return value;
    }
    return NULL;
}
