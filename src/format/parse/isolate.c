#include "format/parse/isolate.h"

#include "format/parse/parse.h"
#include "format/tree/build.h"

/*
 * Whether the parser would leave all under `parent` as it is: each element is a vendor's, or is
 * known, has been read, and is where it belongs.
 */
static bool is_settled(const Element *parent)
{
    for_each_child (child, parent) {
        if (child->tag == TAG_EXTENSION && vocabulary_of(child->uri) == VOCABULARY_FOREIGN)
            continue;
        ValueType type = tags[child->tag].type;
        bool is_unknown =
            child->tag == TAG_EXTENSION || child->tag == TAG_ATTRIBUTE || child->tag == TAG_TEXT;
        bool is_unread = (type == VALUE_NUMBERS || type == VALUE_TIME) && child->text != NULL;
        bool is_stray_map = child->tag == TAG_MAP && parent->tag != TAG_RELATIVE_LOCATION;
        if (is_unknown || is_unread || is_stray_map || !is_settled(child))
            return false;
    }
    return true;
}

/*
 * A misplaced timestamp or map may have been left as an extension, because it could belong to any
 * of several locations. With one location left the parser would move it, so such a document is
 * parsed again. Otherwise the value would differ from the one that its own text gives.
 */
Element *document_isolate(Arena *arena, const Location *location, Fault *fault)
{
    Element *presence = document_with_only(arena, location);
    return is_settled(presence) ? presence : parse_again(arena, presence, fault);
}
