#include "format/tree/xml_name.h"

#include "core/base/text.h"

#include <libxml/tree.h>

enum {
    XML_MAX_NAME_BYTES = 50000 /* libxml2 parses no longer name */
};

bool is_ncname(const char *name)
{
    size_t length = strlen(name);
    return length < XML_MAX_NAME_BYTES && text_valid_prefix(name, length) == length &&
           xmlValidateNCName((const xmlChar *)name, 0) == 0;
}

static bool may_be_in_element_name(uint32_t code, bool is_first)
{
    static const struct {
        uint32_t first, last;
        bool may_start;
    } ranges[] = {
        {'a', 'z', true},       {'A', 'Z', true},         {'_', '_', true},
        {'0', '9', false},      {'-', '.', false},        {0xB7, 0xB7, false},
        {0xC0, 0xD6, true},     {0xD8, 0xF6, true},       {0xF8, 0x2FF, true},
        {0x300, 0x36F, false},  {0x370, 0x37D, true},     {0x37F, 0x1FFF, true},
        {0x200C, 0x200D, true}, {0x203F, 0x2040, false},  {0x2070, 0x218F, true},
        {0x2C00, 0x2FEF, true}, {0x3001, 0xD7FF, true},   {0xF900, 0xFDCF, true},
        {0xFDF0, 0xFFFD, true}, {0x10000, 0xEFFFF, true},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].may_start || !is_first;
    return false;
}

bool is_element_name(const char *name)
{
    size_t length = strlen(name);
    if (length == 0 || length >= XML_MAX_NAME_BYTES || text_valid_prefix(name, length) < length)
        return false;
    for (size_t at = 0, size; at < length; at += size) {
        unsigned char lead = (unsigned char)name[at];
        size = lead < 0x80 ? 1 : utf8_sequence_length(lead);
        if (!may_be_in_element_name(size == 1 ? lead : utf8_code_point(name + at, size), at == 0))
            return false;
    }
    return true;
}
