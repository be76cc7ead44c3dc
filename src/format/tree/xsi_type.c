#include "format/tree/xsi_type.h"

#include "core/base/span.h"
#include "format/tree/xml_name.h"

bool qname_split(const char *text, Span *uri, const char **name)
{
    const char *brace = text[0] == '{' ? strrchr(text, '}') : NULL;
    if (brace == NULL || brace == text + 1)
        return false;
    *uri = (Span){text + 1, (size_t)(brace - text - 1)};
    *name = brace + 1;
    return !is_blank(text[1]) && !is_blank(brace[-1]) && uri->length <= MAX_NAMESPACE_BYTES &&
           !span_equal(*uri, span_of(XMLNS_NAMESPACE)) &&
           !span_equal(*uri, span_of(vocabularies[VOCABULARY_XML].uri)) && is_ncname(*name);
}
