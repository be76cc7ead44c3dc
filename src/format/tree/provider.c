#include "format/tree/provider.h"

const char *extension_text(const Element *parent, const char *name)
{
    for_each_tagged (child, parent, TAG_EXTENSION) {
        bool matches = child->text != NULL && text_equal(child->name, name);
        const char *text = matches ? child->text : extension_text(child, name);
        if (text != NULL)
            return text;
    }
    return NULL;
}

const char *provider_info_name(const Element *holder)
{
    const char *name = extension_text(holder, "DataProviderString");
    return name != NULL ? name : extension_text(holder, "DataProviderID");
}

const char *provider_name(Arena *arena, const Element *geopriv)
{
    const Element *provided_by = element_child(geopriv, TAG_PROVIDED_BY);
    const char *name = provider_info_name(provided_by);
    if (name == NULL)
        name = element_child_text(provided_by, TAG_TEXT);
    return name != NULL ? text_collapse(arena, name) : NULL;
}
