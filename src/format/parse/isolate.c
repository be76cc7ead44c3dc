#include "format/parse/isolate.h"

#include "format/parse/parse.h"
#include "format/tree/build.h"

/*
 * A misplaced timestamp or map may have been left as an extension, because it could belong to any
 * of several locations. With one location left the parser would move it, so the document is parsed
 * again. Otherwise the value would differ from the one that its own text gives.
 */
Element *document_isolate(Arena *arena, const Location *location, Fault *fault)
{
    return parse_again(arena, document_with_only(arena, location), fault);
}
